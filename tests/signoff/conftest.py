"""Signing and verifying each make the pages again, and most tests here share a few reports."""

import hashlib

import pytest

from fracreport.report import documents, plots

_MADE = {}


def _once(function):
    """The key is all that the function is given, so that any change to a page is made afresh."""

    def remembering(*arguments, **options):
        key = function, hashlib.sha256(repr((arguments, options)).encode()).digest()
        if key not in _MADE:
            _MADE[key] = function(*arguments, **options)
        return _MADE[key]

    return remembering


@pytest.fixture(autouse=True)
def _pages_made_once(request, monkeypatch):
    if not request.node.get_closest_marker("afresh"):
        monkeypatch.setattr(documents, "to_pdf", _once(documents.to_pdf))
        monkeypatch.setattr(plots, "draw", _once(plots.draw))
