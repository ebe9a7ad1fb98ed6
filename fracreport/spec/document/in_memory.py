"""A mapping or a DataFrame as the file that says the same, which a report can then carry."""

from __future__ import annotations

import io
import math
import os
import re
import sys
from collections.abc import Iterable, Mapping
from datetime import datetime, time
from decimal import Decimal
from functools import partial
from numbers import Integral, Real
from typing import Any

import numpy as np

from ...errors import BadValueError
from .. import limits
from ..blocks import BLOCK_NAMES
from ..tables.decimal_marks import numerals_in, shown_mark
from ..tables.grids import SEPARATORS
from .decoding import decode
from .yaml_tree import Items, Node, Pairs, Scalar, is_null, parse_yaml

SPEC_NAME, CASES_NAME = "spec.yaml", "cases.csv"

_OF_ANOTHER_FILE = ("sheet", "encoding")
_UNNAMED = re.compile(r"Unnamed: \d+(_level_\d+)?")
_EXACT_WHOLE_NUMBERS = 2**53


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_csv")


def frame_as_csv(frame: Any, spec: Mapping[str, Any]) -> tuple[bytes, str]:
    """With its separator. Two levels of headings are name and unit.

    Cells of text are left to the rules of a file, and numbers are written to agree with them.
    """
    if not is_frame(frame):
        raise BadValueError("`cases` is no DataFrame.", "Give one, or put the cases in the spec.")
    frame = _as_it_was_written(_with_its_index(frame))
    # pandas gives its decimal mark only to some kinds of column.
    mixed = [
        at
        for at, kind in enumerate(frame.dtypes)
        if not isinstance(kind, np.dtype) or kind.kind not in "fiub"
    ]
    cells = {cell.strip() for at in mixed for cell in frame.iloc[:, at] if isinstance(cell, str)}
    stated = str(_options(spec).get("decimal", "")).strip().lower()
    comma = stated in ("comma", ",") if stated else shown_mark(cells) == ","
    for at in mixed if comma else ():
        frame.isetitem(at, [_with_a_comma(cell) for cell in frame.iloc[:, at]])
    # Between semicolons, 1,600 is ambiguous until something settles it.
    separator = "semicolon" if comma or any("," in one for one in numerals_in(cells)) else "comma"
    written = partial(
        frame.to_csv,
        index=False,
        # A table with no headings has its columns numbered, and those numbers are no case.
        header=not all(isinstance(label, Integral) for label in frame.columns),
        sep=SEPARATORS[separator],
        decimal="," if comma else ".",
    )
    text: str = written(lineterminator="\n")
    if "\r" in text:
        # Python 3.11 quotes a cell only for the signs that end the file's own lines.
        text = written(lineterminator="\r\n")
    # Half a character cannot be stored, and must not vanish from a number.
    return text.encode(errors="backslashreplace"), separator


def _as_it_was_written(frame: Any) -> Any:
    """Undoes what pandas does on reading: it names blank headings, and makes 7 beside a gap 7.0."""
    for at, kind in enumerate(frame.dtypes):
        if isinstance(kind, np.dtype) and kind.kind == "f":
            values = frame.iloc[:, at].to_numpy(dtype=float)
            given = values[~np.isnan(values)]
            is_whole = (np.abs(given) < _EXACT_WHOLE_NUMBERS) & (given == np.round(given))
            if given.size < values.size and is_whole.all():
                frame.isetitem(at, frame.iloc[:, at].astype("Int64"))
    return frame.rename(columns=lambda label: "" if _UNNAMED.fullmatch(str(label)) else label)


def _with_its_index(frame: Any) -> Any:
    """A copy. An index counts if it has a name, or is of text, unless a column repeats it."""
    index = frame.index
    if not any(index.names):
        is_text = any(isinstance(label, str) for label in index)
        return (
            frame.rename_axis("name").reset_index(drop="name" in frame) if is_text else frame.copy()
        )
    twice = [
        name
        for name in index.names
        if name in frame and frame[name].to_numpy().tolist() == list(index.get_level_values(name))
    ]
    return frame.drop(columns=twice).reset_index(allow_duplicates=True)


def _with_a_comma(cell: Any) -> Any:
    is_number = isinstance(cell, Real | Decimal) and not math.isnan(cell)
    return str(cell).replace(".", ",") if is_number else cell


def mapping_as_yaml(spec: Mapping[str, Any], separator: str | None = None) -> bytes:
    """With a `separator`, its cases are those of the frame."""
    from ruamel.yaml import YAML

    if separator:
        kept = {key: value for key, value in _options(spec).items() if key not in _OF_ANOTHER_FILE}
        spec = {**spec, "cases": kept | {"file": CASES_NAME, "separator": separator}}
    yaml, text = YAML(), io.StringIO()
    yaml.width = limits.SPEC_BYTES
    yaml.representer.add_representer(_Null, _written_out)
    plain = _plain(spec, 0)
    _spell_out_nulls(spec, plain, "include" in spec, in_a_list=False)
    yaml.dump(plain, text)
    return text.getvalue().encode()


class _Null:
    """Written as `null`, where any other missing value is left blank."""


def _written_out(representer: Any, _: _Null) -> Any:
    return representer.represent_scalar("tag:yaml.org,2002:null", "null")


def _spell_out_nulls(given: Any, plain: Any, anywhere: bool, *, in_a_list: bool) -> None:
    """`None` unsets as `null` does. NaN does not, since it is a gap in the user's data."""
    if isinstance(given, list | tuple):
        for index, item in enumerate(given):
            _spell_out_nulls(item, plain[index], anywhere, in_a_list=True)
    elif isinstance(given, Mapping):
        for key, value in given.items():
            inner = plain[str(key)]
            if value is None and anywhere:
                plain[str(key)] = _Null()
            elif in_a_list and key in BLOCK_NAMES and isinstance(value, Mapping):
                # A name was always read as no text, and its spec keeps its bytes.
                inner |= {k: _Null() for k, v in value.items() if v is None and k != "name"}
            elif key == "grid" and isinstance(value, Mapping):
                for name, items in value.items():
                    for index, item in enumerate(items if isinstance(items, list | tuple) else ()):
                        if item is None:
                            inner[str(name)][index] = _Null()
            else:
                _spell_out_nulls(value, inner, anywhere, in_a_list=False)


def with_a_frame(spec: bytes | Mapping[str, Any], frame: Any) -> tuple[bytes, bytes]:
    """The spec and its table. Its lines keep their numbers, unless it has cases or is JSON."""
    if isinstance(spec, Mapping):
        table, separator = frame_as_csv(frame, spec)
        return mapping_as_yaml(spec, separator), table
    text = decode(spec)[0]
    tree = parse_yaml(text)
    if not isinstance(tree, Pairs):
        return spec, b""
    if tree.get("cases") is None and not text.lstrip().startswith("{"):
        cases, table = with_a_frame({}, frame)
        return f"{text}\n".encode() + cases, table
    return with_a_frame(_as_text(tree), frame)


def _options(spec: Mapping[str, Any]) -> Mapping[str, Any]:
    own = spec.get("cases")
    return own if isinstance(own, Mapping) else {}


def _as_text(node: Node) -> Any:
    if isinstance(node, Scalar):
        if node.empty:
            return None if is_null(node) else math.nan
        return node.text
    if isinstance(node, Items):
        return list(map(_as_text, node.items))
    if len({key.text for key, _ in node.pairs}) < len(node.pairs):
        raise BadValueError("A key is given twice.", "Keep one of them.", node.line)
    return {key.text: _as_text(value) for key, value in node.pairs}


def _plain(value: Any, depth: int) -> Any:
    if depth > limits.YAML_DEPTH:
        raise BadValueError(
            "The mapping is nested too deeply.", "Check that it does not hold itself."
        )
    if is_frame(value):
        raise BadValueError("Only `cases` can be a DataFrame.", "Save it as a file, and name that.")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if _is_missing(value):
        return None
    if isinstance(value, np.floating):
        return float(str(value))  # in single precision, 0.3 would become 0.30000001192
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]")
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()  # pandas holds a date as its midnight
    if isinstance(value, Mapping):
        return {str(key): _plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_plain(item, depth + 1) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value if value is None or type(value) in (bool, int, float) else str(value)


def _is_missing(value: Any) -> bool:
    """pandas is not imported for this: where it is not loaded, none of its values can occur."""
    if isinstance(value, Decimal):
        return value.is_nan()
    if isinstance(value, float | np.floating | np.datetime64 | np.timedelta64):
        return bool(np.isnan(value))
    pandas = sys.modules.get("pandas")
    return value is np.ma.masked or (
        pandas is not None and (value is pandas.NA or value is pandas.NaT)
    )
