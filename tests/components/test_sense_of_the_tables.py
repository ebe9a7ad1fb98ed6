"""What must hold of the finite-element solutions at any shape. The shapes are drawn, and seeded."""

import itertools

import numpy as np
import pytest
from by_elements import TOUGH, WALL, component
from support import plain_results

SIDES = ("inside", "outside")
ENDLESS = {"axial-surface": "axial-long", "circumferential-surface": "circumferential-all-round"}
SHELLS = (*ENDLESS, "sphere-surface")
# The splines, and the analyses behind them, are good to about this.
NOISE = 0.015


def drawn(count=150, longest=1 / 200):
    """Depth over thickness, a/c, and Ri/t."""
    chance = np.random.default_rng(30)
    logarithms = chance.uniform(np.log([longest, 2]), np.log([2, 3000]), (count, 2))
    return np.column_stack([chance.uniform(0.01, 0.78, count), np.exp(logarithms)])


def assessed(kind, shapes, load, side="inside", key="K"):
    """NaN where the shape is out of range."""
    has_ends = not kind.endswith(("long", "round", "long-surface"))
    is_flat = kind in ("centre-surface", "long-surface")
    columns = {"crack_depth": WALL * shapes[:, 0]}
    if has_ends:
        columns["crack_length"] = 2 * WALL * shapes[:, 0] / shapes[:, 1]
    if not is_flat:
        columns["outer_diameter"] = 2 * WALL * (shapes[:, 2] + 1)
    rows = (",".join(f"{cell:.9g}" for cell in row) for row in zip(*columns.values(), strict=True))
    table = "\n".join([",".join(f"{name} [mm]" for name in columns), *rows])
    flaw = component(kind, 0.5, 1 if has_ends else None, None if is_flat else 10, side)
    results = plain_results(
        {"t.csv": table},
        component=flaw,
        load={"membrane_stress": None} | load,
        toughness=TOUGH,
        cases={"file": "t.csv"},
    )
    found = np.array([one.values[key].value if key in one.values else np.nan for one in results])
    assert np.isfinite(found).mean() > 0.6
    return found


@pytest.mark.parametrize("load", [{"pressure": "0.01 MPa"}, {"membrane_stress": "1 MPa"}])
@pytest.mark.parametrize(("kind", "side"), list(itertools.product(ENDLESS, SIDES)))
def test_a_finite_flaw_is_never_worse_than_an_endless_one(kind, side, load):
    shapes = drawn()
    for key, noise in (("K", NOISE), ("Lr", 1e-9)):
        finite, endless = (assessed(one, shapes, load, side, key) for one in (kind, ENDLESS[kind]))
        assert np.nanmax(finite / endless) < 1 + noise, key


def test_nor_is_it_in_a_plate():
    finite, endless = (
        assessed(kind, drawn(), {"membrane_stress": "1 MPa"})
        for kind in ("centre-surface", "long-surface")
    )
    assert (finite <= endless * (1 + 1e-9)).all()


@pytest.mark.parametrize(("kind", "side"), list(itertools.product(SHELLS, SIDES)))
def test_a_shell_tends_to_the_plate(kind, side):
    shapes, load = drawn(60, 1 / 32), {"membrane_stress": "1 MPa", "bending_stress": "1 MPa"}
    flat, gaps = assessed("centre-surface", shapes, load), []
    for bore in (30, 1000, 24_000):
        shapes[:, 2] = bore
        gaps.append(np.nanmax(np.abs(assessed(kind, shapes, load, side) / flat - 1)))
    assert gaps == sorted(gaps, reverse=True)
    assert gaps[-1] < 0.025


@pytest.mark.parametrize(
    ("kind", "side"), [("centre-surface", None), *itertools.product(SHELLS, SIDES)]
)
def test_k_at_the_deepest_point_rises_with_the_flaw(kind, side):
    shapes, load = drawn(), {"membrane_stress": "1 MPa"}
    shapes[:, 1] = np.minimum(shapes[:, 1], 1.9)
    before = assessed(kind, shapes, load, side, "K_A")
    scaled, longer = (
        assessed(kind, shapes * change, load, side, "K_A") / before
        for change in ((1.025, 1, 1), (1, 1 / 1.3, 1))
    )
    assert np.nanmin(scaled) > 1
    # Outside a sphere, a flaw that reaches far round it bulges less.
    assert np.nanmin(longer) > (
        0.97 if (kind, side) == ("sphere-surface", "outside") else 1 - NOISE
    )


@pytest.mark.parametrize(
    ("kind", "side"), [("centre-surface", None), *itertools.product(SHELLS, SIDES)]
)
def test_the_governing_k_rises_with_depth_at_one_length(kind, side):
    shapes, load = drawn(), {"membrane_stress": "1 MPa"}
    shapes[:, 1] = np.minimum(shapes[:, 1], 1.9)
    deeper = assessed(kind, shapes * (1.025, 1.025, 1), load, side) / assessed(
        kind, shapes, load, side
    )
    assert np.nanmin(deeper) > 0.999
