"""Warm worker processes behind a bounded queue.

The standard library's pools cannot stop one job, and one dead process breaks all of theirs.
"""

from __future__ import annotations

import asyncio
import logging
import multiprocessing
import threading
from collections.abc import AsyncIterator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager, suppress

from ..errors import FracreportError
from .replies import RefusalError, Reply
from .settings import Settings
from .worker import Job, work

_START_SECONDS = 120
_RETRY_SECONDS = 2
# A job that nobody waits for gets this long to end, since a new worker takes longer to warm up.
_ABANDONED_SECONDS = 0.5
_log = logging.getLogger(__name__)


class _Worker:
    """The server's end of one process. Its methods block."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._jobs = settings, 0
        self.spent = False
        # A fork would inherit the listening socket, the token and other people's uploads.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self.process = context.Process(target=work, args=(theirs, settings.timeout), daemon=True)
        self.process.start()
        theirs.close()

    def warmed(self) -> bool:
        try:
            return self._pipe.poll(_START_SECONDS) and self._pipe.recv() is None
        except (EOFError, OSError):
            return False

    def do(self, job: Job) -> Reply:
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self.process.kill()

        # Killing the process also frees a send or a receive that is stuck half way.
        timer = threading.Timer(self._settings.timeout, give_up)
        timer.start()
        self.spent = True
        try:
            self._pipe.send(job)
            reply, swollen = self._pipe.recv()
        except (EOFError, OSError):
            if late.is_set():
                message = f"The work took more than the limit of {self._settings.timeout:g} s."
                mend = "Send fewer cases, use the command, or have the service's time limit raised."
                return RefusalError(504, message, mend).reply
            return RefusalError(502, "The worker ended before it answered.", "Try again.").reply
        finally:
            timer.cancel()
            timer.join()
        self._jobs += 1
        self.spent = swollen or late.is_set() or self._jobs >= self._settings.recycle_after
        assert isinstance(reply, Reply)
        return reply

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self._pipe.close()


class Pool:
    """Each of `settings.workers` tasks keeps one worker alive and feeds it the waiting jobs."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._threads = ThreadPoolExecutor(settings.workers)
        self._waiting: dict[asyncio.Future[Reply], Job] = {}
        self._arrival = asyncio.Event()
        self.ready = 0
        self.admitted = 0

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        keepers = [asyncio.create_task(self._keep()) for _ in range(self._settings.workers)]
        try:
            try:
                async with asyncio.timeout(_START_SECONDS):
                    while self.ready < len(keepers):
                        await asyncio.sleep(0.05)
            except TimeoutError:
                raise FracreportError("The workers did not start; see the log above.") from None
            yield
        finally:
            for keeper in keepers:
                keeper.cancel()
            await asyncio.gather(*keepers, return_exceptions=True)
            self._threads.shutdown()

    @contextmanager
    def place(self) -> Iterator[None]:
        """Taken before a body is read, so that the uploads in memory are bounded too."""
        if self.admitted >= self._settings.workers + self._settings.queue:
            raise _busy()
        self.admitted += 1
        try:
            yield
        finally:
            self.admitted -= 1

    async def do(self, job: Job) -> Reply:
        """If this is cancelled, the job leaves the queue or is stopped."""
        answer: asyncio.Future[Reply] = asyncio.get_running_loop().create_future()
        self._waiting[answer] = job
        self._arrival.set()
        try:
            await asyncio.wait([answer], timeout=self._settings.timeout)
            if answer in self._waiting:
                raise _busy()
            return await answer
        finally:
            answer.cancel()
            self._waiting.pop(answer, None)

    async def _keep(self) -> None:
        while True:
            try:
                await self._use(_Worker(self._settings))
            except OSError as error:
                _log.error("A worker could not start: %s", error)
                await asyncio.sleep(_RETRY_SECONDS)

    async def _use(self, worker: _Worker) -> None:
        try:
            if not await asyncio.get_running_loop().run_in_executor(self._threads, worker.warmed):
                raise ChildProcessError("it ended or hung while warming up")
            self.ready += 1
            try:
                # One that died while idle is replaced before it can cost a request.
                while not worker.spent and worker.process.is_alive():
                    await self._next(worker)
            finally:
                self.ready -= 1
        finally:
            worker.end()

    async def _next(self, worker: _Worker) -> None:
        if not self._waiting:
            self._arrival.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(1):
                    await self._arrival.wait()
            return
        answer = next(iter(self._waiting))
        job = self._waiting.pop(answer)
        reply = RefusalError(502, "The worker could not be given the job.", "Try again.").reply
        try:
            work = asyncio.get_running_loop().run_in_executor(self._threads, worker.do, job)
            await asyncio.wait([work, answer], return_when=asyncio.FIRST_COMPLETED)
            if answer.cancelled():
                await _stop(worker, work)
            reply = await work
        except Exception as error:
            _log.error("A job was lost: %s", type(error).__name__)
        finally:
            if not answer.cancelled():
                answer.set_result(reply)


async def _stop(worker: _Worker, work: asyncio.Future[Reply]) -> None:
    await asyncio.wait([work], timeout=_ABANDONED_SECONDS)
    if not work.done():
        worker.process.kill()
        await asyncio.wait([work])
        # It may have answered just before it was killed.
        worker.spent = True


def _busy() -> RefusalError:
    headers = {"Retry-After": str(_RETRY_SECONDS)}
    return RefusalError(503, "The service is busy.", "Try again in a moment.", headers)
