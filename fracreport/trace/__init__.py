"""Formulas, checks and searches that keep their working. Knows no fracture mechanics."""

from .case import Case
from .checks import Check
from .constants import Constants
from .evaluation import Array, Mask
from .expression import (
    Expr,
    Symbol,
    acos,
    asin,
    atan,
    between,
    ceil,
    cos,
    equal,
    exp,
    log,
    maximum,
    minimum,
    pi,
    ratio,
    sin,
    sqrt,
    tan,
    tanh,
)
from .integrals import Integral
from .rounding import in_full, rounded_down, rounded_up, significant
from .rules import Formula, Lookup, Root, Rule, at_edge, listed_lookup, otherwise, when
from .scenario import Scenario, State
from .search import Variation, search
from .sheet import Found, Sheet
from .sources import DEFINITION, GEOMETRY, OWN_RULE, STATICS, Publication, Source, Verification
from .steps import Origin, Table

__all__ = [
    "DEFINITION",
    "GEOMETRY",
    "OWN_RULE",
    "STATICS",
    "Array",
    "Case",
    "Check",
    "Constants",
    "Expr",
    "Formula",
    "Found",
    "Integral",
    "Lookup",
    "Mask",
    "Origin",
    "Publication",
    "Root",
    "Rule",
    "Scenario",
    "Sheet",
    "Source",
    "State",
    "Symbol",
    "Table",
    "Variation",
    "Verification",
    "acos",
    "asin",
    "at_edge",
    "atan",
    "between",
    "ceil",
    "cos",
    "equal",
    "exp",
    "in_full",
    "listed_lookup",
    "log",
    "maximum",
    "minimum",
    "otherwise",
    "pi",
    "ratio",
    "rounded_down",
    "rounded_up",
    "search",
    "significant",
    "sin",
    "sqrt",
    "tan",
    "tanh",
    "when",
]
