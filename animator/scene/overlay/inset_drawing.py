"""A chart drawn with the same primitives as the rest, so that both renderers show it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from animator.charts.chart_data import Band, Line, Plot
from animator.charts.label_placement import PlacedLabel, place_labels
from animator.checks import Array
from animator.drawing.camera import Camera
from animator.drawing.mesh import Mesh
from animator.drawing.picture import Panel
from animator.drawing.primitives import IDENTITY, Curve, Dot, Shape, Sheet, Text
from animator.drawing.shapes import strokes
from animator.drawing.text import power_of_ten, wrapped
from animator.languages import ENGLISH, Language
from animator.scene.layers.items import faded
from animator.scene.overlay.area import Area
from animator.scene.overlay.inset_dots import by_colour
from animator.scene.overlay.layout import SMALLEST
from animator.scene.overlay.typesetting import CENTER, OVERHANG, RIGHT, Pen
from animator.words import phrase

LARGE_TEXT = 29.0  # For the back row.
LEAST_EMS = 12.5  # Text shrinks from that size if the chart's width or height would be fewer ems.
LEADING = 31 / 24
PAD = 12.0  # Room round the axes, so that a marker on their edge shows whole.
_DASHES = (("– –", 15.0, 8.0), ("···", 0.5, 6.5), ("-  -", 6.0, 14.0))  # The sign, the dash and the gap.
_FLAT = Camera(np.eye(3), np.zeros(3), 8.0, 1.0)


class InsetDrawing:
    """One inset chart. Its fixed parts are built once and reused in every frame."""

    def __init__(
        self,
        title: str,
        plot: Plot,
        area: Area,
        pen: Pen,
        grey: bool = False,
        largest: float = LARGE_TEXT,
        language: Language = ENGLISH,
    ) -> None:
        """With `grey`, the lines of the key differ in their dashes as well as their colours."""
        self._size = size = max(min(largest, min(area.width, area.height) // LEAST_EMS), SMALLEST)
        step = LEADING * size
        y_ticks, y_power = _ticks(*plot.y_range, area.height - 4 * step, "°" in plot.y_label, language)
        plot = replace(plot, y_label=_with_factor(plot.y_label, y_power, language))
        if not title and not any(line.label for line in plot.lines):
            title, plot = plot.y_label, replace(plot, y_label="")
        self._plot, self._pen = plot, pen
        gutter = max((pen.width(text, size) for _, text in y_ticks), default=0.0) + 10
        heading = pen.fitted(title, area.width + OVERHANG, size + 3)
        titles = len(heading.lines) if title else 0
        foot_room = area.width - gutter + OVERHANG
        feet = len(pen.fitted(plot.x_label, foot_room, size).lines)
        # Labels go in place where they fit. The rest make a key, which leaves less room, so try again.
        legend: list[list[tuple[float, str, str]]] = []
        for _ in range(4):
            rows = max(len(legend), 1)
            axes = area.cut(gutter, step * (titles + rows) + PAD + 8, PAD + 8, (1 + feet) * step + 4)
            if plot.equal:
                axes = _with_aspect(axes, float(np.ptp(plot.x_range) / np.ptp(plot.y_range)))
            labels, key = _labels(plot, axes, size)
            solid = (item.label for item in key if grey and isinstance(item, Line) and not item.dashed)
            self._dashes = dict(zip(list(dict.fromkeys(solid))[1:], _DASHES, strict=False))
            legend = self._legend_lines(key, area.width)
            if len(legend) <= rows:
                break
        self._axes = axes
        self._box = axes.cut(-PAD, -PAD, -PAD, -PAD).box(pen.point)
        x_ticks, x_power = _ticks(*plot.x_range, axes.width, "°" in plot.x_label, language)
        widest = max((pen.width(text, size) for _, text in x_ticks), default=0.0)
        x_ticks = _spaced(x_ticks, (widest + 14) / axes.width * np.ptp(plot.x_range))
        y_ticks = _spaced(y_ticks, step / axes.height * np.ptp(plot.y_range))
        x_label = _with_factor(plot.x_label, x_power, language)
        self._shapes = self._still_shapes([x for x, _ in x_ticks], [y for y, _ in y_ticks])
        self._dots = by_colour(plot.dots, self._staged)

        head = axes.top - PAD - step * (len(legend) + 0.5)
        foot = pen.fitted(x_label, foot_room, size)
        middle = max(axes.middle, area.left + foot.width(pen.fonts) / 2 - OVERHANG)
        self._texts = [
            *pen.block(heading, area.left, head + heading.step / 2 - heading.height, "text"),
            *pen.block(foot, middle, axes.bottom + 1.6 * step - foot.step / 2, "muted", CENTER),
        ]
        for row, line in enumerate(legend, start=1):
            self._texts += [
                pen.text(text, area.left + x, head + row * step, size, role) for x, text, role in line
            ]
        for x, text in x_ticks:
            self._texts.append(
                pen.text(text, self._spots(x, 0)[0], axes.bottom + 0.7 * step, size, "muted", CENTER)
            )
        for y, text in y_ticks:
            level = min(self._spots(0, y)[1], axes.bottom - 0.25 * size)  # Clear of the other axis's first.
            self._texts.append(pen.text(text, axes.left - 10, level, size, "muted", RIGHT))
        for label in labels:
            x, y = self._spots(*label.center)
            self._texts.append(pen.text(label.text, x, y, size, label.role, CENTER))

    def draw(self, time: float, markers: Sequence[Array], opacity: float) -> tuple[Panel, list[Text]]:
        shapes, texts = dict(self._shapes), self._texts
        for index, line in enumerate(self._plot.lines if self._plot.timed else ()):
            # Draw a curve only up to the present time, so that it does not reveal the outcome.
            if not line.dashed and isinstance(curve := shapes.pop(f"inset/line-{index}"), Curve):
                if self._plot.foreseen:
                    shapes[f"inset/whole-{index}"] = replace(curve, width=2.2, opacity=0.3)
                past = curve.points[~(line.points[:, 0] > time)]
                shapes[f"inset/line-{index}"] = replace(curve, points=past)
        shapes |= {f"inset/dots-{index}": dots.at(time) for index, dots in enumerate(self._dots)}
        for index, line in enumerate(self._plot.lines):
            if line.label in self._dashes and isinstance(curve := shapes[f"inset/line-{index}"], Curve):
                dash, gap = 2 * self._pen.point / self._box.height * np.array(self._dashes[line.label][1:])
                shapes[f"inset/line-{index}"] = replace(curve, points=_dashed(curve.points, dash, gap, 4000))
        for index, point in enumerate(markers):
            if self._holds(point):
                shapes[f"inset/cursor-{index}"] = Dot(self._staged(point), "text", 17)
        if opacity < 1:
            shapes = {name: faded(shape, opacity) for name, shape in shapes.items()}
            texts = [faded(text, opacity) for text in texts]
        return Panel(self._box, _FLAT, shapes), texts

    def _holds(self, point: Array) -> bool:
        low, high = np.transpose([self._plot.x_range, self._plot.y_range])
        return bool((np.abs((point - low) / (high - low) - 0.5) < 0.51).all())

    def _spots(self, x: "Array | float", y: "Array | float") -> Array:
        """Turn data coordinates into positions on the frame, in points."""
        (x0, x1), (y0, y1), axes = self._plot.x_range, self._plot.y_range, self._axes
        across, up = np.broadcast_arrays((x - x0) / (x1 - x0), (y - y0) / (y1 - y0))
        return np.stack([axes.left + across * axes.width, axes.bottom - up * axes.height], axis=-1)

    def _staged(self, points: Array) -> Array:
        """Turn data coordinates into 3D points in the plane that the inset's camera faces."""
        box = self._box
        pixels = self._spots(points[..., 0], points[..., 1]) * self._pen.point
        flat = (pixels - (box.left + box.width / 2, box.top + box.height / 2)) * (2, -2) / box.height
        return np.concatenate([flat, np.zeros_like(flat[..., :1])], axis=-1)

    def _still_shapes(self, xs: list[float], ys: list[float]) -> dict[str, Shape]:
        plot = self._plot
        (x0, x1), (y0, y1) = plot.x_range, plot.y_range
        frame = np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])
        grid = [np.array([(x, y0), (x, y1)]) for x in xs] + [np.array([(x0, y), (x1, y)]) for y in ys]
        shapes: dict[str, Shape] = {f"inset/band-{i}": self._band(band) for i, band in enumerate(plot.bands)}
        if not plot.dots:
            shapes["inset/grid"] = Curve(strokes(map(self._staged, grid)), "muted", 1.2, opacity=0.25)
        shapes["inset/frame"] = Curve(self._staged(frame), "muted", 1.8, opacity=0.8)
        shapes |= {f"inset/line-{i}": self._line(line) for i, line in enumerate(plot.lines)}
        for index, mark in enumerate(plot.marks):
            shapes[f"inset/mark-{index}"] = Dot(self._staged(np.array(mark.point)), mark.role, 13)
        return shapes

    def _line(self, line: Line) -> Curve:
        points = self._staged(line.points)
        dash = 9 * 2 * self._pen.point / self._box.height
        points = _dashed(points, dash, 0.8 * dash) if line.dashed else points
        return Curve(points, line.role, 2.4 if line.dashed else 3.0)

    def _band(self, band: Band) -> Sheet:
        count = len(band.x)
        corners = np.column_stack([np.tile(band.x, 2), np.concatenate([band.low, band.high])])
        low = np.flatnonzero((band.high > band.low)[:-1] | (band.high > band.low)[1:])
        faces = np.stack([low, low + 1, low + 1 + count, low, low + 1 + count, low + count], axis=1)
        return Sheet(Mesh(self._staged(corners), faces.reshape(-1, 3)), IDENTITY, band.role, 0.3)

    def _legend_lines(self, key: Sequence[Line | Band], width: float) -> list[list[tuple[float, str, str]]]:
        entries = {self._plot.y_label: "muted"} if self._plot.y_label else {}
        for item in key:
            solid = self._dashes[item.label][0] if item.label in self._dashes else "—"
            sign = "■" if isinstance(item, Band) else "- -" if item.dashed else solid
            entries[f"{sign} {item.label}"] = item.role
        entries |= {f"• {dots.label}": dots.role for dots in self._plot.dots if dots.label}
        one_line = self._flowed(entries, width)
        if len(one_line) <= 1 or not self._plot.y_label:
            return one_line
        del entries[self._plot.y_label]
        return [*self._flowed(entries, width), *self._flowed({self._plot.y_label: "muted"}, width)]

    def _flowed(self, entries: dict[str, str], width: float) -> list[list[tuple[float, str, str]]]:
        lines: list[list[tuple[float, str, str]]] = []
        x = math.inf
        for text, role in entries.items():
            if self._pen.width(text, self._size) > width + OVERHANG:
                lines += [[(0.0, line, role)] for line in wrapped(text, width / self._size, self._pen.fonts)]
                x = math.inf
                continue
            if x + self._pen.width(text, self._size) > width:
                lines.append([])
                x = 0.0
            lines[-1].append((x, text, role))
            x += self._pen.width(text, self._size) + 22
        return lines


def _labels(plot: Plot, axes: Area, size: float) -> tuple[list[PlacedLabel], list[Line | Band]]:
    """Return the labels to set in place, and the items left for the key."""
    if min(axes.width, axes.height) < 200:
        items: list[Line | Band] = [*plot.bands, *plot.lines]
        return [], [item for item in items if item.label]
    # A curve that is still growing cannot be labelled in place.
    growing = [line for line in plot.lines if plot.timed and not line.dashed]
    lines = [replace(line, label="") if line in growing else line for line in plot.lines]
    labels, key = place_labels(replace(plot, lines=lines), axes.width / size, axes.height / size)
    return labels, [*key, *(line for line in growing if line.label)]


def _with_aspect(area: Area, aspect: float) -> Area:
    width = min(area.width, area.height * aspect)
    return area.cut(right=area.width - width, bottom=area.height - width / aspect)


def _ticks(
    low: float, high: float, room: float, degrees: bool, language: Language = ENGLISH
) -> tuple[list[tuple[float, str]], int]:
    """Return round values for an axis `room` points long, and the power of ten that their texts omit."""
    most = 5 if room > 340 else 3.9 if room > 170 else 2.6
    power = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if (high - low) / (power * factor) < most)
    if degrees and 170 < high - low < 400:
        step = 90.0 if (high - low) / 90 < most + 1 else 180.0
    elif degrees and 80 < high - low <= 170:
        step = next(angle for angle in (30.0, 45.0, 90.0) if (high - low) / angle < most + 1)
    values = step * np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    largest = max(float(np.abs(values).max()), step)
    first_digit, last_digit = (math.floor(math.log10(value) + 1e-9) for value in (largest, step))
    shift = 0 if -3 <= first_digit <= 4 else first_digit
    decimals = max(shift - last_digit, 0)
    texts = [f"{value / 10.0**shift:z.{decimals}f}".replace("-", "−") for value in values]
    return list(zip(values.tolist(), map(language.number, texts), strict=True)), shift


def _spaced(ticks: list[tuple[float, str]], least: float) -> list[tuple[float, str]]:
    """Keep every second or third tick, if they are less than `least` apart and would touch."""
    return ticks[:: math.ceil(least / (ticks[1][0] - ticks[0][0]))] if len(ticks) > 1 else ticks


def _with_factor(label: str, power: int, language: Language = ENGLISH) -> str:
    """Put the power of ten before the unit, as in "rate (10⁻⁵ rad/s)"."""
    if not power:
        return label
    factor = power_of_ten(power)
    if unit := re.search(r"(?<=[(（])[^(（]*[)）]$", label):
        return f"{label[: unit.start()]}{factor} {unit[0]}"
    return language.text(phrase("{label} (in units of {factor})", label=label, factor=factor)).strip()


def _dashed(points: Array, dash: float, gap: float, most: int = 222) -> Array:
    dashes = []
    for piece in np.split(points, np.flatnonzero(np.isnan(points[:, 0]))):
        line = piece[~np.isnan(piece[:, 0])]
        along = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))])
        for start in np.arange(0, min(along[-1], most * (dash + gap)), dash + gap):
            dashes.append(
                np.column_stack([np.interp([start, start + dash], along, line[:, i]) for i in range(3)])
            )
    return strokes(dashes)
