"""What an analysis is asked, and what it leaves behind."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...record.beta import Shape, Steel
from ...trace.evaluation import Array
from .plane_mesh import Resolution


@dataclass(frozen=True)
class Analysis:
    shape: Shape
    steel: Steel
    # Steps are long up to the first, since nothing is read below it.
    first_ctod: float
    last_ctod: float
    resolution: Resolution


@dataclass(frozen=True)
class Fields:
    """By load step. `force` is on the whole body, and the first step is elastic."""

    force: Array
    ctod: Array
    flank: Array
    # By step, element and Gauss point; the stresses are in rising order.
    principal: NDArray[np.float32]
    plastic_strain: NDArray[np.float32]
    unknowns: int
