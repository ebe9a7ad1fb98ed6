"""The keys that a column of cases can give, and those that common headings are likely to be."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from .. import units
from ..allowances import REQUIRED_MARGIN
from ..declarations import Key
from ..kinds import ByShape, Quantity, Section, Single, nearest
from ..tables import Heading, Table, plain_name
from ..tables.look_alikes import LIMIT

NAME, MARGIN = "name", "required_margin"
DEPTH, LENGTH = FLAW_SIZES = "component.crack_depth", "component.crack_length"
THICKNESS, CHARPY = "component.thickness", "toughness.charpy"
# What an inspector's column is for, where it is no key.
POSITION, KIND = "position", "kind"


_OF_THE_FLAW = (
    "(max|maximum|peak|measured|axial|crack|flaw|defect|anomaly|feature|indication|riss|metalloss)*"
)
# Without case, accents and spaces. The first that matches decides.
_COMMON = {
    DEPTH: rf"{_OF_THE_FLAW}(depth|height|d|a|h|dt|tiefe|hohe|profondeur|hauteur)(max|peak)?",
    LENGTH: rf"{_OF_THE_FLAW}(length|len|l|2c|lange|longueur)",
    THICKNESS: r"(nominal|nom|local|measured|actual|pipe|plate|ref|reference)*"
    r"(wall|n?wt|t|(wall)?(thk|thick|thickness)|wand(dicke|starke)|dicke|epaisseur)(nom|nominal)?",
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


class CellKeys:
    """The keys that fit in a cell, among them those that the bodies declare."""

    def __init__(self, blocks: Mapping[str, Section], declared: Iterable[Key]) -> None:
        # A cell holds one value, so a key that may also be a list is read as that.
        self.kinds = {
            f"{block}.{key}": single
            for block, section in blocks.items()
            for key, kind in section.keys.items()
            if isinstance(single := kind.single if isinstance(kind, ByShape) else kind, Single)
        }
        # It is an option of the assessments, but it may differ along a pipeline.
        self.kinds[MARGIN] = REQUIRED_MARGIN
        self._headed = [key for key in declared if key.headings]
        self._by_name = (
            # A bare name that two blocks have, as `temperature`, is the earlier block's.
            # One word of a weld's, as `km` or `peak`, is likelier to be something else.
            # So is one of a factor's, and a tolerance is read only where the spec names it.
            {
                plain_name(key.rpartition(".")[2]): key
                for key in reversed(self.kinds)
                if not re.fullmatch(r"weld\.[a-z]+|(factors|inspection)\..+", key)
            }
            | {plain_name(key): key for key in self.kinds}
            | dict.fromkeys((NAME, "id", "case", "casename", "flaw", "flawid", "flawname"), NAME)
        )

    def called(self, name: str) -> str | None:
        return self._by_name.get(plain_name(name))

    def named(self, name: str) -> str | None:
        """Under `columns`, where the energy may go by its place in a spec too."""
        is_energy = re.fullmatch("(toughness)?(charpy)?energy", plain_name(name))
        return CHARPY if is_energy else self.called(name) or self.called(f"inspection.{name}")

    def of(self, heading: Heading) -> str | None:
        return self.called(heading.text) or self.called(heading.name)

    def short(self, key: str) -> str:
        """As briefly as a spec may name it."""
        bare = key.rpartition(".")[2]
        return bare if self.called(bare) == key else key

    def likely(self, heading: Heading) -> str | None:
        """A key, `POSITION` or `KIND`. It is only ever offered: the user says what is read."""
        name = plain_name(heading.name)
        for key in self._headed:
            if name and re.fullmatch(key.headings, name):
                return key.path if _has_its_unit(heading, key) else None
        return common_use(heading)

    def likeliest(self, table: Table, headings: Iterable[Heading]) -> dict[str, list[Heading]]:
        """By key, the columns that serve equally well, in the order of the first of each."""
        found: dict[str, list[Heading]] = {}
        for heading in sorted(headings, key=_rank):
            key = self.likely(heading) or self.misspelt(heading.name)
            if key != NAME and key not in self.kinds:
                continue
            if key == DEPTH and _is_a_diameter(table, heading):
                continue
            if key not in found or _rank(found[key][0]) == _rank(heading):
                found.setdefault(key, []).append(heading)
        return dict(sorted(found.items(), key=lambda item: item[1][0].index))

    def misspelt(self, name: str) -> str | None:
        """Only keys of several words, since a short one resembles too much."""
        keys = {self.short(key): key for key in self.kinds if "_" in key}
        close = nearest(name, keys, cutoff=0.85)
        return keys[close[0]] if close else None


def _has_its_unit(heading: Heading, key: Key) -> bool:
    """The words of a load are loose, as "Axial" is, so its unit must agree."""
    if key.path.startswith("load.") and isinstance(key.kind, Quantity) and heading.unit:
        return key.kind.dimension.knows(heading.unit)
    return True


def common_use(heading: Heading) -> str | None:
    """What a column is likely to be in a listing of any body."""
    name = plain_name(heading.name)
    use = next((use for use, words in _COMMON.items() if name and re.fullmatch(words, name)), None)
    if use in _DIMENSIONS:
        # Joints and hills are measured so; flaws and walls are not.
        large = plain_name(heading.unit) in ("m", "ft")
        fits = not heading.unit or any(one.knows(heading.unit) for one in _DIMENSIONS[use])
        return use if fits and not large else None
    return use


def hinted(heading: Heading) -> str | None:
    if LIMIT.marks(heading):
        return None
    return next((key for key, hint in _HINTS.items() if re.search(hint, heading.words)), None)


def is_greatest(heading: Heading) -> bool:
    return bool(re.search("max|peak", heading.words))


def is_height(heading: Heading) -> bool:
    """Beside a height, a depth says where a flaw lies and not how large it is."""
    return common_use(heading) == DEPTH and bool(
        re.search("height|hohe|hauteur|^h$", plain_name(heading.name))
    )


def _rank(heading: Heading) -> tuple[bool, ...]:
    """A word before a letter, a height before a depth, a greatest value, then one not in %."""
    is_a_letter = len(heading.name) == 1 and not is_height(heading)
    return is_a_letter, not is_height(heading), not is_greatest(heading), "%" in heading.unit


def _is_a_diameter(table: Table, heading: Heading) -> bool:
    """D is one. So is a d that is more than the wall or, with no wall given, is never different."""
    if plain_name(heading.name) != "d" or "%" in heading.unit:
        return False
    walls = [
        one for one in table.headings if common_use(one) == THICKNESS and one.unit == heading.unit
    ]
    if heading.name == "D" or not walls:
        return heading.name == "D" or len(table.rows) > len(set(table.cells(heading))) == 1
    sizes, thicknesses = (table.numbers(one, Quantity(), "")[0] for one in (heading, walls[0]))
    return bool((sizes > thicknesses).any())
