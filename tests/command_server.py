"""Runs each `fracreport` command in a fork of one process that has done the slow imports.

It reads a request on each line, and answers with the exit status.
"""

import json
import os
import runpy
import sys
from importlib import import_module

SLOW_TO_IMPORT = (
    "fracreport.cli.calculating",
    "fracreport.cli.terminal",
    "fracreport.report.documents",
    "fracreport.signoff.verifying",
    "fracreport.signoff.signing",
    "matplotlib.figure",
    "weasyprint",
)


def become_the_command(request):
    os.chdir(request["cwd"])
    os.environ.clear()
    os.environ.update(request["env"])
    for number, path in enumerate((os.devnull, request["stdout"], request["stderr"])):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), number)
    sys.argv[1:], sys.path[0] = request["arguments"], request["cwd"]
    runpy.run_module("fracreport", run_name="__main__", alter_sys=True)
    sys.exit()


if __name__ == "__main__":
    for name in SLOW_TO_IMPORT:
        import_module(name)
    for line in sys.stdin:
        if (child := os.fork()) == 0:
            become_the_command(json.loads(line))
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
