"""The steps that read our tables of influence coefficients, and the ranges of those tables."""

from __future__ import annotations

from functools import cache, partial

from ...coefficients.axes import ASPECT, BORES, DEPTH
from ...coefficients.tables import continued_table_of, table_name, table_of
from ...trace import GEOMETRY, Check, Formula, Source, Symbol, listed_lookup
from ...trace.rules import Interpolated
from ...worksheet import verifications as by
from ...worksheet.symbols import R_i, a, c, t

OUR_TABLES = Source(None, "This program's finite elements")

x = Symbol("x_table", "x", "", "Depth over thickness")
r = Symbol("r_table", "r", "", "Aspect ratio")
tau = Symbol("tau_table", "τ", "", "Thickness over inner radius")
G_0 = Symbol("G0", "G_0", "", "Influence coefficient for a uniform stress")
g_1 = Symbol("g1", "g_1", "", "Coefficient for a linear stress, over G_0")
g_2 = Symbol("g2", "g_2", "", "Coefficient for a quadratic stress, over G_0")
g_h = Symbol("g_hoop", "g_h", "", "Coefficient for Lamé's hoop stress, over G_0")
g_g = Symbol("g_global", "g_g", "", "Coefficient for bending the cylinder, over G_0")

_COLUMNS = {G_0: "G0", g_1: "G1", g_2: "G2", g_h: "Gs", g_g: "Gs"}
_HOW = "By a cubic spline through the whole table, whose nearest entries are shown."
_NOTES = {G_0: f"{_HOW} It is K over σ√(πa), and so holds the shape factor of the ellipse."}
_OF_ANY_LENGTH = (
    "By a rule of this program, the entries are those of the worst length: a flaw that goes only "
    "part of the way round bends the pipe, and has up to 8 % more."
)

tabulated_depth = Check(
    "table-depth",
    "Range of depth over thickness",
    a / t <= DEPTH.nodes[-1],
    OUR_TABLES,
    remedy="The tables end there. Assess a deeper flaw as a through crack.",
    waivable=False,
)
tabulated_aspect = Check(
    "table-aspect",
    "Range of aspect ratio",
    a / c <= ASPECT.nodes[-1],
    OUR_TABLES,
    remedy="The tables end there. Assess it as a flaw that is as long as it is deep.",
    waivable=False,
)
tabulated_wall = Check(
    "table-wall",
    "Range of inner radius over thickness",
    R_i / t >= BORES[-1],
    OUR_TABLES,
    remedy="No thicker wall was analysed.",
    waivable=False,
)
depth_ratio = Formula(x, a / t, source=GEOMETRY, verified=by.TABLES)
aspect_ratio = Formula(r, a / c, source=GEOMETRY, verified=by.TABLES)
curvature = Formula(tau, t / R_i, source=GEOMETRY, verified=by.TABLES)

FOR_THE_CATALOGUE = (
    *(
        listed_lookup(one, _NOTES.get(one, _HOW), source=OUR_TABLES, verified=by.TABLES)
        for one in (G_0, g_h, g_g)
    ),
    listed_lookup(g_1, _HOW, source=OUR_TABLES, verified=by.TABLES_IN_BENDING),
    listed_lookup(g_2, _HOW, source=OUR_TABLES),
)


@cache
def coefficient(
    symbol: Symbol, table: str, point: str, arguments: tuple[Symbol, ...]
) -> Interpolated:
    column, entries = f"{point}_{_COLUMNS[symbol]}", table_of(table)
    note = _NOTES.get(symbol, "")
    if note and table == table_name("circumferential-outside", endless=True):
        note = f"{note} {_OF_ANY_LENGTH}"
    return Interpolated(
        symbol,
        arguments,
        partial(entries.value, column),
        partial(entries.neighbours, column),
        table,
        column,
        partial(continued_table_of(table).value, column),
        source=OUR_TABLES,
        note=note,
    )
