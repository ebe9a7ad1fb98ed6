"""The flaw as it tears, and how far it may."""

from __future__ import annotations

from ...materials.resistance.formulas import extension, tested
from ...stages.flaws import is_handed_on
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Formula,
    Symbol,
    listed_lookup,
    maximum,
    minimum,
)
from ...worksheet import verifications as by
from ...worksheet.publications import API_579
from ...worksheet.symbols import MM, any_size

TORN, HANDED_ON = ("tr", "as torn"), ("next", "handed on")
LOCUS = API_579.by_name()

limit = Symbol("da_limit", "Δa_lim", MM, "Limit on tearing")
allowed = Symbol("da_allowed", "Δa_max", MM, "Greatest extension that is tried")
tearing = Symbol("da", "Δa", MM, "Extension by tearing")
is_stable = is_handed_on.variant(*TORN).described("1 if the tearing comes to rest, and 0 if not")
torn_before = Symbol("da_before", "Δa_prev", MM, "Tearing in earlier stages")
total = Symbol("da_total", "Δa_tot", MM, "Tearing in all stages so far")
ends_with_the_data = Symbol("n_data", "n_data", "", "1 if the margin is limited by the data")

within_both = Formula(
    allowed,
    minimum(limit, tested),
    source=OWN_RULE,
    note="The curve is never followed past the tests.",
    verified=by.LIMITED_TEARING,
)
within_what_is_left = Formula(
    allowed,
    minimum(maximum(limit - torn_before, 0.001), tested),
    source=OWN_RULE,
    note="The limit is on all stages together. Each starts again at the foot of the curve, which "
    "tears more than going on along it.",
    verified=by.TEARING_IN_STAGES,
)
only_to_initiation = Formula(allowed, minimum(limit, extension), source=OWN_RULE)
so_far = Formula(total, torn_before + tearing, source=DEFINITION, verified=by.TEARING_IN_STAGES)
within_the_limit = Check(
    "tearing-limit",
    "Criterion of tearing in all stages",
    total <= limit,
    DEFINITION,
    kind="criterion",
)


def torn_size(size: Symbol, tips: int) -> Formula:
    return Formula(
        size.variant(*TORN),
        size + (tearing if tips == 1 else tips * tearing),
        source=OWN_RULE,
        note="The whole front advances by as much as the point that governs.",
        verified=by.TORN_SURFACE_FLAW,
    )


FIRST_INSIDE = (
    "The steps that follow are run at ever greater extensions. This is the least at which the "
    "point is inside the curve or, with none, that at which it comes nearest."
)
IF_STABLE = "The size as torn. A flaw that does not come to rest has none."
AT_THE_END = "Whether the extension at the critical load is the greatest that was tested."
FOR_THE_CATALOGUE = (
    torn_size(any_size, 1),
    torn_size(any_size, 2),
    listed_lookup(tearing, FIRST_INSIDE, source=LOCUS, verified=by.TEARING_EXAMPLE),
    listed_lookup(is_stable, "", source=LOCUS),
    listed_lookup(any_size.variant(*HANDED_ON), IF_STABLE, source=DEFINITION),
    listed_lookup(ends_with_the_data, AT_THE_END, source=OWN_RULE),
)
