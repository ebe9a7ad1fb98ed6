import os

import pytest

from fracreport.system import second_core


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(second_core, "usable_cores", lambda: 2)


def test_results_come_in_order_from_another_process():
    with second_core.done_ahead([os.getppid, lambda: "second"]) as results:
        assert list(results) == [os.getpid(), "second"]


def test_a_job_that_fails_there_raises_its_error_here():
    with second_core.done_ahead([lambda: 1, lambda: 1 / 0]) as results:
        assert next(results) == 1
        with pytest.raises(ZeroDivisionError):
            next(results)


def test_the_jobs_of_a_process_that_dies_are_done_here():
    here = os.getpid()
    jobs = [lambda: os.getpid() == here or os._exit(1), os.getpid]
    with second_core.done_ahead(jobs) as results:
        assert list(results) == [True, here]
