"""What must hold for any spec. Each property compares two runs that share no shortcut."""

import math
import random
from itertools import combinations, islice, product

import pytest
from drawn_specs import NEEDS, Drawn, draw, is_valid, kinds, plain_specs, samples
from support import values

import fracreport.methods
from fracreport.catalogue.vocabulary import ASSUMPTIONS
from fracreport.record.ranking import NOT_FAILING
from fracreport.spec.allowances import FACTORS
from fracreport.spec.kinds import Quantity

pytestmark = pytest.mark.slow

# A chain is made of the others, and has properties of its own in tests/stages.
METHODS = {name: one for name, one in fracreport.methods.METHODS.items() if name != "stages"}
HIGHER_IS_WORSE = ("required_", "critical_temperature", "grown_", "ctod_to", "k_to")
SEEDS = {"fad": 10, "fatigue-life": 3, "tearing": 2}
# Each of their specs takes several times as long as another method's.
SLOW = ("fatigue-life", "tearing", "purchase-order")
DRAWS = [(method, seed) for method in METHODS for seed in range(SEEDS.get(method, 4))]


def number(spec, key):
    return float(str(spec.keys[key]).split()[0])


def scaled(spec, key, factor):
    value, _, unit = str(spec.keys[key]).partition(" ")
    return f"{float(value) * factor!r} {unit}".strip()


def with_all_searches(spec):
    if METHODS[spec.method].cyclic and not spec.keys["component.type"].endswith("through"):
        return spec  # a search on two sizes that grow takes seconds
    find = METHODS[spec.method].options.keys.get("find")
    asked = []
    for search in find.schema()["anyOf"][1]["enum"] if find else ():
        if is_valid(spec.typed({"find": [*asked, search]}).result()):
            asked.append(search)
    return spec.typed({"find": asked or None})


def answers_of(result_values):
    starts = ("load_factor", "life", "critical_", "allowable_", "recommended_", *HIGHER_IS_WORSE)
    return {key: one.value for key, one in result_values.items() if key.startswith(starts)}


# A reversal, and the typing of its key


def as_welded(spec):
    if spec.method == "j-design-curve":
        return [{"residual_stress": True}]
    if spec.method == "ctod-design-curve":
        return [{"condition": "as-welded", "constraint": None}]
    return [{"residual_stress": "as-welded", "constraint": None, **no_low_ratio(spec)}]


def at_a_toe(spec):
    twice = scaled(spec, "component.thickness", 2)
    return [{"weld.attachment_length": twice, "constraint": None, **no_low_ratio(spec)}]


def no_low_ratio(spec):
    low = "stress_ratio" in spec.keys and number(spec, "stress_ratio") < 0.5
    return {"stress_ratio": None} if low else {}


def pinned(spec):
    """The β of a surface flaw holds for restrained ends."""
    surface = spec.keys["component.type"].endswith("surface")
    return [{"component.ends": "pinned"} | ({"constraint": None} if surface else {})]


def lowest_alone(spec):
    (key,) = (one for one in ("toughness.k", "toughness.ctod") if one in spec.keys)
    return [{key: spec.keys[key][0], "toughness.statistics": None}]


def locally(spec):
    asked = spec.keys.get("component.reference_stress")
    flat = {"component.reference_stress": "flat-ligament"}
    return [{"component.reference_stress": "ligament"} if asked == "net-section" else flat]


def on_the_diagram(spec):
    if spec.method == "fatigue-life":
        return [{"failure": None}]
    return [{"method": "fad", "model": None, "flaw_shape": None, "depth_limit": None}]


def by_option_1(_):
    return [{"curve": "option-1"}]


# What a user would type in place of each assumption. With several ways, the worst counts.
TYPED = {
    "residual-stress": as_welded,
    "weld-toe": at_a_toe,
    "lowest-toughness": lowest_alone,
    "local-collapse": locally,
    "assessment-curve": by_option_1,
    "toughness-statistics": lambda _: [{"toughness.statistics": "lognormal"}],
    "specimen-size": lambda _: [{"toughness.size_correction": "thickness"}],
    "full-thickness": lambda _: [
        {"toughness.specimen_thickness": "25 mm", "toughness.size_correction": "thickness"}
    ],
    "crack-front": lambda _: [{"toughness.size_correction": "crack-front"}],
    "flaw-direction": lambda _: [{"weld.flaw_direction": "across"}],
    "restrained-ends": pinned,
    "bending-plane": lambda _: [{"component.bending": "through-wall"}],
    "end-caps": lambda _: [{"component.end_caps": False}],
    "own-beta": lambda _: [{"constraint": {"level": 1}}],
    "ferritic-weld": lambda _: [{"ferritic": False, "curve": "finite-width"}],
    "flow-stress": lambda spec: [{"flow_stress": spec.keys["material.yield_strength"]}],
    "growth-threshold": lambda _: [{"threshold": "none"}],
    "compressive-secondary": lambda _: [{"load.secondary_stress": None}],
    "stress-ratio": lambda _: [{"stress_ratio": None}],
    "collapse-governs": lambda spec: [
        {"failure" if "failure" in spec.keys else "model": "modified-ln-sec"}
    ],
    "upper-shelf": on_the_diagram,
    "proof-test": lambda _: [{"load.proof": None}],
    "toe-3d": lambda _: [{"weld.magnification": "2d"}],
    "limit-load": lambda _: [{"limit_load": None}],
    "secondary-profile-direction": lambda spec: [
        {"load.secondary_profile": spec.keys["load.secondary_profile"] | {"from": "other-surface"}}
    ],
    "profile-direction": lambda spec: [
        {"load.stress_profile": spec.keys["load.stress_profile"] | {"from": "other-surface"}}
    ],
}
# Their cautious input must first be worked out. Each has a test of its own, beside its subject.
WORKED_OUT = {
    *("charpy-lowest", "charpy-size", "master-curve-low-result", "t0-uncertainty", "mean-k"),
    *("offset-of-centre-lines", "embedded-ligament", "peak-load", "block-duration"),
    *("history-duration", "mean-h1", "growth-mechanism", "load-before-growth"),
    *("seam-toughness", "seam-alone", "test-model", "deep-survivors"),
    *("contents", "hydrogen-toughness", "shelf-toughness", "residual-profile", "leak-length"),
    *("no-cleavage", "resistance-thickness", "resistance-specimen", "resistance-unit"),
    *("toughness-at-fracture", "proof-order"),
    *("interaction", "position-datum", "whole-wall", "unassessed-neighbour"),
}
# These methods have no key for it.
NO_KEY = {
    "weld-toe": ("ctod-design-curve", "j-design-curve"),
    "residual-stress": ("dugdale", "reference-stress-j"),
}
# So that each assumption is open in some spec, whatever else is drawn.
OPENERS = (
    {"material.name": "Weld metal"},
    {"material.name": "Weld metal", "condition": "as-welded"},
    {"weld.offset": "1.5 mm", "weld.yield_strength": "450 MPa", "residual_stress": "as-welded"},
    {"toughness.k": [f"{60 + 5 * n} MPa√m" for n in range(17)]},
    {"toughness.specimen_thickness": "15 mm"},
    {"toughness.specimen_thickness": None},
    {"threshold": None},
    {"toughness.t0": "-60 °C", "component.crack_length": "60 mm"},
    {"load.bending_stress": "60 MPa", "curve": "strip-yield"},
    {"load.secondary_stress": "-90 MPa", "residual_stress": "as-welded"},
    {"component.reference_stress": "net-section"},
    {"constraint": {"level": 3, "beta": 0.3}, "toughness.ctod": "0.1 mm"},
    {"limit_load": "8 MN"},
)


def test_every_assumption_is_typed_here_or_is_worked_out():
    assert set(ASSUMPTIONS) == TYPED.keys() | WORKED_OUT


def opened(method, seed):
    spec = draw(method, seed, features=1)
    for opener in random.Random(seed).sample(OPENERS, 3):
        larger = spec.typed(opener)
        spec = larger if is_valid(larger.result()) else spec
    # Tearing has the reversals of `fad`, and its searches take a second for each.
    return spec if method == "tearing" else with_all_searches(spec)


def assert_reversed_as_if_typed(spec, names):
    """With all but these assumptions confirmed. Returns whether there was anything to compare."""
    cautious = spec.result().cautious
    others = tuple(name for name in cautious.assumptions if name not in names)
    reversed_ = Drawn(spec.keys, others).result().cautious
    if reversed_ is None or set(reversed_.assumptions) != set(names):
        return False  # they arise only after another reversal
    ways = product(*([{}, *TYPED[name](spec)] for name in names))
    typed = [spec.typed({k: v for keys in way for k, v in keys.items()}).result() for way in ways]
    if None in typed and len(names) > 1:
        typed = [one for one in typed if one is not None]  # the two exclude each other
    if not is_valid(typed[-1]):
        assert reversed_.verdict != "acceptable", spec.text
        return False
    for key, value in answers_of(reversed_.values).items():
        # A reversal that helps is not taken.
        found = [answers_of(one.values).get(key) for one in typed if is_valid(one)]
        worst = max if key.startswith(HIGHER_IS_WORSE) else min
        expected = worst(one for one in found if one is not None)
        assert value == pytest.approx(expected, rel=1e-5, abs=1e-4), (key, names, spec.text)
    return True


@pytest.mark.parametrize("method", METHODS)
def test_a_reversal_gives_the_numbers_of_typing_its_key(method):
    compared = 0
    for seed in range(min(SEEDS.get(method, 6), 6)):
        spec = opened(method, seed)
        cautious = spec.result().cautious
        names = [
            name
            for name in (cautious.assumptions if cautious else ())
            if name in TYPED and method not in NO_KEY.get(name, ())
        ]
        pairs = [names[-2:]] if len(names) > 1 else []
        for some in [[name] for name in names] + pairs:
            compared += assert_reversed_as_if_typed(spec, some)
    assert compared >= 2


# No key is dropped in silence


# They say what the given properties are of, and need be no input to any step.
ON_THE_FIRST_PAGE = ("material.name", "material.temperature")


def is_shown_as_given(key, spec):
    # The sketch names the surface nearer to an embedded flaw, whose K may be the same at either.
    on_the_sketch = key == "component.side" and "embedded" in spec.keys["component.type"]
    return key in ON_THE_FIRST_PAGE or on_the_sketch


def all_that_follows(result):
    steps = [(step.name, step.value) for step in result.steps or () if not step.origin]
    checks = [(one.id, one.statement and one.statement.sides) for one in result.checks or ()]
    cautious = result.cautious and (result.cautious.assumptions, dict(result.cautious.values))
    return result.verdict, steps, checks, result.spare_steps, cautious


def is_reported(key, result):
    return key in (result.unused or ()) or f"`{key}`" in " ".join(result.warnings + result.reasons)


def results_for_each_sample(spec, key, kind):
    """None, if one is not valid. Two that differ, and that own the key, settle the matter."""
    results = []
    for value in samples(key, kind)[:3]:
        result = spec.having(key, value).result()
        if not is_valid(result):
            return None
        results.append(result)
        if key not in (result.unused or ()) and (
            all_that_follows(result) != all_that_follows(results[0])
        ):
            break
    return results


@pytest.mark.parametrize("method", METHODS)
def test_every_key_changes_some_step_or_is_reported_as_unused(method):
    silent, disowned = [], []
    for key, kind in kinds(method).items():
        specs = plain_specs(method)
        if METHODS[method].cyclic:
            specs = specs[:1] if key.startswith(("material.", "toughness.")) else specs
        for spec in random.Random(key).sample(specs, 1 if method in SLOW else min(2, len(specs))):
            results = results_for_each_sample(spec, key, kind)
            if results is None or is_shown_as_given(key, spec):
                continue
            first, *others = map(all_that_follows, results)
            where = f"{key} with {spec.keys['component.type']}"
            if any(one != first for one in others):
                if all(key in (result.unused or ()) for result in results):
                    disowned.append(where)
            elif not any(is_reported(key, result) for result in results):
                # It may count by being there, whatever its value.
                without = spec.having(key, samples(key, kind)[0]).typed({key: None}).result()
                if not is_valid(without) or all_that_follows(without) == first:
                    silent.append(where)
    assert (silent, disowned) == ([], [])


# Worse is never better

# More of a load, a flaw or a fault of the weld is worse, unless it is named here.
LESS_IS_WORSE = {
    *("material.tensile_strength", "material.temperature", "toughness.probability"),
    *("component.width", "component.thickness", "component.ligament"),
    *("weld.tensile_strength", "weld.taper_length", "flow_stress", "limit_load", "gauge_length"),
}
NEITHER = {
    "material.yield_strength": "It raises the residual stress, and changes the curve.",
    "weld.yield_strength": "The same.",
    "material.youngs_modulus": "It converts one measure of toughness to another.",
    "material.poissons_ratio": "The same.",
    "material.luders_strain": "It changes the curve on both sides of yield.",
    "toughness.specimen_thickness": "It describes the tests.",
    "toughness.specimen_crack_length": "The same.",
    "toughness.mean_ctod": "It chooses the Weibull shape parameter.",
    "component.outer_diameter": "It raises the stress from pressure, and lowers that from a moment.",
    "weld.other_thickness": "A thicker wall takes more of the moment, and a thinner one less.",
    "component.nozzle_thickness": "It also narrows the bore.",
    "component.hole_diameter": "It also lowers a net stress's share of the gross.",
    "h1_fit_from": "It chooses the rows that are fitted.",
    "weld.span": "It flattens a peak of one height, and makes it more flexible.",
}


def worse_keys(spec):
    known = kinds(spec.method)
    keys = [k for k in spec.keys if isinstance(known.get(k), Quantity) and k not in NEITHER]
    if "toughness.specimen_thickness" not in spec.keys or "toughness.size_correction" in spec.keys:
        keys.remove("component.thickness")  # a thinner wall is tougher in cleavage
    has_its_own_flow = "flow_stress" in spec.keys or spec.method == "ctod-design-curve"
    if has_its_own_flow and "material.tensile_strength" in keys:
        keys.remove("material.tensile_strength")  # it then only converts the toughness
    if is_at_a_toe(spec):
        keys.remove("component.crack_length")
    if spec.keys.keys() & {"load.net_stress", "limit_load"} and "component.width" in keys:
        keys.remove("component.width")  # a narrower plate then carries less load
    return keys


def is_at_a_toe(spec):
    """There K at the surface may govern, and that falls as the flaw gets longer."""
    return "weld.attachment_length" in spec.keys


@pytest.mark.parametrize(("method", "seed"), DRAWS)
def test_no_worse_input_raises_a_margin_a_size_or_a_life(method, seed):
    spec = with_all_searches(draw(method, seed))
    result = spec.result()
    plain = plain_specs(method)[0].keys
    drawn = [key for key in worse_keys(spec) if key not in plain]
    for key in {*drawn, *random.Random(seed).sample(worse_keys(spec), 2)}:
        sign = -1 if key in LESS_IS_WORSE else 1
        worse = spec.typed(
            {key: scaled(spec, key, 1 + 0.1 * sign * math.copysign(1, number(spec, key)))}
        )
        other = worse.result()
        if not is_valid(other):
            continue
        assert (result.verdict, other.verdict) != ("unacceptable", "acceptable")
        for name in ("load_factor", "life_factor", "critical_crack_depth", "allowable_crack_depth"):
            # A search on size keeps the flaw's shape, which another size changes.
            reshaped = "crack_depth" in name and key.startswith("component.")
            was, now = result.values.get(name), other.values.get(name)
            if was and now and not was.at_least and not reshaped:
                assert now.value <= was.value * (1 + 1e-6), (name, key, spec.text)


# A factor never helps

# The values at which each is tried, after that which changes nothing.
ON_LOADS = {f"factors.{name}": (1, 1.05, 1.3) for name in FACTORS.keys if name != "size"}
ON_SIZES = {
    "factors.size": (1, 1.05, 1.3),
    "inspection.depth_tolerance": ("0 mm", "0.2 mm", "1 mm"),
    "inspection.length_tolerance": ("0 mm", "1 mm", "8 mm"),
}
RELAXED = {"residual_stress": "as-welded-relaxed", "toughness.k": "190 MPa√m"}


def how_it_is_better(result, than):
    """A bound may be anything above its value, so it shows nothing."""
    if result.verdict in NOT_FAILING and than.verdict == "unacceptable":
        yield "verdict"
    if not (is_valid(result) and is_valid(than)):
        return
    now, was = answers_of(result.values), answers_of(than.values)
    for key in now.keys() & was.keys() - {"required_margin"}:
        if not than.values[key].at_least:
            rise = now[key] - was[key]
            if (-rise if key.startswith(HIGHER_IS_WORSE) else rise) > 1e-5 * abs(was[key]):
                yield f"{key} from {was[key]} to {now[key]}"


def helping(spec):
    """Each allowance that makes some answer better than a smaller one does."""
    least = 1 if "required_margin" in NEEDS.get(spec.method, ()) else None
    spec = spec.typed(dict.fromkeys([*ON_LOADS, *ON_SIZES]) | {"required_margin": least})
    # The user's own K or β holds for one size, and then those on size are refused.
    for tried in (ON_LOADS | ON_SIZES, ON_LOADS):
        none = {key: steps[0] for key, steps in tried.items()}
        rows = [none | {key: step} for key, steps in tried.items() for step in steps]
        if results := spec.with_each(rows):
            break
    in_turn = iter(results)
    series = {key: list(islice(in_turn, len(steps))) for key, steps in tried.items()}
    margins = (spec.typed({"required_margin": one}) for one in (1.05, 1.3))
    series["required_margin"] = [results[0], *(one.with_each([none])[0] for one in margins)]
    for key, some in series.items():
        for less, more in combinations(some, 2):
            for how in how_it_is_better(more, less):
                if not follows_from_the_shape(spec, key, how):
                    yield f"{key}: {how}"


def follows_from_the_shape(spec, key, how):
    if not key.startswith("inspection.") or "component.crack_depth" not in spec.keys:
        return False
    if is_at_a_toe(spec) and key == "inspection.length_tolerance":
        return how != "verdict"
    # A search on size keeps the flaw's shape, which one tolerance changes.
    return "crack_" in how


@pytest.mark.parametrize(("method", "seed"), DRAWS)
def test_no_factor_tolerance_or_required_margin_helps(method, seed):
    spec = draw(method, seed)
    # A search on the size of a growing flaw takes seconds for so many rows.
    spec = spec if METHODS[method].cyclic else with_all_searches(spec)
    assert list(helping(spec)) == [], spec.text


@pytest.mark.parametrize("stress", [275, 320])
@pytest.mark.parametrize("flaw", ["centre-through", "centre-surface"])
def test_none_helps_while_residual_stress_relaxes_and_the_correction_falls(flaw, stress):
    spec = next(one for one in plain_specs("fad") if one.keys["component.type"] == flaw)
    loaded = {"load.membrane_stress": f"{stress} MPa", "component.width": "200 mm"}
    spec = spec.typed(RELAXED | loaded | {"find": ["required-toughness"]})
    assert list(helping(spec)) == [], spec.text


# A critical value, typed back in

PRIMARY = (
    *("membrane_stress", "net_stress", "force", "pressure", "moment", "bending_stress"),
    *("strain", "displacement", "face_pressure"),
)


def typed_back(spec, result):
    """Each answer that is no mere bound, as the keys that a user would type."""
    found = {key: one.value for key, one in result.values.items() if not one.at_least}
    if "load_factor" in found and "load.stress_profile" not in spec.keys:
        loads = [f"load.{name}" for name in PRIMARY if f"load.{name}" in spec.keys]
        yield {key: scaled(spec, key, found["load_factor"]) for key in loads}
    for word in ("critical", "allowable"):
        sizes = [size for size in ("crack_length", "crack_depth") if f"{word}_{size}" in found]
        if sizes:
            keys = {f"component.{size}": f"{found[f'{word}_{size}']!r} mm" for size in sizes}
            if "component.ligament" in spec.keys:
                # An embedded flaw grows about its centre.
                more = found[f"{word}_crack_depth"] - number(spec, "component.crack_depth")
                keys["component.ligament"] = f"{number(spec, 'component.ligament') - more / 2!r} mm"
            if "load.net_stress" in spec.keys:
                # The search holds the gross stress, so the net stress rises with the flaw.
                keys["load.net_stress"] = None
                keys["load.membrane_stress"] = f"{values(result)['sigma_m']!r} MPa"
            yield keys
    if "is acceptable at" in " ".join(result.findings):
        yield {"material.temperature": f"{found['critical_temperature']!r} °C"}
    if "required_k" in found and "constraint" not in spec.keys:
        others = dict.fromkeys(("toughness.size_correction", "toughness.seam_charpy"))
        yield {"toughness.k": f"{found['required_k']!r} MPa√m"} | others


@pytest.mark.parametrize(("method", "seed"), DRAWS)
def test_a_critical_value_typed_back_gives_a_margin_of_1(method, seed):
    spec = with_all_searches(draw(method, seed))
    for keys in typed_back(spec, spec.result()):
        result = spec.typed(keys | {"find": None}).result()
        if result is not None:
            margin = values(result)[METHODS[method].margin.key]
            # A margin on load is to the limit itself, and the other answers keep that required.
            on_load = all(key.startswith("load.") for key in keys)
            least = 1 if on_load else float(spec.keys.get("required_margin", 1))
            assert margin == pytest.approx(least, rel=2e-3), (keys, spec.text)
