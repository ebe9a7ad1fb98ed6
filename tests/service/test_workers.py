"""Overload, lost workers and the end of the server. Signals go only to the test's own server."""

import json
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import httpx
import psutil
import pytest
from serving import HUNG, serving, until
from support import ROOT, spec_text

SPEC = spec_text()


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.thorough
def test_overload_is_refused_and_a_killed_worker_costs_one_request():
    with serving("--queue=1") as service, ThreadPoolExecutor() as threads:
        (worker,) = service.workers()
        worker.suspend()
        answers = [threads.submit(service.post, "calculate", SPEC) for _ in range(2)]
        until(lambda: service.health()["requests"] == 2)
        refused = service.post("calculate", SPEC)
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "2")
        worker.kill()
        assert sorted(answer.result().status_code for answer in answers) == [200, 502]
        children = service.children()
        service.process.terminate()
        assert service.process.wait() == 0
        until(lambda: all(map(ended, children)))


@pytest.mark.thorough
def test_a_stuck_worker_is_replaced_and_none_outlives_a_killed_server():
    with serving("--timeout=2") as service:
        (worker,) = service.workers()
        worker.suspend()
        # More than a pipe holds, so that even the sending is stuck.
        assert service.post("validate", SPEC, {"big": b"x" * 2_000_000}).status_code == 504
        until(lambda: ended(worker) and service.health()["workers"] == 1)
        until(lambda: service.post("validate", SPEC).status_code == 200)
        children = service.children()
        service.process.kill()
        until(lambda: all(map(ended, children)))


def test_work_is_dropped_for_a_client_that_has_hung_up_and_for_no_other():
    def sent(service):
        request = httpx.Request("POST", service.address, files={"spec": ("spec.yaml", SPEC)})
        head = b"".join(b"%s: %s\r\n" % pair for pair in request.headers.raw)
        client = socket.create_connection((request.url.host, request.url.port))
        client.sendall(b"POST /api/v1/render HTTP/1.1\r\n" + head + b"\r\n" + request.read())
        return client

    with serving("--queue=2") as service, ThreadPoolExecutor() as threads:
        (worker,) = service.workers()
        worker.suspend()
        with sent(service):
            until(lambda: service.health()["requests"] == 1)
            with sent(service):
                patient = threads.submit(service.post, "validate", SPEC)
                until(lambda: service.health()["requests"] == 3)
            until(lambda: service.health()["requests"] == 2)
            assert not ended(worker)
        assert patient.result().status_code == 200
        assert ended(worker)
        assert service.health()["requests"] == 0


@pytest.mark.thorough
def test_a_small_load_with_recycling():
    flags = [
        "--reports=15",
        "--format=html",
        "--workers=1",
        "--clients=3",
        "--queue=1",
        "--recycle-after=10",
    ]
    line = [sys.executable, ROOT / "benchmarks/service_load.py", f"--seconds={HUNG}", *flags]
    figures = json.loads(subprocess.run(line, capture_output=True, check=False).stdout)
    assert figures["ok"], figures
    assert figures["statuses"]["200"] == 15
