"""The compact specimen's strip-yield model, against finite elements that take nothing from it.

They settle whether the fitted equations or the direct solution is at fault where the two differ.
Lengths are in widths; the modulus, the flow stress and the thickness are 1.
"""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import sparse
from scipy.sparse.linalg import splu
from support import result_of, values

W, T, E, FLOW = 50, 25, 206_000, 500
HOLE_HEIGHT, HOLE_RADIUS = 0.275, 0.125
PLANE_STRESS = np.array([[1, 0.3, 0], [0.3, 1, 0], [0, 0, 0.35]]) / 0.91
ACROSS, UP = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])


def rectangle(length, height):
    matrix = np.zeros((8, 8))
    for x, y in zip(ACROSS / 3**0.5, UP / 3**0.5, strict=True):
        by_x, by_y = ACROSS * (1 + UP * y) / (2 * length), UP * (1 + ACROSS * x) / (2 * height)
        strains = np.zeros((3, 8))
        strains[0, ::2] = strains[2, 1::2] = by_x
        strains[1, 1::2] = strains[2, ::2] = by_y
        matrix += strains.T @ PLANE_STRESS @ strains * length * height / 4
    return matrix


def stiffness(xs, ys):
    """Of the upper half, with the hole cut out in steps."""
    size, rows, columns, entries = xs[1] - xs[0], [], [], []
    for layer, height in enumerate(np.diff(ys)):
        solid = np.hypot(xs[:-1] + size / 2, ys[layer] + height / 2 - HOLE_HEIGHT) > HOLE_RADIUS
        first = np.flatnonzero(solid) + layer * xs.size
        nodes = first[:, None] + [0, 1, xs.size + 1, xs.size]
        freedoms = np.stack([2 * nodes, 2 * nodes + 1], axis=2).reshape(-1, 8)
        rows.append(np.repeat(freedoms, 8, axis=1).ravel())
        columns.append(np.tile(freedoms, 8).ravel())
        entries.append(np.tile(rectangle(size, height).ravel(), first.size))
    places = np.concatenate(rows), np.concatenate(columns)
    return sparse.csc_matrix((np.concatenate(entries), places))


def load_and_ctod(crack, zone, divisions):
    size, heights = 1 / divisions, [0.0]
    while heights[-1] < 0.6:
        heights.append(heights[-1] + size * (1 + 4 * heights[-1]))
    xs = np.linspace(-0.25, 1, round(1.25 * divisions) + 1)
    ys = np.array(heights) * 0.6 / heights[-1]
    matrix = stiffness(xs, ys)
    tip, end = (round((x + 0.25) * divisions) for x in (crack, crack + zone))

    by_pin, by_zone = forces = np.zeros((2, matrix.shape[0]))
    arc = np.flatnonzero(abs(xs) < 0.045)
    over_the_hole = np.searchsorted(ys, HOLE_HEIGHT + np.sqrt(HOLE_RADIUS**2 - xs[arc] ** 2) + size)
    by_pin[2 * (over_the_hole * xs.size + arc) + 1] = 1 / arc.size
    by_zone[2 * np.arange(tip, end) + 1] = size
    by_zone[2 * tip + 1] = size / 2

    ligament = 2 * np.arange(end, xs.size) + 1
    held = np.r_[ligament, ligament[-1] - 1, np.flatnonzero(matrix.diagonal() == 0)]
    free = np.setdiff1d(np.arange(matrix.shape[0]), held)
    moved = np.zeros_like(forces.T)
    moved[free] = splu(matrix[free][:, free], "MMD_AT_PLUS_A").solve(forces.T[free])
    # Dugdale's condition: the first node of the ligament bears just the flow stress.
    of_pin, of_zone = (matrix @ moved)[ligament[0]]
    load = (of_zone - size) / of_pin
    return np.array([load, 2 * moved[2 * tip + 1] @ [load, -1]])


@pytest.mark.parametrize(
    ("crack", "zone", "fitted_zone_over"), [(0.2, 0.25, 1.2), (0.5, 0.13, 0.99)]
)
def test_where_the_fit_departs_the_direct_solution_is_right(crack, zone, fitted_zone_over):
    # The error of these elements is in proportion to their size.
    load, ctod = 2 * load_and_ctod(crack, zone, 200) - load_and_ctod(crack, zone, 100)
    result = result_of(
        method="dugdale",
        flow_stress=f"{FLOW} MPa",
        component={"type": "compact", "width": f"{W} mm", "crack_length": f"{crack * W} mm"},
        load={"membrane_stress": None, "force": f"{load * W * T * FLOW:.0f} N"},
    )
    found, ctod = values(result), ctod * W * FLOW / E

    assert found["plastic_zone_direct"] == approx(zone * W, rel=0.02)
    assert found["ctod_governing"] == found["ctod_direct"] == approx(ctod, rel=0.02)
    assert found["plastic_zone"] > fitted_zone_over * zone * W
    assert found["ctod_applied"] < 0.99 * ctod
    assert ("dugdale-fit" in " ".join(result.warnings)) == (crack < 0.3)
