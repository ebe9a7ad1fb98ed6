"""Integrals, and the local formulas of integrals and roots."""

import numpy as np
from pytest import approx  # noqa: PT013

from fracreport.trace import DEFINITION, Formula, Integral, Root, Symbol, equal, exp, sqrt
from fracreport.trace.expression import as_expr

x, y, k, end, total = map(Symbol, ("x", "y", "k", "end", "total"))
SCALED = (Formula(y, k * x, source=DEFINITION),)


def integral(integrand):
    return Integral(total, integrand, x, (as_expr(0), end), where=SCALED, source=DEFINITION)


def arrays(**values):
    return {name: np.atleast_1d(np.array(value, dtype=float)) for name, value in values.items()}


def test_an_inverse_root_at_the_lower_limit_an_empty_range_and_a_missing_operand():
    found = integral(1 / sqrt(y)).compute(arrays(k=[4, 1, 1, np.nan], end=[9, 4, 0, 0]))
    assert found == approx([3, 4, 0, np.nan], nan_ok=True)


def test_what_the_rule_cannot_resolve_has_no_value():
    assert np.isnan(integral(1 / y).compute(arrays(k=1, end=1))).all()
    assert integral(exp(y)).compute(arrays(k=[1, 60], end=1)) == approx(
        [np.e - 1, np.nan], nan_ok=True
    )


def test_local_symbols_are_neither_read_from_outside_nor_renamed():
    rule = integral(y).renamed({"k": Symbol("m"), "x": end, "y": end})
    assert list(rule.operands) == ["end", "m"]
    assert rule.compute(arrays(m=2, end=3, x=100, y=100)) == approx([9])


def test_a_root_works_its_local_formulas_at_each_trial():
    root = Root(x, equal(y, end), (as_expr(0), as_expr(10)), where=SCALED, source=DEFINITION)
    assert set(root.operands) == {"k", "end"}
    assert root.compute(arrays(k=2, end=[6, 0, 30])) == approx(
        [3, 0, np.nan], abs=0, rel=1e-12, nan_ok=True
    )
