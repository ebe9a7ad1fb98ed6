"""A column's unit, which its heading or the spec may give. They must not disagree."""

from __future__ import annotations

from ...errors import BadValueError, quoted
from ..document.spelling import Spelling
from ..units import Dimension
from .headings import Heading, is_unit


def agreed_unit(
    heading: Heading, stated: str, dimension: Dimension, spelling: Spelling, header_line: int
) -> str:
    """`stated` is what the spec says. Empty if the cells must carry their own."""
    if heading.rival_unit:
        unit, line = heading.rival_unit
        message = f"The column {quoted(heading.text)} also has the unit {quoted(unit)} below it."
        raise BadValueError(message, "Give its unit once.", line)
    if stated and _contradicts(heading.unit, stated, dimension):
        source = "the option" if spelling.as_flags else "the spec"
        message = f"The file gives this column in {heading.unit}, but {source} in {stated}."
        raise BadValueError(message, f"Remove the unit from {source}.", header_line)
    unit = stated or heading.stated or (heading.implied if dimension.knows(heading.implied) else "")
    if unit:
        dimension.unit(unit)
    return unit


def _contradicts(own: str, stated: str, dimension: Dimension) -> bool:
    """What stands in a heading's brackets may be no unit at all, as in K (c) or Strain 1."""
    if own and dimension.knows(own):
        return dimension.unit(own) != dimension.unit(stated)
    return is_unit(own) and (len(own) > 1 or own == "%")
