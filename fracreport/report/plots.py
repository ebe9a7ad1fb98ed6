"""A plot's data as SVG. Its text stays text, in the report's own font."""

from __future__ import annotations

import io
import math
import re
import textwrap
import threading
import warnings
from collections import Counter
from html import escape, unescape
from typing import TYPE_CHECKING, Any

from ..record import Plot, Series
from .fonts import SANS
from .lengths import total
from .svg_text import label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# In inches, and the axes in shares of that. Three fit a page.
_USUAL = (6.4, 2.75), (0.09, 0.148, 0.62, 0.832)
_SMALL_AXES, _ABOVE_LEGEND, _LEGEND_LINE = 1.445, 0.5, 0.13
_INK, _GRID = "#1c2430", "#dfe3e8"
_DASHES = ("-", (0, (5, 2)), (0, (1.5, 1.5)), (0, (6, 2, 1.5, 2)), (0, (3, 1, 1, 1, 1, 1)))
_OTHER_COLOURS = ("#6b7480", "#b26a00", "#7a4f9a", "#00797a", "#a23b52")
_CORNERS = {"mesh": 2, "area": 4}
_VERBATIM = "\u2063"  # put before a user's text, in which an underscore is no subscript
_TEXT = re.compile(r"<text ([^>]*)>(.*?)</text>", re.DOTALL)
# matplotlib's settings are global.
_DRAWING = threading.Lock()


def draw(plot: Plot, element_id: str, accent: str, *, small: bool = False) -> str:
    from matplotlib import style
    from matplotlib.figure import Figure

    settings = {
        "svg.fonttype": "none",
        "svg.hashsalt": element_id,
        "text.parse_math": False,
        "font.size": 8.5,
        "axes.edgecolor": _INK,
        "axes.linewidth": 0.6,
    }
    output = io.StringIO()
    with _DRAWING, style.context(["default", settings]), warnings.catch_warnings():
        # matplotlib only measures the text here; the PDF checks that each glyph exists.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        inches, frame = _with_legend_beneath(plot) if small else _USUAL
        figure = Figure(inches)
        _fill(figure.add_axes(frame), plot, accent, small=small)
        figure.savefig(output, format="svg", metadata={"Date": None})
    return _inlined(output.getvalue(), element_id, plot.title, inches)


def _with_legend_beneath(
    plot: Plot,
) -> tuple[tuple[float, float], tuple[float, float, float, float]]:
    lines = [text.count("\n") + 1.3 for text in _legend(plot, small=True)]
    half = (len(lines) + 1) // 2
    below = _ABOVE_LEGEND + _LEGEND_LINE * max(total(lines[:half]), total(lines[half:]))
    height = round(below + _SMALL_AXES + 0.05, 3)
    return (3.0, height), (0.165, below / height, 0.805, _SMALL_AXES / height)


def _legend(plot: Plot, *, small: bool) -> list[str]:
    return [textwrap.fill(series.label, 22 if small else 24) for series in plot.series]


def _fill(axes: Axes, plot: Plot, accent: str, *, small: bool) -> None:
    from matplotlib.font_manager import FontProperties
    from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

    font = FontProperties(fname=SANS.path, size=7.5 if small else 8.5)
    seen: Counter[str] = Counter()
    handles: list[Any] = []
    for series in plot.series:
        if series.style in _CORNERS:
            handles.append(_pieces(axes, series))
        else:
            handles += axes.plot(series.x, series.y, **_look(series, seen[series.style], accent))
        seen[series.style] += 1
    axes.set(xscale="log" if plot.log_x else "linear", yscale="log" if plot.log_y else "linear")
    axes.set(xlim=plot.x_range, ylim=plot.y_range)
    for (x, y), names in _clusters(plot).items():
        named = names[:1] if len(", ".join(names)) > 40 else names
        more = f" and {len(names) - 1} more" if len(named) < len(names) else ""
        wrapped = textwrap.wrap(", ".join(named) + more, 20 if small else 32)
        lines = (_VERBATIM + line for line in wrapped)
        middle = 0.5 if len(wrapped) > 1 else 0.7
        leftward = plot.x_range is not None and x > middle * plot.x_range[1]
        topmost = _is_near_the_top(y, axes.get_ylim(), log=plot.log_y)
        axes.annotate(
            "\n".join(lines),
            (x, y),
            (-5 if leftward else 5, 0 if topmost else 3),
            textcoords="offset points",
            fontproperties=font,
            ha="right" if leftward else "left",
            va=("top" if len(named) > 1 else "center") if topmost else "baseline",
        )
    for axis, text in ((axes.xaxis, plot.x_label), (axes.yaxis, plot.y_label)):
        axis.set_label_text(text, fontproperties=font)
        axis.set_major_formatter(FuncFormatter(lambda tick, _: f"{tick:.6g}".replace("-", "−")))
        axis.set_minor_formatter(NullFormatter())
        if axis.get_scale() == "log":
            low, high = axis.get_view_interval()
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 5000 * low else (1,)))
    axes.tick_params(labelsize=font.get_size(), width=0.6, length=3, color=_INK)
    if plot.to_scale:
        axes.set_aspect("equal")
    else:
        axes.grid(color=_GRID, linewidth=0.5)
    axes.set_axisbelow(True)
    texts = _legend(plot, small=small)
    placed: dict[str, Any] = {"bbox_to_anchor": (1.01, 1), "labelspacing": 0.7}
    if small:
        placed = {
            "bbox_to_anchor": (-0.22, -0.24),
            "labelspacing": 0.2,
            "ncols": 2,
            "columnspacing": 0.8,
        }
    axes.legend(handles, texts, prop=font, loc="upper left", frameon=False, **placed)


def _is_near_the_top(y: float, limits: tuple[float, float], *, log: bool) -> bool:
    low, high, y = map(math.log, (*limits, y)) if log else (*limits, y)
    return (y - low) / (high - low) > 0.9


def _pieces(axes: Axes, series: Series) -> Any:
    """Thousands of edges or quadrilaterals, as one path."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    points = list(zip(series.x, series.y, strict=True)) or [(0.0, 0.0)]
    codes = [Path.LINETO if i % _CORNERS[series.style] else Path.MOVETO for i in range(len(points))]
    look: dict[str, Any] = {"facecolor": "#f0b9a0", "linewidth": 0}
    if series.style == "mesh":
        look = {"fill": False, "edgecolor": "#566070", "linewidth": 0.2}
    return axes.add_patch(PathPatch(Path(points, codes), **look))


def _clusters(plot: Plot) -> dict[tuple[float, float], list[str]]:
    """Named points that lie so close that their labels would collide share one."""
    (left, right), (bottom, top) = plot.x_range or (0, 0), plot.y_range or (0, 0)
    clusters: dict[tuple[float, float], list[str]] = {}
    for series in plot.series:
        for name, x, y in zip(series.names or (), series.x, series.y, strict=False):
            near = (
                at
                for at in clusters
                if abs(at[0] - x) < (right - left) / 20 and abs(at[1] - y) < (top - bottom) / 25
            )
            clusters.setdefault(next(near, (x, y)), []).append(name)
    return clusters


def _look(series: Series, count: int, accent: str) -> dict[str, Any]:
    """Verdicts differ in shape as well as in colour, so that they survive a photocopier."""
    dashes, colour = _DASHES[count % len(_DASHES)], _OTHER_COLOURS[count % len(_OTHER_COLOURS)]
    dot = {"linestyle": "none", "markersize": 6 if len(series.x) < 50 else 3, "zorder": 4}
    hollow = dot | {"markerfacecolor": "none", "markeredgewidth": 0.9}
    looks: dict[str, dict[str, Any]] = {
        "curve": {"color": accent, "linewidth": 1.6, "linestyle": dashes},
        "other": {"color": colour, "linewidth": 1.1, "linestyle": dashes},
        "path": {
            "color": colour,
            "linewidth": 0.9,
            "linestyle": _DASHES[(count + 1) % len(_DASHES)],
        },
        "limit": {
            "color": _INK,
            "linewidth": 0.7,
            "linestyle": _DASHES[(count + 2) % len(_DASHES)],
        },
        "acceptable": dot | {"color": "#1b7a43", "marker": "o"},
        "unacceptable": dot | {"color": "#b3261e", "marker": "X"},
        "critical": hollow | {"color": _INK, "marker": "D"},
        "bound": hollow | {"color": "#b26a00", "marker": "^", "markersize": 4},
        "data": dot | {"color": colour, "marker": "os^vD"[count % 5], "markersize": 3.5},
    }
    return looks[series.style]


def _inlined(svg: str, element_id: str, title: str, size: tuple[float, float]) -> str:
    """Without prolog and style sheet, with ids of its own, and with the report's lettering."""
    body = svg[svg.index(">", svg.index("<svg")) + 1 :]
    body = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->", "", body, flags=re.DOTALL
    )
    labels: list[str] = []

    def set_aside(match: re.Match[str]) -> str:
        labels.append(_label(match[1], unescape(match[2])))
        return "\0"

    body = _TEXT.sub(set_aside, body)
    body = re.sub(r'<g id="[^"]*"', "<g", body).replace("xlink:href", "href")
    body = re.sub(
        r'style="([^"]*)"', lambda m: re.sub(r"([\w-]+): ([^;]+);?", r'\1="\2"', m[1]), body
    )
    body = re.sub(r'(\bid="|href="#|url\(#)', rf"\1{element_id}-", " ".join(body.split()))
    remaining = iter(labels)
    body = re.sub("\0", lambda _: next(remaining), body)
    width, height = (72 * inches for inches in size)
    return (
        f'<svg class="plot" xmlns="http://www.w3.org/2000/svg" width="{width:g}pt" '
        f'height="{height:g}pt" viewBox="0 0 {width:g} {height:g}" role="img" '
        f'aria-label="{escape(title)}" stroke-linejoin="round">{body}'
    )


def _label(attributes: str, text: str) -> str:
    found = dict(re.findall(r'([\w-]+)="([^"]*)"', attributes))
    anchors = {"text-anchor: middle": 0.5, "text-anchor: end": 1.0}
    transform = found.get("transform", "")
    return label(
        text.removeprefix(_VERBATIM),
        float(found.get("x", 0)),
        float(found.get("y", 0)),
        size=7.5 if "7.5px" in found["style"] else 8.5,
        anchor=next((share for style, share in anchors.items() if style in found["style"]), 0),
        marked=not text.startswith(_VERBATIM),
        transform="" if transform.startswith("rotate(-0 ") else transform,
    )
