"""Load test: start the service on loopback, ask it for reports, and watch its memory.

It ends after `--reports` reports or `--seconds`, whichever is first, and prints JSON. The exit
status is 1 if a report is missing or differs, an answer is unexpected, or memory grows.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import re
import statistics
import subprocess
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx
import psutil

from fracreport.catalogue.examples import STARTER, example

ALLOWED_GROWTH = 1.15
# Specs differ, as real ones do, so that a cache cannot hide; they recur, so bytes can be compared.
VARIANTS = 100


class Load:
    def __init__(self, address: str, server: psutil.Process, options: argparse.Namespace) -> None:
        self.address, self.server, self.options = address, server, options
        self.deadline = time.monotonic() + options.seconds
        self.statuses: Counter[int] = Counter()
        self.seconds: list[float] = []
        self.megabytes: list[float] = []
        self.hashes: dict[int, set[str]] = {}
        self.lock = threading.Lock()
        self.client = httpx.Client(trust_env=False, timeout=200)
        (self.spec,) = example(STARTER).values()

    def report(self, number: int) -> None:
        variant = number % VARIANTS
        spec = self.spec.replace(b"1600 kN", b"%d kN" % (1500 + variant))
        while time.monotonic() < self.deadline:
            start = time.monotonic()
            answer = self.client.post(
                f"{self.address}/api/v1/render",
                params={"format": self.options.format},
                files={"spec": ("load.yaml", spec)},
            )
            with self.lock:
                self.statuses[answer.status_code] += 1
                if answer.status_code == 200:
                    self.seconds.append(time.monotonic() - start)
                    self.megabytes.append(self.memory())
                    digest = hashlib.sha256(answer.content).hexdigest()
                    self.hashes.setdefault(variant, set()).add(digest)
            if answer.status_code != 503:
                return
            time.sleep(int(answer.headers["Retry-After"]))

    def memory(self) -> float:
        total = 0
        for process in (self.server, *self.server.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
        return total / 1e6

    def run(self) -> dict[str, object]:
        start = time.monotonic()
        with self.client, ThreadPoolExecutor(self.options.clients) as clients:
            list(clients.map(self.report, range(self.options.reports)))
        done = len(self.seconds)
        fifths = [self.megabytes[n * done // 5 : (n + 1) * done // 5] for n in range(5)]
        peaks = [round(max(fifth, default=0)) for fifth in fifths]
        same = all(len(hashes) == 1 for hashes in self.hashes.values())
        return {
            "reports": done,
            "seconds": round(time.monotonic() - start, 1),
            "statuses": dict(self.statuses),
            "median_seconds": round(statistics.median(self.seconds or [0]), 2),
            "slowest_seconds": round(max(self.seconds, default=0), 2),
            "peak_megabytes_by_fifth": peaks,
            "same_bytes_for_same_spec": same,
            "ok": done == self.options.reports
            and same
            and set(self.statuses) <= {200, 503}
            and max(peaks[2:]) <= ALLOWED_GROWTH * max(peaks[:2]),
        }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    defaults = {"reports": 500, "seconds": 2400, "clients": 6, "workers": 2, "queue": 2}
    for name, default in (defaults | {"recycle-after": 50}).items():
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--format", choices=("pdf", "html", "xlsx"), default="pdf")
    options = parser.parse_args()
    line = [sys.executable, "-m", "fracreport", "serve", "--port=0", f"--queue={options.queue}"]
    line += [f"--workers={options.workers}", f"--recycle-after={options.recycle_after}"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as server:  # noqa: S603
        try:
            assert server.stdout is not None
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())
            if address is None:
                sys.exit("The service did not start.")
            figures = Load(address[0], psutil.Process(server.pid), options).run()
        finally:
            server.terminate()
    print(json.dumps(figures, indent=1))
    return 0 if figures["ok"] else 1


if __name__ == "__main__":
    sys.exit(main())
