"""The keys that a column of cases can give, and those that common headings are likely to be."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from .. import units
from ..blocks import BLOCKS
from ..kinds import ByShape, Quantity, Section, Single, nearest
from ..tables import Heading, Table, plain_name
from ..tables.look_alikes import LIMIT

NAME = "name"
DEPTH, LENGTH = FLAW_SIZES = "component.crack_depth", "component.crack_length"
THICKNESS, CHARPY = "component.thickness", "toughness.charpy"
# What an inspector's column is for, where it is no key.
POSITION, KIND = "position", "kind"


def cell_kinds(blocks: Mapping[str, Section]) -> dict[str, Single]:
    """A cell holds one value, so a key that may also be a list is read as that."""
    return {
        f"{block}.{key}": single
        for block, section in blocks.items()
        for key, kind in section.keys.items()
        if isinstance(single := kind.single if isinstance(kind, ByShape) else kind, Single)
    }


CELL_KEYS = tuple(cell_kinds(BLOCKS))
_KEYS = (
    # A bare name that two blocks have, as `temperature`, is the earlier block's.
    # One word of a weld's, as `km` or `peak`, is likelier to be something else.
    {
        plain_name(key.partition(".")[2]): key
        for key in reversed(CELL_KEYS)
        if not re.fullmatch(r"weld\.[a-z]+", key)
    }
    | {plain_name(key): key for key in CELL_KEYS}
    | dict.fromkeys((NAME, "id", "case", "casename", "flaw", "flawid", "flawname"), NAME)
)

_OF_THE_FLAW = (
    "(max|maximum|peak|measured|axial|crack|flaw|defect|anomaly|feature|indication|riss|metalloss)*"
)
# Without case, accents and spaces. The first that matches decides.
_LIKELY = {
    DEPTH: rf"{_OF_THE_FLAW}(depth|height|d|a|h|dt|tiefe|hohe|profondeur|hauteur)(max|peak)?",
    LENGTH: rf"{_OF_THE_FLAW}(length|len|l|2c|lange|longueur)",
    THICKNESS: r"(nominal|nom|local|measured|actual|pipe|plate|ref|reference)*"
    r"(wall|n?wt|t|(wall)?(thk|thick|thickness)|wand(dicke|starke)|dicke|epaisseur)(nom|nominal)?",
    "component.side": r"(surface|wall)?(side|intext|idod|internalexternal)|surface(location|loc)",
    "component.outer_diameter": r"(pipe|outside|outer|nominal)*(od|diameter)",
    "load.membrane_stress": r"(applied|hoop|axial|membrane|primary|nominal)*(stress)?|pm",
    "load.bending_stress": r"(primary)?bending(stress)?|pb",
    "load.secondary_stress": r"(residual|secondary|thermal)(stress)?|qm",
    CHARPY: r"(charpy|cvn|kv2?|cv|impact)+(v|notch|absorbed|energy|value|toughness)*"
    r"|absorbedenergy",
    "toughness.temperature": r"(charpy|cvn|kv|impact|ctod)+(test)?temp(erature)?",
    "weld.offset": r"(weld)?(offset|misalignment|hilo|highlow)",
    "weld.peak": r"(weld)?peak(ing)?",
    "weld.span": r"span",
    NAME: r"(flaw|defect|anomaly|feature|indication|item)?(no|nr|number|id|ref)|indication",
    POSITION: r".*(distance|dist|chainage|odometer|clock|orientation|position|location|station).*"
    r"|(joint|weld|girthweld|gw|seam)(no|nr|number|id)?|jno",
    KIND: r".*(event|typ|identification|class|categor|description|kind|befund).*"
    r"|feature|anomaly|defect",
}
# A heading with one of these among its words is not passed over in silence.
_HINTS = {
    DEPTH: r"depth|height|tiefe|profondeur",
    LENGTH: r"^(?!.*(joint|pipe|spool|rohr)).*(length|lange|longueur)",
    THICKNESS: r"thick|thk|dicke|wandstarke|epaisseur|\bwt\b",
}
_DIMENSIONS = {
    DEPTH: (units.LENGTH, units.WALL_SHARE),
    LENGTH: (units.LENGTH,),
    CHARPY: (units.ENERGY,),
    **dict.fromkeys((THICKNESS, "weld.offset", "weld.peak", "weld.span"), (units.LENGTH,)),
}


def key_called(name: str) -> str | None:
    return _KEYS.get(plain_name(name))


def key_named(name: str) -> str | None:
    """Under `columns`, where the energy may go by its place in a spec too."""
    is_energy = re.fullmatch("(toughness)?(charpy)?energy", plain_name(name))
    return CHARPY if is_energy else key_called(name)


def key_of(heading: Heading) -> str | None:
    return key_called(heading.text) or key_called(heading.name)


def short(key: str) -> str:
    """As briefly as a spec may name it."""
    bare = key.rpartition(".")[2]
    return bare if key_called(bare) == key else key


def likely(heading: Heading) -> str | None:
    """A key, `POSITION` or `KIND`. It is only ever offered: the user says what is read."""
    name = plain_name(heading.name)
    use = next((use for use, words in _LIKELY.items() if name and re.fullmatch(words, name)), None)
    if use in _DIMENSIONS:
        # Joints and hills are measured so; flaws and walls are not.
        large = plain_name(heading.unit) in ("m", "ft")
        fits = not heading.unit or any(one.knows(heading.unit) for one in _DIMENSIONS[use])
        return use if fits and not large else None
    if use and use.startswith("load.") and heading.unit and not units.STRESS.knows(heading.unit):
        return None
    return use


def hinted(heading: Heading) -> str | None:
    if LIMIT.marks(heading):
        return None
    return next((key for key, hint in _HINTS.items() if re.search(hint, heading.words)), None)


def is_greatest(heading: Heading) -> bool:
    return bool(re.search("max|peak", heading.words))


def is_height(heading: Heading) -> bool:
    """Beside a height, a depth says where a flaw lies and not how large it is."""
    return likely(heading) == DEPTH and bool(
        re.search("height|hohe|hauteur|^h$", plain_name(heading.name))
    )


def likeliest(table: Table, headings: Iterable[Heading]) -> dict[str, list[Heading]]:
    """By key, the columns that serve equally well, in the order of the first of each."""
    found: dict[str, list[Heading]] = {}
    for heading in sorted(headings, key=_rank):
        key = likely(heading) or misspelt(heading.name)
        if key != NAME and key not in CELL_KEYS:
            continue
        if key == DEPTH and _is_a_diameter(table, heading):
            continue
        if key not in found or _rank(found[key][0]) == _rank(heading):
            found.setdefault(key, []).append(heading)
    return dict(sorted(found.items(), key=lambda item: item[1][0].index))


def _rank(heading: Heading) -> tuple[bool, ...]:
    """A word before a letter, a height before a depth, a greatest value, then one not in %."""
    is_a_letter = len(heading.name) == 1 and not is_height(heading)
    return is_a_letter, not is_height(heading), not is_greatest(heading), "%" in heading.unit


def _is_a_diameter(table: Table, heading: Heading) -> bool:
    """D is one. So is a d that is more than the wall or, with no wall given, is never different."""
    if plain_name(heading.name) != "d" or "%" in heading.unit:
        return False
    walls = [one for one in table.headings if likely(one) == THICKNESS and one.unit == heading.unit]
    if heading.name == "D" or not walls:
        return heading.name == "D" or len(table.rows) > len(set(table.cells(heading))) == 1
    sizes, thicknesses = (table.numbers(one, Quantity(), "")[0] for one in (heading, walls[0]))
    return bool((sizes > thicknesses).any())


def misspelt(name: str) -> str | None:
    """Only keys of several words, since a short one resembles too much."""
    keys = {short(key): key for key in CELL_KEYS if "_" in key}
    close = nearest(name, keys, cutoff=0.85)
    return keys[close[0]] if close else None
