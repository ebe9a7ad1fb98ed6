"""What is slow to make, and is asked for by many tests, is made once in a run.

Workers and commands share it through a folder. A key holds all that the function is given, so that
any change to a page is laid out anew. The Pythons of earlier releases import this too.
"""

import hashlib
import os
import pickle
from functools import wraps
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

_LAYING_OUT = (
    "report.documents",
    "annex_d.documents",
    "weibull.documents",
    "validation.documents",
    "signoff.signing",
)
_LARGEST = 30_000_000  # bytes


class Store:
    # Without one, as in a test marked `afresh`, everything is made anew.
    folder = None


def once(function, given=lambda *arguments, **options: (arguments, options)):
    """`given` returns all that decides the result, in a form whose `repr` leaves nothing out."""
    # The file tells one release from another.
    name = function.__code__.co_filename, function.__qualname__

    @wraps(function)
    def remembering(*arguments, **options):
        if Store.folder is None:
            return function(*arguments, **options)
        key = repr((name, given(*arguments, **options)))
        path = Path(Store.folder, hashlib.sha256(key.encode()).hexdigest())
        if path.exists():
            return pickle.loads(path.read_bytes())
        made = function(*arguments, **options)
        if len(data := pickle.dumps(made)) <= _LARGEST:
            # Another process must never read half a file.
            draft = path.with_suffix(f".{os.getpid()}")
            draft.write_bytes(data)
            draft.replace(path)
        return made

    return remembering


def remember_pages():
    """`report.pdf.to_pdf` itself stays as it is, for the tests of layout."""
    for name in _LAYING_OUT:
        # An earlier release lacks some.
        if find_spec(f"fracreport.{name.partition('.')[0]}"):
            module = import_module(f"fracreport.{name}")
            module.to_pdf = once(module.to_pdf)
    plots = import_module("fracreport.report.plots")
    plots.draw = once(plots.draw)


def assessed_once(assess):
    return once(assess, lambda spec, cases=(): (spec.name, spec.files.contents, list(cases)))


def remember_reported_records():
    """For `report`, so that the manual's jobs take the records that the snapshots have made."""
    commands = import_module("fracreport.cli.calculating")
    commands.assess = assessed_once(commands.assess)


def remember_annex_d():
    """Its specs take seconds. `verify` does not come this way, and calculates them anew."""
    comparison = import_module("fracreport.annex_d.comparison")
    comparison.assess = assessed_once(comparison.assess)
