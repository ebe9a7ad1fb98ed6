"""A worker process: it warms up, then does one job at a time until its pipe closes."""

from __future__ import annotations

import faulthandler
import gc
import importlib
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection

from ..catalogue.examples import STARTER, example
from ..errors import FracreportError, SpecError
from ..system.tuning import collect_garbage_between_jobs
from ..system.workers import start_worker
from . import jobs
from .replies import RefusalError, Reply, problems_reply

Job = Callable[[], Reply]

# Python seldom gives memory back, so a worker that once needed this much is replaced.
_SWOLLEN_BYTES = 600e6
_GRACE_SECONDS = 10


def work(pipe: Connection, timeout: float) -> None:
    start_worker()
    _warm_up()
    # What is loaded by now stays, and need not be scanned again.
    gc.freeze()
    with suppress(EOFError, OSError):
        pipe.send(None)
        while True:
            pipe.send((_answer(pipe.recv(), timeout), _swollen()))
            collect_garbage_between_jobs()


def _answer(job: Job, timeout: float) -> Reply:
    # If the server is killed while C code is stuck here, no Python thread could end this process.
    faulthandler.dump_traceback_later(timeout + _GRACE_SECONDS, exit=True)
    try:
        return job()
    except RefusalError as refusal:
        return refusal.reply
    except SpecError as error:
        return problems_reply(error.problems)
    except FracreportError as error:
        return RefusalError(422, str(error)).reply
    except Exception as error:
        # The message is left out, because it may quote the user's data.
        print(*traceback.format_tb(error.__traceback__), type(error).__name__, file=sys.stderr)
        message = "The program failed on this input, which is a fault of the program."
        return RefusalError(500, message, "Report it with the server's log.").reply
    finally:
        faulthandler.cancel_dump_traceback_later()


def _warm_up() -> None:
    files = example(STARTER)
    jobs.render(jobs.Submission(next(iter(files)), files, sys.maxsize), (), "html")
    # Without Pango the other formats still work, and a PDF says what to install.
    with suppress(ImportError, OSError):
        importlib.import_module("weasyprint")


def _swollen() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit > _SWOLLEN_BYTES
