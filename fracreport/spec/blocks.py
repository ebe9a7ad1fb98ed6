"""The blocks of a spec and their keys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..errors import BadValueError, Place
from ..record import ROLES
from . import limits, units
from .allowances import FACTORS, INSPECTION
from .curves.reading import CURVE_FILE_KEYS, read_curve
from .declarations import COMPRESSION, Key, a_length
from .document.logos import read_logo
from .document.passages import CONCLUSIONS, SECTIONS
from .document.positions import GPS_POSITIONS
from .document.word_styles import WORD_STYLES
from .kinds import (
    Choice,
    Date,
    Entries,
    Entry,
    FileName,
    Kind,
    ListOf,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    flag,
)
from .loads.cycling_loads import CyclingLoads
from .loads.histories import history_kind
from .loads.profiles import PROFILE, TABLE_OR_NAMED
from .loads.proof import PROOF
from .loads.spectra import spectrum_kind
from .seams import PLACE
from .strengths import strength
from .toughness.charpy import CHARPY
from .toughness.master_curve import MASTER_CURVE
from .toughness.resistance import resistance_curve
from .toughness.results import results_of
from .toughness.specimens import TEMPERATURE

TOUGHNESS_MEASURES, RESISTANCE_CURVES = ("ctod", "k", "j"), ("j_r", "ctod_r")
CONTENTS, IN_HYDROGEN = "component.contents", "toughness.in_hydrogen"

_PERCENT = "Give a strain as a ratio, or with a % sign."


def _from_the_load_line(what: str) -> Quantity:
    return Quantity(units.LENGTH, 0, 1e6, about=f"{what}, measured from the load line.")


LONG_TEXT = Text(limits.TEXT_CHARACTERS)

PLAIN_DOCUMENT = Section(
    {
        "title": Text(about="The title of the report."),
        "number": Text(60, about="The document number, printed on every page."),
        "revision": Text(20, about="The revision, printed on every page."),
        "date": Date(about="The date of issue. The clock is never used."),
        "client": Text(),
        "project": Text(),
        "scope": Text(limits.TEXT_CHARACTERS, about="What the report assesses, and why."),
        "assumptions": ListOf(LONG_TEXT),
        "revisions": ListOf(
            Section(
                {"revision": Text(20), "date": Date(), "description": LONG_TEXT}, ("revision",)
            ),
            about="The history of the document.",
        ),
        "signoff": Section(dict.fromkeys(ROLES, Text(100)), about="Who is to sign in each role."),
        "logo": Then(FileName(), read_logo, about="A PNG, JPEG or SVG file."),
        "paper": Choice(("a4", "letter")),
    },
    required=("title",),
)
DOCUMENT = replace(
    PLAIN_DOCUMENT,
    keys={
        **PLAIN_DOCUMENT.keys,
        "units": Choice(("si", "us"), about="Of findings, summaries and plots; si if not given."),
        "working": Choice(
            ("appendix", "separate", "inline"),
            about="Where the working stands: after the body, in a second volume, or among the "
            "results; appendix if not given.",
        ),
        "word_styles": WORD_STYLES,
        "sections": SECTIONS,
        "conclusions": CONCLUSIONS,
        "gps_positions": GPS_POSITIONS,
    },
)


def _curve(entries: Entries, place: Place, reading: Reading) -> Entries | None:
    """The value of `file` becomes the test that the file holds."""
    if "file" in entries:
        curve = read_curve(entries, reading)
        return None if curve is None else entries | {"file": Entry(curve, curve.name, place)}
    if len(entries) != 1 or entries.keys() & CURVE_FILE_KEYS:
        raise BadValueError("This is no curve.", "Give one of `file`, `ramberg_osgood` or `swift`.")
    return entries


_RAMBERG_OSGOOD = Section(
    {
        "alpha": Quantity(units.PLAIN, 0, 100),
        "n": Quantity(units.PLAIN, 1, 100, "n is the exponent on stress, above 1."),
    },
    required=("alpha", "n"),
)
_SWIFT = Section(
    {"uniform_elongation": Quantity(units.STRAIN, 0.005, 0.9, _PERCENT)},
    required=("uniform_elongation",),
)
CURVE = Then(
    Section(
        {"ramberg_osgood": _RAMBERG_OSGOOD, "swift": _SWIFT} | CURVE_FILE_KEYS,
        exclusive=(("file", "ramberg_osgood", "swift"),),
    ),
    _curve,
    about="The stress–strain curve.",
)

MATERIAL = Section(
    {
        "name": Text(),
        "temperature": replace(TEMPERATURE, about="In service, at which the properties hold."),
        "yield_strength": strength("The lower yield strength or the 0.2 % proof strength."),
        "tensile_strength": strength("The tensile strength.", may_rise=True),
        "youngs_modulus": Quantity(units.STRESS, 10_000, 700_000, about="About 206 GPa for steel."),
        "poissons_ratio": Quantity(units.PLAIN, 0, 0.5, about="0.3 if not given."),
        "yielding": Choice(
            ("continuous", "discontinuous"),
            about="`discontinuous` if the steel has a yield plateau, else `continuous`.",
        ),
        "luders_strain": Quantity(
            units.STRAIN, 0, 0.1, _PERCENT, about="The length of the yield plateau."
        ),
        "curve": CURVE,
    }
)

CTOD = Quantity(units.LENGTH, 1e-4, 20)
_J = Quantity(units.ENERGY_RELEASE, 0.01, 20_000)
_TRANSITION = Quantity(units.TEMPERATURE, -250, 300)

TOUGHNESS = Section(
    {
        "ctod": results_of("ctod", CTOD, "The critical CTOD"),
        "k": results_of("k", Quantity(units.STRESS_INTENSITY, 1, 2000), "The critical K"),
        "j": results_of("j", _J, "The critical J"),
        "j_r": resistance_curve("j", _J, "J"),
        "ctod_r": resistance_curve("ctod", CTOD, "CTOD"),
        "charpy": CHARPY,
        "seam_charpy": replace(
            CHARPY, about="Likewise of a pipe's seam, for flaws that are in it."
        ),
        "in_hydrogen": flag("Whether the toughness was measured in hydrogen."),
        "t27j": replace(_TRANSITION, about="At which full-size Charpy specimens take 27 J."),
        "t0": replace(_TRANSITION, about="The reference temperature of the Master Curve."),
        "master_curve": MASTER_CURVE,
        "t0_margin": Quantity(
            units.TEMPERATURE_RISE, 0, 100, about="Added to a Master Curve's T0; 0 if not given."
        ),
        "shift": Quantity(
            units.TEMPERATURE_RISE,
            0,
            300,
            "Give the rise of the transition; no credit is taken for a fall.",
            about="The rise of the transition since the tests, by embrittlement.",
        ),
        "probability": Quantity(
            units.PROBABILITY,
            1e-6,
            0.99,
            "Give it as a ratio, or with a % sign.",
            about="Of cleavage, on the Master Curve; 0.05 if not given.",
        ),
        "size_correction": Choice(
            ("thickness", "crack-front"),
            about="The length to which the toughness in cleavage is corrected.",
        ),
        "statistics": Choice(
            ("rank", "lognormal"), about="For more than 15 results; rank if not given."
        ),
        "mean_ctod": Quantity(
            units.LENGTH, CTOD.least, CTOD.most, about="The mean of the CTOD results, as tested."
        ),
        "temperature": replace(TEMPERATURE, about="Of the toughness tests."),
        "specimen_thickness": a_length("The thickness B of the toughness specimens.", 2000),
        "specimen_crack_length": a_length("Their crack length; B if not given.", 2000),
    },
    exclusive=(
        (*TOUGHNESS_MEASURES, "charpy", "t0", "master_curve"),
        *((key, "t27j") for key in (*TOUGHNESS_MEASURES, "t0", "master_curve")),
        RESISTANCE_CURVES,
    ),
)

WELD = Section(
    {
        "attachment_length": a_length("From toe to toe, for a flaw at the toe."),
        "magnification": Choice(
            ("2d", "3d"),
            {"two-dimensional": "2d", "three-dimensional": "3d"},
            about="The fits for K at the toe; 2d if not given.",
        ),
        "offset": Quantity(
            units.LENGTH, 0, 2000, about="Between the centre lines of the two walls."
        ),
        "other_thickness": a_length("Of the wall across the weld.", 2000),
        "taper_length": Quantity(units.LENGTH, 0, 1e4, about="At a girth weld; 0 if not given."),
        "peak": Quantity(units.LENGTH, 0, 2000, about="The height of an angular misalignment."),
        "span": a_length("The whole length over which the peak is measured."),
        "km": Quantity(units.PLAIN, 1, 20, about="Your own factor for all misalignment."),
        "yield_strength": strength("Of the weld metal."),
        "tensile_strength": strength("Of the weld metal.", may_rise=True),
        "flaw_direction": Choice(("along", "across"), about="To the weld; along if not given."),
    },
    exclusive=(("km", "offset"), ("km", "peak")),
)

# Not primary loads, or those of one method alone.
_OTHER_LOADS: dict[str, Kind] = {
    "scf": Quantity(units.PLAIN, 1, 100, about="The concentration of all primary stress."),
    "peak_scf": Quantity(
        units.PLAIN, 1, 100, about="The concentration at a notch, which raises K but not Lr."
    ),
    "stress_profile": PROFILE,
    "secondary_profile": TABLE_OR_NAMED,
    "proof": PROOF,
    "strain": Quantity(units.STRAIN, 0, 0.3, _PERCENT, about="The applied strain."),
    "displacement": Quantity(units.LENGTH, 0, 1e5, about="The applied displacement."),
    "face_force": Quantity(
        units.FORCE, 0, 1e11, COMPRESSION, about="On each crack face of a compact specimen."
    ),
    "face_force_at": _from_the_load_line("The place of that force"),
    "face_pressure_from": _from_the_load_line("Where `face_pressure` starts (0 if not given)"),
    "face_pressure_to": _from_the_load_line("Where it ends (the crack tip if not given)"),
}
# Any method may read these, whatever its body.
OF_ANY_COMPONENT: dict[str, Kind] = {
    "in_seam": PLACE,
    "contents": Choice(
        ("hydrogen", "other-gas", "liquid"),
        dict.fromkeys(("h2", "hydrogen-blend"), "hydrogen")
        | dict.fromkeys(("natural-gas", "methane", "air", "nitrogen", "steam"), "other-gas")
        | dict.fromkeys(("oil", "crude-oil", "water"), "liquid"),
        about="What a pipe or vessel carries. A gas with any share of hydrogen is `hydrogen`.",
    ),
}

BLOCK_NAMES = ("material", "toughness", "component", "weld", "load", "factors", "inspection")


def blocks_with(
    types: Sequence[str], keys: Sequence[Key], cycling: CyclingLoads
) -> dict[str, Section]:
    """The types of component, and their sizes and loads, are declared on a floor above."""

    def under(block: str) -> dict[str, Kind]:
        return {key.name: key.kind for key in keys if key.path.startswith(f"{block}.")}

    choice = Choice(tuple(types), about=f"One of: {', '.join(types)}.")
    component = Section({"type": choice, **under("component"), **OF_ANY_COMPONENT})
    load = Section(
        {
            **under("load"),
            **_OTHER_LOADS,
            **cycling.kinds,
            "spectrum": spectrum_kind(cycling),
            "history": history_kind(cycling),
            "cycles_per_year": Quantity(units.CYCLES, 1e-3, 1e12, about="Of all ranges together."),
        },
        exclusive=(
            ("membrane_stress", "net_stress"),
            ("net_stress", "force"),
            ("spectrum", "history"),
        ),
    )
    blocks = (MATERIAL, TOUGHNESS, component, WELD, load, FACTORS, INSPECTION)
    return dict(zip(BLOCK_NAMES, blocks, strict=True))
