"""Which plots the client sees. The others stand in the working."""

from __future__ import annotations

from collections.abc import Iterator

from ...record import Plot
from ...record.questions import Topic, topics
from .job import Assessed

# By the start of their titles. The first that a result has answers the question.
_OF_A_TOPIC: dict[Topic, tuple[str, ...]] = {
    "life": ("Growth of the flaw", "Largest flaws that survive"),
    "temperature": (
        "Toughness from",
        "Master Curve",
        "Allowable pressure against temperature",
        "Allowable load against temperature",
    ),
    "size": ("Tolerable depth against length", "Largest flaws that last"),
}


def answering_plots(one: Assessed) -> list[Plot]:
    each = (next(_plots_on(one, topic), None) for topic in topics(one.summary.assessment))
    return [plot for plot in each if plot]


def deciding_plots(one: Assessed) -> list[Plot]:
    """Of the governing case: its diagram, and all on the questions that were asked."""
    asked = [plot for topic in topics(one.summary.assessment) for plot in _plots_on(one, topic)]
    return list(dict.fromkeys([*(one.summary.governing.plots or ())[:1], *asked]))


def _plots_on(one: Assessed, topic: Topic) -> Iterator[Plot]:
    for title in _OF_A_TOPIC[topic]:
        yield from (
            plot for plot in one.summary.governing.plots or () if plot.title.startswith(title)
        )
