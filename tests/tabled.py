"""Specs that read one table, `t`, of each kind; and what then follows from it."""

import re

from support import in_a_pipe, load_text, plain_results, spec_text

import fracreport

LIFE = {
    "method": "fatigue-life",
    "law": "simplified-air",
    "threshold": "none",
    "required_life": "1000 cycles",
    "toughness": {"ctod": None, "mean_ctod": None, "k": "60 MPa√m"},
}
_OTHER_TOUGHNESS = {"ctod": None, "mean_ctod": None, "specimen_thickness": None}
_FLAW = {
    "type": "centre-surface",
    "width": "500 mm",
    "crack_length": "40 mm",
    "crack_depth": "5 mm",
}


def reading(kind, **keys):
    """Changes for `spec_text`. A kind that ends in `-pipe` loads a pipe, and not a wide plate."""
    block = {"file": "t", **keys}
    if kind.endswith("-pipe"):
        return LIFE | in_a_pipe(load={"pressure": "10 MPa", kind.removesuffix("-pipe"): block})
    if kind in ("spectrum", "history"):
        plate = {"width": "1000000 mm", "crack_length": "4 mm"}
        return LIFE | {"component": plate, "load": {"membrane_stress": "200 MPa", kind: block}}
    if kind in ("k", "charpy", "master_curve"):
        cold = {"material": {"temperature": "-20 °C"}, "load": {"membrane_stress": "100 MPa"}}
        return cold | {"toughness": _OTHER_TOUGHNESS | {kind: block}}
    return {
        "cases": {"component": _FLAW, "cases": block},
        "profile": {"component": _FLAW, "load": {"membrane_stress": None, "stress_profile": block}},
        "curve": {"material": {"yield_strength": None, "curve": block}},
    }[kind]


def spec_of(kind, table, **keys):
    return load_text(spec_text(**reading(kind, **keys)), {"t": table})


def block_of(kind, table, **keys):
    """The spectrum that a table of loads gives."""
    return spec_of(kind, table, **keys).entries[f"load.{kind.removesuffix('-pipe')}"].value


def cycles_of(block):
    """By range, its cycles."""
    (greatest,) = block.greatest.values()
    pairs = zip(block.levels * greatest.value, block.counts, strict=True)
    return {round(float(size), 9): round(float(count), 9) for size, count in pairs}


def notices(kind, table, **keys):
    """By id, the reader's warnings."""
    accounts = spec_of(kind, table, **keys).files.accounts
    return {one.id: one.text for account in accounts for one in account.notices}


def account(kind, table, **keys):
    return " ".join(spec_of(kind, table, **keys).files.readings["t"])


def outcome(kind, table, **keys):
    """By case, its verdict and values."""
    results = plain_results({"t": table}, **reading(kind, **keys))
    return {
        one.case: (one.verdict, {key: float(f"{v.value:.7g}") for key, v in one.values.items()})
        for one in results
    }


def refused(kind, table, **keys):
    try:
        spec_of(kind, table, **keys)
    except fracreport.SpecError as error:
        return re.sub(r"\s+", " ", str(error))
    raise AssertionError("It was read.")
