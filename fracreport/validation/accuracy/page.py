"""The page on accuracy, and its plot."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median

import jinja2

from ...components.weighed.choice import CLOSED_FORM, FINITE_ELEMENT
from ...limit_loads import comparison
from ...limit_loads.cases import PIPES
from ...system.resources import TEMPLATES
from . import wide_plates
from .published import Compared, compared, published_values
from .studies import COARSER, FINER, Studies

PAGE, PLOT = "solution-accuracy.md", "solution-accuracy.png"
_TEMPLATE = "solution-accuracy.txt"
# A governing K below this share of the published one is listed by itself.
_LISTED_BELOW = 0.97


def files_of(data: Path, studies: Studies) -> dict[str, bytes]:
    values = published_values(data)
    tabulated, closed = compared(values, FINITE_ELEMENT), compared(values, CLOSED_FORM)
    environment = jinja2.Environment(  # noqa: S701
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=True,
    )
    page = environment.get_template(_TEMPLATE).render(
        plot=PLOT,
        count=len(values),
        ratios=table_of_ratios(tabulated, closed),
        at_the_surface=_span([one.surface for one in tabulated if one.surface]),
        low=_table_of_low_values(tabulated),
        coarser=COARSER,
        finer=FINER,
        convergence=_rows(
            (label, *(f"{100 * one:+.2f}".replace("-", "−") for one in changes))
            for label, changes in studies.convergence
        ),
        **{
            name: f"{len(ratios)} | {_span(ratios)}"
            for name, ratios in (
                ("in_tension", studies.in_tension),
                ("in_bending", studies.in_bending),
                ("past_the_table", studies.past_the_table),
                ("narrow", studies.narrow),
            )
        },
        ever_longer=_rows(
            (f"{ratio:g}", *(f"{one:.2f}" for one in factors))
            for ratio, *factors in studies.ever_longer
        ),
        collapse=table_of_collapse(),
        plates=table_of_plates(data),
    )
    return {PAGE: page.encode(), PLOT: _plot(tabulated, closed)}


def table_of_ratios(tabulated: Sequence[Compared], closed: Sequence[Compared]) -> str:
    rows = []
    for group in dict.fromkeys(one.published.group for one in tabulated):
        ours, former = (
            [one.governing for one in each if one.published.group == group]
            for each in (tabulated, closed)
        )
        rows.append((group, str(len(ours)), _span(ours), f"{median(ours):.2f}", _span(former)))
    return _rows(rows)


def table_of_collapse() -> str:
    loads = comparison.kept_limit_loads()
    rows = (comparison.row_of(one, comparison.ratios(one, loads[one.label])) for one in PIPES)
    return "\n".join([comparison.HEADING, *rows])


def table_of_plates(data: Path) -> str:
    closed, tabulated = (
        wide_plates.assessed_plates(data, one) for one in (CLOSED_FORM, FINITE_ELEMENT)
    )
    return _rows(
        (
            kind,
            str(len(results)),
            *(_span(list(map(wide_plates.margin_of, each))) for each in (results, tabulated[kind])),
        )
        for kind, results in closed.items()
    )


def _table_of_low_values(ratios: Sequence[Compared]) -> str:
    """Those of one kind of flaw and one shape share a row."""
    groups: dict[tuple[str, str, str], list[str]] = {}
    for one in (one for one in ratios if one.governing < _LISTED_BELOW):
        flaw = one.published
        place = "surface" if flaw.surface > flaw.deepest else "deepest"
        aspect = f"{flaw.depth / flaw.half_length:g}" if flaw.half_length else "0"
        entry = f"{one.governing:.3f} ({flaw.bore / flaw.wall:g}, {flaw.depth / flaw.wall:g})"
        groups.setdefault((flaw.group, aspect, place), []).append(entry)
    return _rows((*kind, ", ".join(entries)) for kind, entries in groups.items())


def _span(values: Sequence[float]) -> str:
    return f"{min(values):.2f} to {max(values):.2f}"


def _rows(rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in rows)


def _plot(tabulated: Sequence[Compared], closed: Sequence[Compared]) -> bytes:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    panels = figure.subplots(1, 2)
    kinds = dict.fromkeys(one.published.kind for one in tabulated)
    titles = ("Finite-element solutions", "Closed forms")
    for axes, ratios, title in zip(panels, (tabulated, closed), titles, strict=True):
        for place, (kind, marker) in enumerate(zip(kinds, "os^D", strict=True)):
            own = [one for one in ratios if one.published.kind == kind]
            # The kinds stand side by side, so that none hides another.
            aside = 0.022 * (place - 1.5)
            depths = [one.published.depth / one.published.wall + aside for one in own]
            axes.plot(depths, [one.governing for one in own], marker, ms=3, mfc="none", label=kind)
        axes.axhline(1, color="#1c2430", linewidth=0.6)
        axes.set(title=title, xlabel="Depth over thickness", xticks=(0, 0.2, 0.4, 0.6, 0.8))
    panels[0].set(ylabel="Our governing K over the published", ylim=(0.9, 1.1))
    panels[1].legend(frameon=False, loc="upper left")
    output = io.BytesIO()
    figure.savefig(output, format="png", dpi=110, metadata={"Software": None})
    return output.getvalue()
