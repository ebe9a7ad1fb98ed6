import pytest
from hypothesis import HealthCheck, settings

from fracreport.system.tuning import collect_garbage_rarely

pytest.register_assert_rewrite("support")
collect_garbage_rarely()

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


_CALCULATING = (
    "trace",
    "spec",
    "tensile",
    "materials",
    "components",
    "methods",
    "calculation",
    "catalogue",
)


def pytest_collection_modifyitems(items):
    """`./run quick`: the tests of calculation, but for those marked `slow`."""
    for item in items:
        if item.path.parent.name in _CALCULATING and not item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.quick)
