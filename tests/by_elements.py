"""Flaws under `solutions: finite-element`, in a wall of 20 mm, with their sizes in walls."""

import math

from support import values_of

WALL = 20
FE = {"solutions": "finite-element"}
TOUGH = {"ctod": "5 mm", "mean_ctod": None}


def component(kind, depth=None, aspect=None, bore=None, side="inside", **more):
    """A plate is so wide that its edges do not matter."""
    keys = {"type": kind, "thickness": f"{WALL} mm", "crack_length": None, **FE}
    if bore is None:
        keys["width"] = "1000000 mm"
    else:
        keys |= {"width": None, "outer_diameter": f"{2 * WALL * (bore + 1)} mm"}
    if depth is not None:
        keys["crack_depth"] = f"{WALL * depth:.12g} mm"
    if depth is not None and bore is not None:
        keys["side"] = side
    if aspect is not None:
        keys["crack_length"] = f"{2 * WALL * depth / aspect:.12g} mm"
    return keys | more


def loaded(keys, files=None, options=None, **load):
    load = {"membrane_stress": None} | load
    return values_of(files, component=keys, load=load, toughness=TOUGH, **(options or {}))


def root_size(depth):
    """√(πa), in √m."""
    return math.sqrt(math.pi * depth * WALL / 1000)


def profile_of(stress, points=401):
    """A table of a function of the share of the wall."""
    shares = (n / (points - 1) for n in range(points))
    return "depth [mm],stress [MPa]\n" + "".join(f"{WALL * x},{stress(x):.9f}\n" for x in shares)
