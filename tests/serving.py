"""A real `fracreport serve` on a free loopback port, for the tests of the service."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass

import httpx
import psutil

# Seconds. Tests wait on conditions; this only keeps a broken one from hanging.
# Set it lower in the environment while you mend a test.
HUNG = int(os.environ.get("HUNG", "300"))


@dataclass
class Service:
    address: str
    process: subprocess.Popen
    client: httpx.Client

    def post(self, route, spec, files=None, name="spec.yaml", **options):
        parts = [("spec", (name, spec)), *(("files", pair) for pair in (files or {}).items())]
        return self.client.post(f"/api/v1/{route}", files=parts, **options)

    def health(self):
        return self.client.get("/api/v1/health").json()

    def children(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def workers(self):
        return [one for one in self.children() if "spawn_main" in " ".join(one.cmdline())]


@contextmanager
def serving(*flags, token="", cwd=None):
    line = [
        sys.executable,
        "-m",
        "fracreport",
        "serve",
        "--port=0",
        "--workers=1",
        f"--timeout={HUNG}",
        *flags,
    ]
    env = os.environ | {"FRACREPORT_TOKEN": token}
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True, env=env, cwd=cwd) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
            with httpx.Client(base_url=address, trust_env=False, timeout=HUNG) as client:
                yield Service(address, process, client)
        finally:
            process.terminate()


def until(condition):
    end = time.monotonic() + HUNG
    while time.monotonic() < end:
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("The condition never held.")


def message(answer):
    return answer.json()["problems"][0]["message"]
