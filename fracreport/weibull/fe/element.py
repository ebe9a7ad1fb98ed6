"""Forces and stiffness of hexahedra in von Mises plasticity at finite strain.

Elastic strain is logarithmic, and the deformation splits multiplicatively (Simo, 1992), so that
the return to the yield surface is that of small strains, in principal axes. Each element has one
pressure, from its mean change of volume, which keeps it from locking.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from ...trace.evaluation import Array, Rows

_Function = TypeVar("_Function", bound=Callable[..., object])


class Material(NamedTuple):
    """The flow stress is linear between the points of its table."""

    bulk: float
    shear: float
    plastic_strain: Array
    flow_stress: Array


class Geometry(NamedTuple):
    hexes: Rows
    gradients: Array
    volumes: Array
    # Where each term of an element's upper triangle goes in the stiffness, or −1.
    slots: NDArray[np.int32]


class State(NamedTuple):
    """By element and Gauss point. `metric` is the inverse of the plastic right Cauchy–Green."""

    metric: Array
    plastic_strain: Array
    principal: Array
    pressure: Array
    # By element, the change of its pressure with each of its displacements.
    pressure_rates: Array


def _compiled(function: _Function) -> _Function:
    return cast(_Function, numba.njit(cache=True, fastmath=True, error_model="numpy")(function))


@_compiled
def assemble(
    displacements: Array,
    geometry: Geometry,
    material: Material,
    before: State,
    after: State,
    pressures: Array,
    forces: Array,
    stiffness: Array,
) -> bool:
    """Fills `after`, `forces` and `stiffness`; false if an element is turned inside out.

    `pressures` are the last iteration's, extrapolated. In the stiffness they converge far better
    than those of the trial displacements.
    """
    forces[:], stiffness[:] = 0.0, 0.0
    local, force, matrix = np.empty((8, 3)), np.empty(24), np.empty((24, 24))
    gradient, inverse, axes = np.empty((3, 3)), np.empty((3, 3)), np.empty((3, 3))
    spatial, volumes, strain = np.empty((8, 8, 3)), np.empty(8), np.empty(3)
    square, rows = np.empty((2, 3, 3)), np.empty((15, 24))
    for e in range(len(geometry.hexes)):
        force[:], matrix[:] = 0.0, 0.0
        for i in range(24):
            local[i // 3, i % 3] = displacements[3 * geometry.hexes[e, i // 3] + i % 3]
        for q in range(8):
            ratio = _deform(local, geometry.gradients[e, q], gradient, inverse, spatial[q])
            if ratio <= 1e-6:
                return False
            weight = geometry.volumes[e, q]
            volumes[q] = ratio * weight
            mean = _trial_strain(gradient, before.metric[e, q], strain, axes, square)
            flow, kept, coupling = _return(strain, before.plastic_strain[e, q], material)
            after.plastic_strain[e, q] = before.plastic_strain[e, q] + flow
            _plastic_metric(inverse, axes, strain, kept, mean, after.metric[e, q])
            secant = 2 * material.shear * kept
            for k in range(3):
                after.principal[e, q, k] = secant * strain[k]
            _add_point(
                spatial[q], axes, strain, secant * weight, coupling * weight, rows, force, matrix
            )
        original = geometry.volumes[e].sum()
        swelling = volumes.sum() / original
        after.pressure[e] = pressure = material.bulk * math.log(swelling) / swelling
        rate = material.bulk * (1 - math.log(swelling)) / swelling**2 / original
        _add_pressure(
            spatial, volumes, pressure, pressures[e], rate, after.pressure_rates[e], force, matrix
        )
        for i in range(24):
            after.principal[e, i // 3, i % 3] = (
                after.principal[e, i // 3, i % 3] / swelling + pressure
            )
        _scatter(geometry.hexes[e], geometry.slots[e], force, matrix, forces, stiffness)
    return True


@_compiled
def _deform(local: Array, shapes: Array, gradient: Array, inverse: Array, spatial: Array) -> float:
    """Fills the deformation gradient, its inverse and the shapes' gradients as deformed."""
    for i in range(3):
        for j in range(3):
            total = 1.0 if i == j else 0.0
            for node in range(8):
                total += local[node, i] * shapes[node, j]
            gradient[i, j] = total
    for i in range(3):
        for j in range(3):
            p, q, r, s = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
            inverse[j, i] = gradient[p, r] * gradient[q, s] - gradient[p, s] * gradient[q, r]
    ratio = _product(gradient, inverse, 0, 0)
    for i in range(9):
        inverse[i // 3, i % 3] /= ratio
    for node in range(8):
        for i in range(3):
            spatial[node, i] = _product(shapes, inverse, node, i)
    return ratio


@_compiled
def _product(left: Array, right: Array, i: int, j: int) -> float:
    return float(left[i, 0] * right[0, j] + left[i, 1] * right[1, j] + left[i, 2] * right[2, j])


@_compiled
def _trial_strain(
    gradient: Array, metric: Array, strain: Array, axes: Array, square: Array
) -> float:
    """Fills the principal deviatoric strains, were the step elastic, and returns their mean."""
    half, stretch = square[0], square[1]
    for i in range(3):
        for j in range(3):
            half[j, i] = _product(gradient, metric, i, j)
    for i in range(3):
        for j in range(i, 3):
            stretch[i, j] = stretch[j, i] = _product(gradient, half, i, j)
    _diagonalise(stretch, axes)
    for k in range(3):
        strain[k] = math.log(stretch[k, k]) / 2
    mean = float(strain[0] + strain[1] + strain[2]) / 3
    for k in range(3):
        strain[k] -= mean
    return mean


@_compiled
def _diagonalise(matrix: Array, axes: Array) -> None:
    """Jacobi's rotations, which lose nothing where eigenvalues are equal."""
    for i in range(9):
        axes[i // 3, i % 3] = 1.0 if i % 4 == 0 else 0.0
    for turn in range(36):
        if abs(matrix[0, 1]) + abs(matrix[0, 2]) + abs(matrix[1, 2]) < 1e-15:
            return
        p, q, r = turn % 3, (turn + 1) % 3, (turn + 2) % 3
        off, gap = matrix[p, q], matrix[q, q] - matrix[p, p]
        if abs(off) < 1e-18:
            continue
        tangent = 2 * off / (gap + math.copysign(math.sqrt(gap**2 + 4 * off**2), gap))
        cosine = 1 / math.sqrt(1 + tangent**2)
        sine = tangent * cosine
        matrix[p, p] -= tangent * off
        matrix[q, q] += tangent * off
        matrix[p, q] = matrix[q, p] = 0.0
        first, second = matrix[r, p], matrix[r, q]
        matrix[r, p] = matrix[p, r] = cosine * first - sine * second
        matrix[r, q] = matrix[q, r] = sine * first + cosine * second
        for k in range(3):
            first, second = axes[k, p], axes[k, q]
            axes[k, p], axes[k, q] = cosine * first - sine * second, sine * first + cosine * second


@_compiled
def _return(strain: Array, plastic: float, material: Material) -> tuple[float, float, float]:
    """The plastic flow, the share of the trial stress that is kept, and the tangent's term."""
    shear, strains, stresses = material.shear, material.plastic_strain, material.flow_stress
    norm_squared = strain[0] ** 2 + strain[1] ** 2 + strain[2] ** 2
    trial = shear * math.sqrt(6 * norm_squared)
    # The root lies in the first segment of the table whose end it does not pass.
    k = 0
    while k < len(strains) - 2 and (
        strains[k + 1] <= plastic
        or trial - 3 * shear * (strains[k + 1] - plastic) > stresses[k + 1]
    ):
        k += 1
    slope = (stresses[k + 1] - stresses[k]) / (strains[k + 1] - strains[k])
    flow = (trial - stresses[k] - slope * (plastic - strains[k])) / (3 * shear + slope)
    if flow <= 0:
        return 0.0, 1.0, 0.0
    kept = 1 - 3 * shear * flow / trial
    return flow, kept, 2 * shear * (slope / (3 * shear + slope) - kept) / norm_squared


@_compiled
def _plastic_metric(
    inverse: Array, axes: Array, strain: Array, kept: float, mean: float, metric: Array
) -> None:
    metric[:] = 0.0
    for k in range(3):
        stretch = math.exp(2 * (kept * strain[k] + mean))
        pulled = (
            _product(inverse, axes, 0, k),
            _product(inverse, axes, 1, k),
            _product(inverse, axes, 2, k),
        )
        for i in range(3):
            for j in range(3):
                metric[i, j] += stretch * pulled[i] * pulled[j]


@_compiled
def _add_point(
    spatial: Array,
    axes: Array,
    strain: Array,
    secant: float,
    coupling: float,
    rows: Array,
    force: Array,
    matrix: Array,
) -> None:
    """The deviatoric part, in principal axes. The moduli come multiplied by the point's volume."""
    rates, stresses, slopes = rows[:6], rows[6:12], rows[12:]
    for node in range(8):
        for k in range(3):
            slopes[k, node] = _product(spatial, axes, node, k)
        for k in range(3):
            n = (k + 1) % 3
            for i in range(3):
                rates[k, 3 * node + i] = slopes[k, node] * axes[i, k]
                rates[3 + k, 3 * node + i] = (
                    slopes[k, node] * axes[i, n] + slopes[n, node] * axes[i, k]
                )
    for k in range(3):
        n = (k + 1) % 3
        gap = strain[k] - strain[n]
        shearing = secant * ((gap / math.expm1(2 * gap) if abs(gap) > 1e-9 else 0.5) - strain[n])
        for j in range(24):
            force[j] += secant * strain[k] * rates[k, j]
            along = strain[0] * rates[0, j] + strain[1] * rates[1, j] + strain[2] * rates[2, j]
            mean = (rates[0, j] + rates[1, j] + rates[2, j]) / 3
            stresses[k, j] = (
                secant * ((1 - 2 * strain[k]) * rates[k, j] - mean) + coupling * strain[k] * along
            )
            stresses[3 + k, j] = shearing * rates[3 + k, j]
    for i in range(24):
        for k in range(6):
            rate = rates[k, i]
            for j in range(24):
                matrix[i, j] += rate * stresses[k, j]
    for node in range(8):
        for other in range(node, 8):
            geometric = 0.0
            for k in range(3):
                geometric += secant * strain[k] * slopes[k, node] * slopes[k, other]
            for i in range(3):
                matrix[3 * node + i, 3 * other + i] += geometric


@_compiled
def _add_pressure(
    spatial: Array,
    volumes: Array,
    pressure: float,
    steady_pressure: float,
    rate: float,
    pressure_rates: Array,
    force: Array,
    matrix: Array,
) -> None:
    for i in range(24):
        swelling = 0.0
        for q in range(8):
            swelling += spatial[q, i // 3, i % 3] * volumes[q]
        force[i] += pressure * swelling
        pressure_rates[i] = rate * swelling
    for i in range(24):
        for j in range(24):
            matrix[i, j] += pressure_rates[i] * pressure_rates[j] / rate
    for node in range(8):
        for other in range(node + 1, 8):
            for i in range(3):
                j, turning = (i + 1) % 3, 0.0
                for q in range(8):
                    turning += volumes[q] * (
                        spatial[q, node, i] * spatial[q, other, j]
                        - spatial[q, other, i] * spatial[q, node, j]
                    )
                matrix[3 * node + i, 3 * other + j] += steady_pressure * turning
                matrix[3 * node + j, 3 * other + i] -= steady_pressure * turning


@_compiled
def _scatter(
    nodes: Rows,
    slots: NDArray[np.int32],
    force: Array,
    matrix: Array,
    forces: Array,
    stiffness: Array,
) -> None:
    term = 0
    for i in range(24):
        forces[3 * nodes[i // 3] + i % 3] += force[i]
        for j in range(i, 24):
            if slots[term] >= 0:
                stiffness[slots[term]] += matrix[i, j]
            term += 1
