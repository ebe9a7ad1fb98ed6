"""Runs each `fracreport` command in a fork of one process that has done the slow imports.

It reads a request on each line, and answers with the exit status.
"""

import gc
import json
import os
import runpy
import sys
from importlib import import_module
from pathlib import Path

import made_once

import fracreport

SLOW_TO_IMPORT = (
    "fracreport.cli.calculating",
    "fracreport.cli.signing",
    "fracreport.cli.terminal",
    "fracreport.report.documents",
    "fracreport.signoff.verifying",
    "fracreport.signoff.signing",
    "matplotlib.figure",
    "weasyprint",
)


def warm_up():
    """It lays out no PDF, since Pango's threads would not outlive a fork."""
    for name in SLOW_TO_IMPORT:
        import_module(name)
    record = fracreport.assess(fracreport.load(Path(__file__).parent / "fixtures/v1/spec.yaml"))
    fracreport.Record.from_json(record.to_json())
    import_module("fracreport.report").document(record, "html")
    made_once.remember_pages()
    made_once.remember_annex_d()
    made_once.remember_reported_records()
    # Or each fork would copy all these objects, as it looks through them for garbage.
    gc.freeze()


def become_the_command(request):
    made_once.Store.folder = request["store"]
    os.chdir(request["cwd"])
    os.environ.clear()
    os.environ.update(request["env"])
    for number, path in enumerate((os.devnull, request["stdout"], request["stderr"])):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), number)
    sys.argv[1:], sys.path[0] = request["arguments"], request["cwd"]
    runpy.run_module("fracreport", run_name="__main__", alter_sys=True)
    sys.exit()


if __name__ == "__main__":
    warm_up()
    for line in sys.stdin:
        if (child := os.fork()) == 0:
            become_the_command(json.loads(line))
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
