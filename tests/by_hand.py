"""Closed forms for the steel of `support.PLATE`, which use nothing of the program. In MPa and mm."""

import math

import numpy as np

YIELD = 530
# BS 7910's simplified law in air, in mm/cycle and N/mm^1.5. Its exponent is 3.
GROWTH = 5.21e-13


def centre_crack_k(stress, length=50, width=250):
    """In MPa√m, by Tada's factor."""
    x = length / width
    factor = (1 - 0.025 * x**2 + 0.06 * x**4) / math.sqrt(math.cos(math.pi * x / 2))
    return factor * stress * math.sqrt(math.pi * length / 2000)


def hinge_stress(membrane, bending=0):
    """The yield strength at which a rectangular section collapses."""
    return (abs(bending) + math.sqrt(bending**2 + 9 * membrane**2)) / 3


def load_factor(kr, lr):
    """The root F of F Kr = (1 + (F Lr)²/2)^−½, which is ISO 27306 (D.8), below yield."""
    factor = math.sqrt(math.sqrt(1 + 2 * (lr / kr) ** 2) - 1) / lr
    assert factor * lr < 1
    return factor


def centre_crack_margin(toughness, membrane, bending=0, strength=YIELD):
    """Of the plate's own crack. Bending through the wall opens it as tension does."""
    kr = centre_crack_k(membrane + abs(bending)) / toughness
    return load_factor(kr, hinge_stress(membrane, bending) / (1 - 50 / 250) / strength)


def critical_half_length(toughness, membrane, bending=0):
    """Of a through crack in a plate with no edges, below yield."""
    lr = hinge_stress(membrane, bending) / YIELD
    return 1000 / math.pi * (toughness / (membrane + abs(bending))) ** 2 / (1 + lr**2 / 2)


def cycles_between(first, last, block):
    """For that crack's half length to grow, under (range, count) pairs that repeat."""
    mean_cube = sum(n * s**3 for s, n in block) / sum(n for _, n in block)
    return 2 * (first**-0.5 - last**-0.5) / (GROWTH * mean_cube * math.pi**1.5)


def cycles_in_stages(first, last, block, stages, threshold=0):
    """The same, summed in small steps. Each range grows by the slowest (coefficient, exponent)."""
    sizes = np.geomspace(first, last, 20_001)
    root = np.sqrt(np.pi * (sizes[1:] + sizes[:-1]) / 2)
    growth = sum(
        n * (s * root > threshold) * np.min([c * (s * root) ** m for c, m in stages], axis=0)
        for s, n in block
    )
    return float(np.sum(np.diff(sizes) / growth)) * sum(n for _, n in block)
