import itertools
from dataclasses import replace
from math import acosh, cos, exp, log, pi, sin, sqrt

import calculix
import numpy as np
import pytest
from support import values_of

from fracreport import FracreportError
from fracreport.elements import sparse
from fracreport.record.beta import Shape, Steel
from fracreport.weibull.fe.bodies import PANELS, body_of
from fracreport.weibull.fe.fields import Analysis
from fracreport.weibull.fe.hexahedra import point_volumes
from fracreport.weibull.fe.loading import NotConvergedError, material_of, run
from fracreport.weibull.fe.openings import by_intercept, by_tangent
from fracreport.weibull.fe.solver import Solver
from fracreport.weibull.ratio.computing import COARSE, FINE
from fracreport.weibull.stress import weibull_stress

E = 206_000.0
LINEAR = Steel(E, 0.3, 500, (0.0, 10.0), (500.0, 10_500.0))
PLANE = replace(FINE, layers=1)
SPECIMEN = Shape("bend", 50, 25, 25)


def solver_of(body, steel, **options):
    return Solver(body.nodes, body.hexes, body.held, body.driven, material_of(steel), **options)


def loaded(solver, positions):
    for position in positions:
        solver.accept(position, solver.attempt(position))
    return solver


def elastic(shape, resolution, nu):
    """The unloaded flank, and its opening under a unit force on the whole body."""
    body = body_of(shape, resolution)
    solver = loaded(solver_of(body, replace(LINEAR, poissons_ratio=nu)), [1e-5])
    force = solver.force * body.copies / (1 if shape.type == "bend" else 2)
    opening = 2 * body.in_section(solver.displacements.reshape(-1, 3))[body.flank, 1] / force
    return body.in_section(body.nodes)[body.flank, 0], opening


@pytest.mark.parametrize("solve", [None, sparse.superlu])
def test_a_distorted_patch_stretches_evenly_to_a_large_strain(solve):
    grid = np.array(list(itertools.product(range(3), repeat=3)), dtype=float)
    corners = np.array([0, 9, 12, 3, 1, 10, 13, 4])
    hexes = np.array([corners + start for start in (0, 1, 3, 4, 9, 10, 12, 13)])
    nodes = grid + (grid == 1) * np.random.default_rng(0).uniform(-0.2, 0.2, grid.shape)
    dofs = np.arange(nodes.size).reshape(-1, 3)
    driven = dofs[grid[:, 1] == 2, 1]
    solver = Solver(
        nodes, hexes, dofs[grid == 0], driven, material_of(LINEAR), tolerance=1e-10, solve=solve
    )
    loaded(solver, np.geomspace(0.004, 0.6, 12))
    # ln 1.3 = τ/E + ε_p with τ = 500 + 1000 ε_p, where τ is the true stress times the swelling.
    kirchhoff = (log(1.3) + 0.5) / (1 / E + 1 / 1000)
    true_stress = kirchhoff / exp(0.4 * kirchhoff / E)
    assert np.sort(solver.state.principal) == pytest.approx(
        np.tile([0, 0, true_stress], (8, 8, 1)), abs=1e-5
    )
    assert solver.state.plastic_strain == pytest.approx((kirchhoff - 500) / 1000)
    assert solver.force == pytest.approx(4 * kirchhoff / 1.3)
    assert solver.iterations < 50  # a wrong tangent would converge only linearly


def handbook_mouth(shape):
    """Tada, Paris and Irwin's openings, for a unit force."""
    width, pair = shape.width, shape.type in ("centre-through", "double-edge-through")
    a = shape.crack_length / (2 if shape.type == "centre-through" else 1)
    x = a / width * (2 if pair else 1)
    stress, angle = 1 / (width * shape.thickness), pi * x / 2
    factors = {
        "bend": 6 * (0.76 - 2.28 * x + 3.87 * x**2 - 2.04 * x**3 + 0.66 / (1 - x) ** 2),
        "centre-through": -0.071
        - 0.535 * x
        + 0.169 * x**2
        - 0.09 * x**3
        + 0.02 * x**4
        - 1.071 * log(1 - x) / x,
        "double-edge-through": (
            0.459 * sin(angle)
            - 0.065 * sin(angle) ** 3
            - 0.007 * sin(angle) ** 5
            + acosh(1 / cos(angle))
        )
        / angle,
        "single-edge-through": (1.46 + 3.42 * (1 - cos(angle))) / cos(angle) ** 2,
    }
    return 4 * stress * a / E * factors[shape.type]


@pytest.mark.parametrize(
    "shape",
    [
        SPECIMEN,
        replace(SPECIMEN, crack_length=7.5),
        replace(SPECIMEN, crack_length=33),
        Shape("centre-through", 250, 25, 50),
        Shape("double-edge-through", 250, 25, 15),
        Shape("single-edge-through", 250, 25, 5),
    ],
    ids=str,
)
def test_elastic_opening_against_the_handbook(shape):
    # With no lateral contraction, plane stress and plane strain are the same.
    opening = elastic(shape, PLANE, nu=0)[1][0]
    # The deepest crack is outside the standard's range, and 2.4 % stiff on the working mesh.
    assert opening == pytest.approx(
        handbook_mouth(shape), rel=0.025 if shape.crack_length == 33 else 0.02
    )


@pytest.mark.thorough
def test_a_very_long_surface_crack_opens_as_an_edge_crack():
    mouth = elastic(Shape("centre-surface", 2000, 300, 400, 3), FINE, nu=0)[1][0]
    assert mouth == pytest.approx(
        handbook_mouth(Shape("single-edge-through", 300, 2000, 3)), rel=0.02
    )


def test_the_error_falls_as_the_square_of_the_element_size():
    meshes = (
        replace(PLANE, tip=0.03 / k, ahead=4 * k, behind=4 * k, above=4 * k, growth=1.6 ** (1 / k))
        for k in (1, 2, 4)
    )
    coarse, middle, fine = (elastic(SPECIMEN, mesh, nu=0)[1][0] for mesh in meshes)
    assert (middle - coarse) / (fine - middle) == pytest.approx(4, rel=0.25)


@pytest.mark.parametrize(("kind", "length"), [("centre-surface", 20), ("single-edge-surface", 10)])
def test_k_at_the_deepest_point_against_newman_and_raju(kind, length):
    """Within the 5 % that they claim for their equations."""
    x, opening = elastic(Shape(kind, 250, 25, length, 5), FINE, nu=0.3)
    behind = x[-1] - x
    near = (behind > 0.4) & (behind < 2.5)
    apparent = E / 0.91 * opening[near] * np.sqrt(2 * pi / behind[near]) / 8 * 250 * 25
    sizes = {"type": kind, "crack_length": f"{length} mm", "crack_depth": "5 mm"}
    published = values_of(component=sizes)["K_A"] * sqrt(1000) / 300
    assert np.polyfit(behind[near], apparent, 1)[1] == pytest.approx(published, rel=0.05)


def test_a_thin_cracked_plate_collapses_when_its_ligaments_yield():
    # So stiff that the plate collapses before its shape has changed.
    steel = Steel(100 * E, 0.3, 500, (0.0, 10.0), (500.0, 500.0))
    body = body_of(
        Shape("centre-through", 100, 0.5, 40),
        replace(PLANE, tip=0.25, ahead=8, behind=8, above=16, growth=1.15),
    )
    solver = loaded(solver_of(body, steel), np.linspace(0.0002, 0.003, 15))
    assert 4 * solver.force == pytest.approx(500 * 60 * 0.5, rel=0.03)


@pytest.mark.thorough
def test_a_bend_specimen_against_calculix(tmp_path):
    steel = replace(LINEAR, plastic_strain=(0.0, 0.1, 5.0), flow_stress=(500.0, 700.0, 2500.0))
    body = body_of(
        SPECIMEN, replace(COARSE, tip=0.1, above=8, behind=8, ahead=8, growth=1.35, layers=3)
    )
    solver = loaded(solver_of(body, steel), np.linspace(0.1, 0.5, 5))
    force, mouth, principal, plastic = calculix.analysed(body, steel, 0.5, tmp_path)
    assert solver.force == pytest.approx(force, rel=0.02)
    opened = body.in_section(solver.displacements.reshape(-1, 3))[body.flank[0], 1]
    assert 2 * opened == pytest.approx(mouth, rel=0.02)
    volumes = solver.volumes.sum(axis=1)
    ours = solver.state.principal.max(axis=2).mean(axis=1) * solver.state.plastic_strain.any(axis=1)
    theirs = principal[:, 2] * (plastic > 0)
    found, expected = (weibull_stress(np.maximum(s, 0), volumes, 20) for s in (ours, theirs))
    assert found == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("kind", PANELS)
@pytest.mark.parametrize(
    "sizes", [(250, 25, 40, 1), (2000, 50, 100, 6), (250, 25, 20, 10), (250, 12, 100, 9.5)]
)
def test_a_mesh_fills_its_panel_without_folding(kind, sizes):
    body = body_of(Shape(kind, *sizes), FINE)
    volumes = point_volumes(body.nodes, body.hexes)
    assert volumes.min() > 0
    assert volumes.sum() * body.copies == pytest.approx(2 * sizes[0] ** 2 * sizes[1], rel=1e-4)


def test_the_core_meets_table_b2():
    section = body_of(SPECIMEN, FINE).section
    corners = section.points[section.quads]
    ahead = corners[((corners >= 0) & (corners <= 0.3 + 1e-9)).all(axis=(1, 2))]
    assert np.ptp(ahead, axis=1) == pytest.approx(np.full((100, 2), 0.03))


def test_both_openings_of_a_blunted_wedge():
    unloaded = np.column_stack([np.linspace(-10, 0, 1001), np.zeros(1001)])
    flank = unloaded + np.column_stack([np.zeros(1001), 0.1 - 0.2 * unloaded[:, 0]])
    flank[-1, 1] = 0
    assert by_tangent(unloaded, flank) == pytest.approx(0.2)
    assert by_intercept(flank) == pytest.approx(2 * 0.1 / (1 - 0.2))
    assert np.isnan(by_intercept(flank * [1, 0.01]))


def test_a_run_that_does_not_converge_gives_no_fields(monkeypatch):
    attempt = Solver.attempt
    monkeypatch.setattr(Solver, "attempt", lambda self, at: attempt(self, at) if at < 0.1 else None)
    with pytest.raises(NotConvergedError, match="no β"):
        run(Analysis(SPECIMEN, LINEAR, 0.003, 0.1, COARSE))


@pytest.mark.parametrize(
    "shape", [Shape("centre-through", 250, 25, 1), Shape("centre-surface", 250, 25, 10, 8)]
)
def test_what_cannot_be_meshed_is_refused(shape):
    with pytest.raises(FracreportError):
        body_of(shape, FINE)
