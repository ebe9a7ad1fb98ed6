"""Columns that are headed much like those that are wanted, and would give a wrong result."""

from .roles import LookAlike

SETPOINT = LookAlike(
    r"set ?(point|value|pressure)|\bsp\b|\bset\b|soll|consigne|command|target|demand",
    "a setpoint, which varies less than the load does",
    "Give the readings themselves.",
    may_be_named=True,
)
LIMIT = LookAlike(
    r"\b(limits?|alarm|trip|threshold|design|rated|rating|allow\w*|permiss\w*|zul\w*|ma[ow]p|mop)\b"
    r"|grenz",
    "a limit, and not what was measured",
    "Give the readings themselves.",
    may_be_named=True,
)
MEAN = LookAlike(
    r"\b(mean|average[ds]?|avg|ave|av|aver|median|moy|moyenne?|mw|rms|media|promedio)\b|mittel"
    r"|(kv|cv|cvn|ctod)\d?(avg|av|mean)\b",
    "a mean, which hides the worst values",
    "Give the single values.",
    may_be_named=True,
)
SCATTER = LookAlike(
    r"\b(sd|std|stdev|stddev|deviation|variance|error|uncertainty|tolerance|drop|diff\w*|dp dt)\b"
    r"|abweichung",
    "a difference or a scatter",
    "Give the values themselves.",
    may_be_named=True,
)
REQUIRED = LookAlike(
    r"\b(requi\w*|reqd?|specified|specification|criteri\w*|accept\w*|guarant\w*|exig\w*)\b"
    r"|\bsoll|gefordert|anforderung|mindest",
    "a required value, and not a result",
    "Give what the tests measured.",
)
LEAST = LookAlike(
    r"\b(min|minimum|spec|target|limit|lim)\b",
    "a least value, which may be the required one",
    "Give what the tests measured.",
    may_be_named=True,
)
HIGHEST = LookAlike(
    r"\b(highest|best|upper shelf)\b|\bmax(imum)?\b(?! (load|force))",
    "the highest of several values",
    "Give the single values.",
    may_be_named=True,
)
TO_FAILURE = LookAlike(
    r"fail|fracture|rupture|bruch|ertragbar|allow|permiss|\bzul|endur|^life\b|fatigue life"
    r"|\bn ?f\b|\bn ?all|capacity|remaining|\bs n\b",
    "the cycles that the steel can bear, and not those that it gets",
    "Give the cycles that are applied.",
)
RUNNING_TOTAL = LookAlike(
    r"\bcum(ul\w*)?\b|kumul|exceed|accumul|running|summenh",
    "a running total",
    "Give the number of cycles at each range, and not their running total.",
)
DAMAGE = LookAlike(
    r"damage|usage|miner|schadigung",
    "a sum of damage",
    "Give the cycles that are applied.",
)
EQUIVALENT_STRESS = LookAlike(
    r"mises|tresca|\b(s?eqv?|vms?|svm|sint|s ?e ?q ?v)\b|(sigma|σ) ?(v|vm|e|eqv?)\b|equiv"
    r"|vergleich|stress intensity|effective stress",
    "an equivalent stress, such as von Mises's, which has no sign and is not normal to the flaw",
    "Give the stress normal to the flaw.",
)
SHEAR = LookAlike(
    r"shear|schub|cisaill|\b(tau|τ|s(xy|yz|xz|12|13|23))\b",
    "a shear stress",
    "Give the stress normal to the flaw.",
)
LEAST_PRINCIPAL = LookAlike(
    r"\b(min\w*|mid\w*|third|second) principal|\b(s|sigma|σ) ?3\b",
    "a lesser principal stress",
    "Give the stress normal to the flaw.",
    may_be_named=True,
)
DIAMETER = LookAlike(
    r"\b(dia|diam\w*|od|nps|dn|radius)\b|durchmesser",
    "a diameter",
    "Give the flaw's own size.",
    may_be_named=True,
)
