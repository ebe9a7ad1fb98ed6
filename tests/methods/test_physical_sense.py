"""Whatever makes a flaw worse never raises its margin, in any method. Seeded, on arrays."""

import zlib

import numpy as np
import pytest
from support import CONTINUOUS, PLATE_FLAWS, plain_results

SAMPLES = 60  # too many to be traced one by one, which is slow
POWER_LAW = CONTINUOUS | {"curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}}
THROUGH = [kind for kind in PLATE_FLAWS if kind.endswith("through")]
CYLINDER_FLAWS = [
    *(f"axial-{kind}" for kind in ("surface", "embedded", "through", "long")),
    *(f"circumferential-{kind}" for kind in ("surface", "embedded", "through", "all-round")),
]
JOINT = {"attachment_length": "30 mm", "offset": "1.5 mm", "peak": "3 mm", "span": "400 mm"}
DAWES = {"method": "ctod-design-curve"}
SETUPS = {
    "option-1": ({}, PLATE_FLAWS),
    "pinned": ({"component": {"ends": "pinned"}, "material": CONTINUOUS}, PLATE_FLAWS),
    "welded": ({"residual_stress": "as-welded-relaxed"}, PLATE_FLAWS),
    "option-2": ({"curve": "option-2", "material": POWER_LAW}, PLATE_FLAWS),
    "net-section": (
        {"curve": "strip-yield", "component": {"reference_stress": "net-section"}},
        PLATE_FLAWS,
    ),
    "cylinder": ({"component": {"outer_diameter": "700 mm", "side": "outside"}}, CYLINDER_FLAWS),
    "bore": ({"component": {"outer_diameter": "400 mm", "side": "inside"}}, CYLINDER_FLAWS),
    "joint": ({"weld": JOINT}, ["centre-surface", "embedded", "long-surface", "centre-through"]),
    "seam": (
        {"weld": JOINT, "component": {"outer_diameter": "2 m", "side": "inside"}},
        CYLINDER_FLAWS,
    ),
    "ainsworth": ({"curve": "ainsworth", "material": POWER_LAW}, ["centre-surface"]),
    "milne": ({"curve": "milne"}, ["centre-through"]),
    "dawes": (DAWES | {"condition": "plain"}, PLATE_FLAWS),
    "dawes-welded": (DAWES | {"condition": "pwht", "ferritic": True}, PLATE_FLAWS),
    "reference-stress-j": (
        {"method": "reference-stress-j", "material": POWER_LAW},
        [*THROUGH, "compact", "bend"],
    ),
    "dugdale": ({"method": "dugdale"}, ["centre-through", "compact"]),
    "read": ({"method": "j-design-curve"}, [*THROUGH, "centre-surface"]),
}
UNITS = {
    "membrane_stress": "MPa",
    "bending_stress": "MPa",
    "secondary_stress": "MPa",
    "force": "N",
    "pressure": "MPa",
    "moment": "kN m",
}


def flaws(kind, method, seed):
    draw = np.random.default_rng(zlib.crc32(seed.encode())).uniform
    if kind in ("compact", "bend"):
        sizes = {"width": np.full(SAMPLES, 100.0), "crack_length": draw(35, 55, SAMPLES)}
        return sizes | {"force": draw(5e3, 3e4, SAMPLES), "ctod": draw(0.005, 0.05, SAMPLES)}
    sample = {"width": draw(300, 900, SAMPLES) * (12 if method == "j-design-curve" else 1)}
    if kind.endswith("through"):
        sample["crack_length"] = draw(2, 14 if method == "j-design-curve" else 60, SAMPLES)
    else:
        sample["crack_depth"] = draw(1, 9, SAMPLES)
        sample["crack_length"] = sample["crack_depth"] * draw(1.5, 4, SAMPLES)
    if kind in CYLINDER_FLAWS:
        sample |= {"pressure": draw(0, 4, SAMPLES), "moment": draw(0, 100, SAMPLES)}
    if kind.endswith("embedded"):
        sample["ligament"] = draw(2, 7, SAMPLES)
    sample |= {"membrane_stress": draw(30, 250, SAMPLES), "ctod": np.exp(draw(-5.5, -1, SAMPLES))}
    if method not in ("dugdale", "reference-stress-j"):
        sample["bending_stress"] = draw(0, 100, SAMPLES) * (np.arange(SAMPLES) % 2)
        sample["secondary_stress"] = draw(0, 150, SAMPLES) * (np.arange(SAMPLES) % 3 > 0)
    return sample


def margins(samples, kind, changes):
    """One row for each sample. NaN where invalid or only a lower bound; 0 where no load passes."""
    keys = list(samples[0])
    rows = np.concatenate([np.column_stack([one[key] for key in keys]) for one in samples])
    lines = [",".join(f"{key} [{UNITS.get(key, 'mm')}]" for key in keys)]
    lines += [",".join(f"{cell:.9f}" for cell in row) for row in rows]
    component = changes.get("component", {}) | {"type": kind}
    results = plain_results(
        {"c.csv": "\n".join(lines)},
        **changes | {"component": component, "cases": {"file": "c.csv"}},
    )

    def margin(result):
        value = result.values.get("load_factor")
        if result.verdict == "invalid" or (value and value.at_least):
            return np.nan
        return value.value if value else 0

    return np.reshape([margin(result) for result in results], (len(samples), -1))


def worse(sample):
    def scaled(factor, *keys):
        return sample | {key: sample[key] * factor for key in keys if key in sample}

    def added(key):
        return sample | {key: sample[key] + 40}

    yield "a larger flaw", scaled(1.15, "crack_length", "crack_depth")
    yield (
        "a higher load",
        scaled(1.1, "membrane_stress", "bending_stress", "force", "pressure", "moment"),
    )
    yield "a lower toughness", scaled(0.8, "ctod")
    for key in ("membrane_stress", "secondary_stress", "bending_stress"):
        if key in sample:
            yield f"more {key}", added(key)
    if "crack_depth" in sample:
        yield "a deeper flaw", scaled(1.15, "crack_depth")
        yield "a longer flaw", scaled(1.15, "crack_length")


def allowance(change, sample, changes):
    """The two exceptions, as the share by which the margin may rise."""
    if change in ("a deeper flaw", "a longer flaw"):
        # One size alone changes the shape, and K falls at the point where the front gets sharper.
        # That point is the surface, which governs at a toe and where it has an allowance.
        return 0.05 if "weld" in changes or "side" in changes.get("component", {}) else 0.01
    if change in ("more membrane_stress", "more bending_stress") and "method" not in changes:
        # BS 7910's ρ goes with L_r/K_p, which another mix of tension and bending can lower.
        secondary = (sample["secondary_stress"] > 0) | ("residual_stress" in changes)
        return np.where(secondary, np.inf, 1e-7)
    return 1e-7


@pytest.mark.parametrize(
    ("setup", "kind"), [(setup, kind) for setup, (_, kinds) in SETUPS.items() for kind in kinds]
)
@pytest.mark.slow
def test_worse_is_never_safer(setup, kind):
    changes = SETUPS[setup][0]
    method = changes.get("method", "fad")
    sample = flaws(kind, method, setup + kind)
    sample["ctod"] *= 12 if setup == "welded" else 1
    others = dict(worse(sample))
    base, *found = margins([sample, *others.values()], kind, changes)
    assert np.count_nonzero(base > 0) > SAMPLES / 4
    risen = {
        change: float(np.nanmax(margin / np.maximum(base, 1e-9)))
        for change, margin in zip(others, found, strict=True)
        if (margin / np.maximum(base, 1e-9) > 1 + allowance(change, sample, changes)).any()
    }
    assert risen == {}


@pytest.mark.parametrize("kind", ["single-edge-surface", "double-edge-surface"])
@pytest.mark.parametrize("setup", ["option-1", "pinned", "welded", "net-section", "dawes"])
@pytest.mark.slow
def test_a_corner_crack_is_never_safer_than_mid_plate(setup, kind):
    changes = SETUPS[setup][0]
    sample = flaws(kind, changes.get("method", "fad"), setup)
    corner, middle = (margins([sample], one, changes)[0] for one in (kind, "centre-surface"))
    assert np.count_nonzero(corner < middle) > SAMPLES / 4
    assert not (corner > middle * (1 + 1e-7)).any()
