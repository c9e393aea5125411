"""Charts as PNG, SVG or PDF files, drawn by matplotlib at the size of a slide."""

import os
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import font_manager, lines, patches, ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from animator.charts.labels import place_labels
from animator.charts.model import Band, Chart, Line, Plot
from animator.drawing.fonts import FONT
from animator.drawing.theme import Theme, theme_named
from animator.files import output_path, staged

EXTENSIONS = (".png", ".svg", ".pdf")
_SIZE, _DPI = (12.0, 6.75), 160  # 1920x1080
_TEXT = 15.0  # Points; a 32nd of the height.
_BAND_OPACITY = 0.22


def save(chart: Chart, path: str | os.PathLike[str], theme: str = "light") -> Path:
    """Write the chart in the format that the extension names, and return where."""
    target, colors = output_path(path, EXTENSIONS), theme_named(theme)
    suffix = target.suffix.lower()
    # Without a date, the same chart is the same file.
    metadata: dict[str, Any] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix, {})
    with mpl.rc_context(_style(colors)), staged(target) as file:
        _figure(chart, colors).savefig(file, format=suffix[1:], metadata=metadata)
    return target


def _style(theme: Theme) -> Any:
    """Built on matplotlib's defaults, so that a user's own settings (LaTeX, say) cannot break the chart."""
    font_manager.fontManager.addfont(FONT)
    background, text, muted = (theme.color(role) for role in ("background", "text", "muted"))
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    return defaults | {
        "font.family": font_manager.FontProperties(fname=FONT).get_name(),
        "font.size": _TEXT,
        "text.color": text,
        "text.parse_math": False,
        "figure.facecolor": background,
        "axes.facecolor": background,
        "axes.edgecolor": muted,
        "axes.labelcolor": text,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.formatter.limits": (-4, 5),
        "axes.formatter.useoffset": False,
        "xtick.color": muted,
        "ytick.color": muted,
        "xtick.labelsize": 0.87 * _TEXT,
        "ytick.labelsize": 0.87 * _TEXT,
        "lines.solid_capstyle": "round",
        "svg.hashsalt": "animator",
    }


def _figure(chart: Chart, theme: Theme) -> Figure:
    plots = chart.plots
    square = len(plots) == 1 and plots[0].equal
    figure = Figure(figsize=(7.5, _SIZE[1]) if square else _SIZE, dpi=_DPI, layout="constrained")
    FigureCanvasAgg(figure)
    figure.get_layout_engine().set(w_pad=0.16, h_pad=0.12)  # type: ignore[union-attr, call-arg]
    figure.suptitle(chart.title, fontsize=1.4 * _TEXT)
    grid = _grid(figure, plots)
    for axes, plot in zip(grid, plots, strict=True):
        _draw(axes, plot, theme)
    # Labels are placed for the size that the axes end up with, and a key takes some of that size.
    figure.draw_without_rendering()
    key = {
        item.label: item for axes, plot in zip(grid, plots, strict=True) for item in _labels(axes, plot)[1]
    }
    if key:
        handles = [_handle(item, theme) for item in key.values()]
        figure.legend(
            handles=handles,
            loc="outside lower center",
            ncols=len(key),
            frameon=False,
            columnspacing=1.3,
            handlelength=1.6,
            handletextpad=0.5,
        )
        figure.draw_without_rendering()
    figure.set_layout_engine("none")
    for axes, plot in zip(grid, plots, strict=True):
        for label in _labels(axes, plot)[0]:
            if label.text not in key:
                axes.text(*label.center, label.text, color=theme.color(label.role), ha="center", va="center")
    return figure


def _grid(figure: Figure, plots: Any) -> list[Axes]:
    """Plots against time go one above another, and all others side by side."""
    if len(plots) == 2 and all(plot.x_label == "time (s)" for plot in plots):
        return list(figure.subplots(2, 1))
    if len(plots) == 3 and not plots[0].equal:
        grid = figure.add_gridspec(2, 2, width_ratios=(1.2, 1))
        return [figure.add_subplot(cell) for cell in (grid[:, 0], grid[0, 1], grid[1, 1])]
    return list(figure.subplots(1, len(plots), squeeze=False)[0])


def _draw(axes: Axes, plot: Plot, theme: Theme) -> None:
    axes.set(xlim=plot.x_range, ylim=plot.y_range, xlabel=plot.x_label, ylabel=plot.y_label)
    axes.set_title(plot.title, color=theme.color("muted"), fontsize=0.87 * _TEXT)
    if plot.equal:
        axes.set_aspect("equal")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(ticker.MaxNLocator(nbins=5, steps=[1, 2, 5, 10], min_n_ticks=3))
    if not any(band.label for band in plot.bands):
        axes.grid(color=theme.color("muted"), alpha=0.15, linewidth=0.8)
        axes.set_axisbelow(True)
    for band in plot.bands:
        color = theme.color(band.role)
        axes.fill_between(band.x, band.low, band.high, color=color, alpha=_BAND_OPACITY, linewidth=0)
    for line in plot.lines:
        axes.plot(*line.points.T, **_pen(line, theme, _length(line, plot)))
    for mark in plot.marks:
        rim = {"markeredgecolor": theme.color("background"), "markeredgewidth": 1.5}
        axes.plot(
            *mark.point, "o", color=theme.color(mark.role), markersize=11, clip_on=False, zorder=4, **rim
        )  # type: ignore[arg-type]


def _length(line: Line, plot: Plot) -> float:
    """In widths of the plot."""
    steps = np.diff(line.points, axis=0) / [np.ptp(plot.x_range), np.ptp(plot.y_range)]
    return float(np.nansum(np.hypot(*steps.T)))


def _pen(line: Line, theme: Theme, length: float = 0.0) -> dict[str, Any]:
    """Guides are thin, and so is a line so long that a bold one would fill the plot."""
    guide = line.role in ("muted", "axis", "plane")
    width = 1.3 if guide else float(np.interp(length, (8, 50), (2.4, 1.1)))
    return {
        "color": theme.color(line.role),
        "linewidth": width,
        "linestyle": (0, (3.5, 2.2)) if line.dashed else "-",
    }


def _labels(axes: Axes, plot: Plot) -> Any:
    box, em = axes.get_window_extent(), _TEXT * _DPI / 72
    return place_labels(plot, max(box.width / em, 1.0), max(box.height / em, 1.0))


def _handle(item: Line | Band, theme: Theme) -> Artist:
    if isinstance(item, Line):
        return lines.Line2D([], [], label=item.label, **_pen(item, theme))
    return patches.Patch(label=item.label, facecolor=(*theme.color(item.role), _BAND_OPACITY))
