"""Solving with a symmetric stiffness, of which the upper triangle is kept."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from ..trace.evaluation import Array

Solve = Callable[[Any, Array], Array]

_SYMMETRIC_INDEFINITE = -2
_ANALYSE, _FACTOR_AND_SOLVE = 11, 23


def fastest() -> Solve:
    """A solver for matrices that all have one pattern."""
    try:
        return pardiso()
    except (ImportError, OSError):
        return superlu


def superlu(upper: Any, right: Array) -> Array:
    from scipy.sparse.linalg import splu

    whole = (upper + sparse.triu(upper, 1).T).tocsc()
    factors = splu(whole, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    return np.asarray(factors.solve(right))


def pardiso() -> Solve:
    from pypardiso import PyPardisoSolver
    from pypardiso.pardiso_wrapper import PyPardisoError

    engine = PyPardisoSolver(mtype=_SYMMETRIC_INDEFINITE)
    # Our own settings, nested dissection, and how small a pivot is perturbed.
    for index, value in {1: 1, 2: 2, 10: 13}.items():
        engine.set_iparm(index, value)
    phases = [_ANALYSE, _FACTOR_AND_SOLVE]

    def solve(upper: Any, right: Array) -> Array:
        # Its public `solve` would order the unknowns anew each time, which doubles the cost.
        try:
            for phase in phases:
                engine.set_phase(phase)
                answer = engine._call_pardiso(upper, right)
        except PyPardisoError as error:
            raise RuntimeError(str(error)) from error
        phases[:] = [_FACTOR_AND_SOLVE]
        return np.asarray(answer)

    weakref.finalize(solve, engine.free_memory, everything=True)
    return solve
