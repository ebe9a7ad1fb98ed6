"""Specs that are drawn from the schema, so that a new key joins the properties unasked."""

import random
from dataclasses import dataclass, field, replace
from functools import cache
from unittest import mock

from support import load_text, plain_results_of, spec_text

import fracreport
from fracreport.calculation.assess import assess_for_terminal
from fracreport.calculation.cautious_results import CautiousResults
from fracreport.catalogue.vocabulary import VOCABULARY
from fracreport.methods import METHODS
from fracreport.spec.kinds import Choice, Quantity

STEEL = {
    "material.yield_strength": "355 MPa",
    "material.tensile_strength": "490 MPa",
    "material.youngs_modulus": "207 GPa",
    "material.yielding": "continuous",
    "material.temperature": "-10 °C",
    "toughness.k": "90 MPa√m",
    "toughness.specimen_thickness": "30 mm",
}
WALL = {"component.thickness": "30 mm", "component.crack_length": "30 mm"}
PLATE = WALL | {"component.width": "600 mm", "load.membrane_stress": "140 MPa"}
PIPE = WALL | {"component.outer_diameter": "900 mm", "load.pressure": "9 MPa"}
DEEP = {"component.crack_depth": "5 mm"}
INSIDE = DEEP | {"component.side": "inside"}
BURIED = {"component.ligament": "2 mm"}
HOLE = {"component.hole_diameter": "60 mm", "component.crack_length": "10 mm"}
NOZZLE = {key: value for key, value in PIPE.items() if "crack" not in key} | DEEP
NOZZLE |= {"component.nozzle_diameter": "200 mm", "component.nozzle_thickness": "40 mm"}
NOZZLE |= {"load.peak_scf": 3}
BODIES = {
    "centre-through": PLATE,
    "single-edge-through": PLATE,
    "centre-surface": PLATE | DEEP,
    "single-edge-surface": PLATE | DEEP,
    "embedded": PLATE | DEEP | BURIED,
    "axial-through": PIPE,
    "axial-surface": PIPE | INSIDE,
    "circumferential-surface": PIPE | INSIDE | {"load.moment": "900 kN·m"},
    "circumferential-embedded": PIPE | INSIDE | BURIED | {"load.moment": "900 kN·m"},
    "sphere-surface": PIPE | INSIDE,
    "sphere-through": PIPE,
    "nozzle-corner": NOZZLE,
    "hole-through": PLATE | HOLE,
    "hole-corner": PLATE | HOLE | DEEP | {"component.crack_length": "6 mm"},
    "bend": WALL | {"component.width": "60 mm", "load.force": "20 kN"},
}
_RESISTANCE = {"exponent": 0.5, "tested_extension": "2 mm", "specimen": "bend"}
_OF_ITS_TESTS = _RESISTANCE | {"temperature": "-30 °C", "thickness": "30 mm"}
# What each method needs, beyond a body and a steel.
NEEDS = {
    "failure-pressure": {
        "toughness.charpy": {"energy": "30 J", "temperature": "-20 °C"},
        "component.thickness": "24 mm",
        "component.crack_length": "200 mm",
        "required_margin": 1,
    },
    "tearing": {
        "toughness.k": None,
        "toughness.j_r": _RESISTANCE | {"coefficient": "60 kN/m"},
        "toughness.temperature": "-30 °C",
        "tearing_limit": "1 mm",
        "required_margin": 1,
    },
    "ctod-design-curve": {"condition": "plain"},
    "fatigue-life": {"law": "two-stage-air", "required_life": "1e5 cycles", "threshold": "none"},
    "reference-stress-j": {"material.curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}},
    "j-design-curve": {"component.crack_length": "4 mm", "component.crack_depth": "1 mm"},
}

# Two values of a quantity, the lesser first. A key that is not named takes those of its unit.
BY_UNIT = {
    "mm": (10, 20),
    "MPa": (40, 80),
    "N": (2e5, 4e5),
    "N·mm": (2e8, 4e8),
    "°C": (-30, -15),
    "": (1.2, 1.5),
}
BY_KEY = {
    "material.yield_strength": (330, 380),
    "material.tensile_strength": (470, 520),
    "material.youngs_modulus": (195_000, 210_000),
    "material.poissons_ratio": (0.27, 0.33),
    "material.luders_strain": (0.01, 0.02),
    "toughness.t0": (-70, -50),
    "toughness.t27j": (-60, -40),
    "toughness.t0_margin": (5, 15),
    "toughness.shift": (5, 15),
    "toughness.probability": (0.02, 0.1),
    "toughness.mean_ctod": (0.3, 0.4),
    "component.width": (400, 800),
    "component.outer_diameter": (700, 1000),
    "component.thickness": (26, 34),
    "component.crack_length": (24, 36),
    "component.crack_depth": (4, 6),
    "component.ligament": (2, 4),
    "component.hole_diameter": (50, 70),
    "component.nozzle_diameter": (180, 220),
    "component.nozzle_thickness": (35, 45),
    "weld.offset": (1, 2.5),
    "weld.peak": (1, 3),
    "weld.span": (200, 300),
    "weld.other_thickness": (36, 44),
    "weld.yield_strength": (320, 450),
    "weld.tensile_strength": (470, 560),
    "load.membrane_stress": (110, 150),
    "load.net_stress": (110, 150),
    "load.pressure": (7, 10),
    "load.pressure_range": (3, 5),
    "load.strain": (0.002, 0.004),
    "load.displacement": (0.5, 1),
    "load.profile_range": (0.4, 0.8),
    "load.cycles_per_year": (1e4, 2e4),
    "inspection.depth_tolerance": (0.3, 0.6),
    "inspection.length_tolerance": (1, 2),
    "inspection.longest_interval": (2, 4),
    "inspection.detectable_depth": (1, 2),
    "flow_stress": (360, 400),
    "stress_ratio": (0.1, 0.6),
    "inspection_share": (0.25, 0.4),
    "gauge_length": (300, 400),
    "cmod": (0.02, 0.04),
    "effective_crack_size": (0.5, 1),
    "limit_load": (5e6, 8e6),
    "h1_fit_from": (1, 5),
    "tests": (3, 6),
    "estimated_mean_ctod": (0.03, 0.2),
    "depth_limit": (0.6, 0.75),
    "hydrogen_fraction": (0.2, 0.6),
    "test_pressure": (14, 16),
    "tearing_limit": (0.5, 1),
    "load.face_force": (4e3, 8e3),
    "load.face_force_at": (5, 10),
    "load.face_pressure": (10, 20),
    "load.face_pressure_range": (4, 8),
    "load.face_pressure_from": (2, 5),
    "load.face_pressure_to": (15, 20),
}
_POWER_LAW = {"coefficient": 5e-13, "exponent": 3, "rate_unit": "mm/cycle", "k_unit": "N/mm^1.5"}
_RANGE = {"membrane_range": "60 MPa"}
# Of the keys that are no plain quantity or choice. A file is in `FILES`.
COMPOSITE = {
    "material.name": ("Plate", "Weld metal"),
    "material.curve": (
        {"ramberg_osgood": {"alpha": 1, "n": 12}},
        {"swift": {"uniform_elongation": 0.12}},
    ),
    "toughness.ctod": ("0.1 mm", [f"{0.09 + 0.03 * n:.2f} mm" for n in range(17)]),
    "toughness.k": ("70 MPa√m", [f"{k} MPa√m" for k in (60, 80, 85, 90, 95, 110, 120)]),
    "toughness.j": ("30 kN/m", "60 kN/m"),
    "toughness.charpy": (
        {"energy": "60 J", "temperature": "-40 °C"},
        {"energy": ["80 J", "90 J", "85 J"], "temperature": "-50 °C"},
    ),
    "toughness.seam_charpy": tuple(
        {"energy": energy, "temperature": "-20 °C"} for energy in ("25 J", "35 J")
    ),
    "toughness.master_curve": tuple(
        {
            "file": "specimens.csv",
            "specimens": {"thickness": size, "width": "50 mm", "crack_length": "26 mm"},
        }
        for size in ("20 mm", "25 mm")
    ),
    "toughness.j_r": tuple(_OF_ITS_TESTS | {"coefficient": j} for j in ("60 kN/m", "90 kN/m")),
    "toughness.ctod_r": tuple(_OF_ITS_TESTS | {"coefficient": d} for d in ("0.1 mm", "0.2 mm")),
    "load.proof": tuple({"membrane_stress": stress} for stress in ("280 MPa", "330 MPa")),
    "component.k_per_stress": ("0.12 √m", "0.16 √m"),
    "load.stress_profile": ({"file": "low.csv"}, {"file": "high.csv"}),
    "load.secondary_profile": ({"file": "low.csv"}, {"file": "high.csv"}),
    "load.spectrum": tuple(
        [_RANGE | {"cycles": 900}, {"membrane_range": top, "cycles": 20}]
        for top in ("90 MPa", "120 MPa")
    ),
    "load.history": ({"file": "calm.csv"}, {"file": "rough.csv"}),
    "constraint": ({"level": 1}, {"level": 3, "beta": 0.3}),
    "h1_column": ({1: 3, 5: 5.5, 10: 6.5, 20: 6}, {1: 3, 5: 5, 10: 5.5, 20: 5}),
    "law": ("simplified-air", "simplified-marine"),
    "required_life": ("5e4 cycles", "2e5 cycles"),
    "threshold": ("none", "3 MPa√m"),
    "walker": tuple(_POWER_LAW | {"gamma": gamma} for gamma in (0.5, 0.8)),
    "growth_rate": ("0.1 mm/year", {"depth": "0.2 mm/year", "length": "1 mm/year"}),
    "failure": ("flow-stress", {"model": "flow-stress", "ratio": 1.1}),
    "upper_bound": tuple({"yield_strength": "450 MPa", "charpy": e} for e in ("90 J", "163 J")),
    "residual_stress": (False, "200 MPa"),
}
# These choose the problem or the answers, or are evidence beside the assessment.
NOT_DRAWN = {
    *("component.type", "find", "temperatures", "gauges", "fit_strains"),
    *("lengths", "ligaments", "sides", "inspection.date", "inspection.previous", "dig_list"),
}
FILES = {
    "specimens.csv": "Temperature [°C],KJc [MPa√m]\n"
    + "".join(f"-50,{k}\n" for k in (78, 92, 101, 108, 115, 124, 133, 150)),
    "low.csv": "x/t,Stress [MPa]\n0,150\n0.25,110\n1,80\n",
    "high.csv": "x/t,Stress [MPa]\n0,200\n0.25,130\n1,80\n",
    "calm.csv": "Stress [MPa]\n" + "100\n130\n80\n140\n" * 9,
    "rough.csv": "Stress [MPa]\n" + "60\n130\n40\n140\n" * 9,
}
# What a key needs beside it, to be taken at all.
COMPANIONS = {
    "material.luders_strain": {"material.yielding": "discontinuous"},
    "toughness.t0_margin": {"toughness.t0": "-60 °C"},
    "toughness.shift": {"toughness.t0": "-60 °C"},
    "toughness.probability": {"toughness.t0": "-60 °C"},
    "toughness.statistics": {"toughness.ctod": COMPOSITE["toughness.ctod"][1]},
    "toughness.mean_ctod": {"toughness.ctod": "0.1 mm"},
    "weld.other_thickness": {"weld.offset": "2 mm"},
    "weld.taper_length": {"weld.offset": "2 mm", "weld.other_thickness": "40 mm"},
    "weld.peak": {"weld.span": "250 mm"},
    "weld.span": {"weld.peak": "2 mm"},
    "weld.magnification": {"weld.attachment_length": "40 mm"},
    "load.proof": {"residual_stress": "as-welded"},
    "toughness.j_r": {"toughness.k": None},
    "toughness.ctod_r": {"toughness.k": None},
    "load.displacement": {"gauge_length": "350 mm", "load.membrane_stress": None},
    "gauge_length": {"load.displacement": "0.6 mm", "load.membrane_stress": None},
    "load.stress_profile": {"load.membrane_stress": None},
    "load.profile_range": {
        "load.stress_profile": {"file": "low.csv"},
        "load.membrane_stress": None,
        "load.membrane_range": None,
    },
    "load.spectrum": {"load.membrane_range": None},
    "load.history": {"load.membrane_range": None},
    "h1_length": {"h1": 2},
    "estimated_mean_ctod": {"constraint": {"level": 2, "beta0": {10: 0.2, 20: 0.1}}},
    "h1_fit_from": {"h1_column": COMPOSITE["h1_column"][0]},
    "load.face_force": {"load.face_force_at": "5 mm"},
    "load.face_force_at": {"load.face_force": "4 kN"},
    "load.face_pressure_range": {"load.face_pressure": "10 MPa"},
    "load.face_pressure_from": {"load.face_pressure": "10 MPa"},
    "load.face_pressure_to": {"load.face_pressure": "10 MPa"},
    "constraint": {"toughness.ctod": "0.1 mm"},
    "toughness.seam_charpy": {"component.in_seam": True},
    "walker": {"law": "walker"},
    "hydrogen_fraction": {"law": "hydrogen"},
    "growth_rate": {"load.cycles_per_year": 1e4},
}


def kinds(method):
    """By dotted key, all that a spec may give an assessment by this method."""
    blocks = {
        f"{name}.{key}": kind
        for name, block in VOCABULARY.blocks.items()
        for key, kind in block.keys.items()
    }
    everything = blocks | dict(METHODS[method].options.keys)
    # A strength is drawn as one value, and not as a table against temperature.
    everything |= {key: kind.single for key, kind in blocks.items() if key.endswith("_strength")}
    return {key: kind for key, kind in everything.items() if key not in NOT_DRAWN}


def samples(key, kind):
    if isinstance(kind, Choice):
        return kind.choices
    if isinstance(kind, Quantity):
        unit = kind.dimension.working_unit
        return tuple(f"{value} {unit}".strip() for value in BY_KEY.get(key) or BY_UNIT[unit])
    return COMPOSITE[key]


@dataclass(frozen=True)
class Drawn:
    """One assessment, by dotted keys."""

    keys: dict
    confirmed: tuple = field(default=())

    @property
    def method(self):
        return self.keys["method"]

    def typed(self, keys):
        """`None` removes a key, and a key replaces those that it excludes."""
        merged = dict(self.keys)
        for key, value in keys.items():
            block, _, name = key.rpartition(".")
            groups = VOCABULARY.blocks[block].exclusive if block and value is not None else ()
            for rival in (one for group in groups if name in group for one in group):
                merged.pop(f"{block}.{rival}", None)
            merged[key] = value
        if keys.keys() & {
            "toughness.charpy",
            "toughness.t0",
            "toughness.t27j",
            "toughness.master_curve",
        }:
            merged.pop("toughness.specimen_thickness", None)
        return replace(self, keys={k: v for k, v in merged.items() if v is not None})

    def having(self, key, value):
        lacking = {
            k: v for k, v in COMPANIONS.get(key, {}).items() if k not in self.keys or v is None
        }
        return self.typed(lacking | {key: value})

    @property
    def text(self):
        changes = {}
        for key, value in self.keys.items():
            block, _, name = key.rpartition(".")
            (changes.setdefault(block, {}) if block else changes)[name] = value
        if self.confirmed:
            changes["confirmed"] = dict.fromkeys(self.confirmed, "Shown elsewhere.")
        return spec_text({"fracreport": 1, "document": {"title": "Drawn"}}, **changes)

    def result(self):
        """`None` if the spec is refused."""
        return _result_of(self.text)

    def with_each(self, rows):
        """A result for each row of dotted keys, from one run in which nothing is reversed."""
        table = [",".join(["name", *rows[0]])]
        table += [",".join([f"c{n}", *map(str, row.values())]) for n, row in enumerate(rows)]
        text = self.typed({"cases": {"file": "rows.csv"}}).text
        try:
            with mock.patch("fracreport.calculation.assess.traced_result", _untraced):
                return plain_results_of(load_text(text, FILES | {"rows.csv": "\n".join(table)}))
        except fracreport.SpecError:
            return None


def _untraced(working, outcome, case, brief, *, illustrated):
    """To print the steps takes most of the time."""
    return brief, ()


@cache
def _result_of(text):
    """Without the sentence on cautious answers, to name whose causes takes most of the time."""
    try:
        with mock.patch.object(CautiousResults, "in_words", lambda _, __, result: result):
            return assess_for_terminal(load_text(text, FILES), cases=()).results[0]
    except fracreport.SpecError:
        return None


def is_valid(result):
    return result is not None and result.verdict != "invalid"


@cache
def plain_specs(method):
    """A spec for each body that the method takes."""
    specs = []
    for kind, body in BODIES.items():
        needs = {k: v for k, v in NEEDS.get(method, {}).items() if "crack_" not in k or k in body}
        if METHODS[method].cyclic:
            if "embedded" in kind:
                continue  # it takes many times as long, and has tests of its own
            cycling = "pressure_range" if "load.pressure" in body else "membrane_range"
            needs[f"load.{cycling}"] = "4 MPa" if "load.pressure" in body else "60 MPa"
        specs.append(
            Drawn({"method": method, "component.type": kind, **STEEL, **body}).typed(needs)
        )
    return [spec for spec in specs if is_valid(spec.result())]


def draw(method, seed, features=2):
    """A valid spec with so many more keys, each at one of its samples."""
    chance = random.Random(f"{method} {seed}")
    spec, known = chance.choice(plain_specs(method)), kinds(method)
    for key in chance.sample(sorted(known), len(known)):
        larger = spec.having(key, chance.choice(samples(key, known[key])))
        result = larger.result()
        if key not in spec.keys and is_valid(result) and key not in (result.unused or ()):
            spec, features = larger, features - 1
            if not features:
                break
    return spec
