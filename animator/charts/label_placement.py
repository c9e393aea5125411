"""Putting each label beside the thing it names, clear of every line, mark and other label."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from animator.charts.chart_data import Band, Line, Mark, Plot
from animator.checks import Array
from animator.drawing.text import text_width

_CELLS_PER_EM = 4
_WAYS = np.array([(1, 0), (0, 1), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)], dtype=float)
_MARK_WAYS = np.vstack([_WAYS, _WAYS[4:] * (1, 0.6)])


@dataclass(frozen=True)
class PlacedLabel:
    center: tuple[float, float]  # In the plot's own coordinates.
    text: str
    role: str


def place_labels(plot: Plot, width: float, height: float) -> tuple[list[PlacedLabel], list[Line | Band]]:
    """The labels for a plot of this size in ems, and the items left over for a key.

    Lines are labelled in place or in the key all together, since a mixture is hard to read.
    """
    sheet = _InkRaster(plot, width, height)
    labels = [sheet.claim(mark, sheet.beside_mark(mark, plot)) for mark in plot.marks if mark.label]
    sheet.leave_room_round(plot.marks)
    for band in plot.bands:
        if band.label and (center := sheet.inside_band(band)) is not None:
            labels.append(sheet.claim(band, center))
    named = {label.text for label in labels}
    key: list[Line | Band] = [*{b.label: b for b in plot.bands if b.label and b.label not in named}.values()]
    lines = {line.label: line for line in sorted(plot.lines, key=lambda line: len(line.points)) if line.label}
    beside = []
    for line in reversed(lines.values()):
        if (center := sheet.beside_line(line)) is None:
            return labels, [*{line.label: line for line in plot.lines if line.label}.values(), *key]
        beside.append(sheet.claim(line, center))
    return labels + beside, key


class _InkRaster:
    """A coarse raster of what is already drawn. Its methods work in ems from the lower left corner."""

    def __init__(self, plot: Plot, width: float, height: float) -> None:
        self.size = np.array([width, height])
        self.origin, corner = np.array([plot.x_range, plot.y_range]).T
        self.scale = self.size / (corner - self.origin)
        # A role's colour has too little contrast against a tinted region.
        self.tinted = any(band.label for band in plot.bands)
        self.shape = np.ceil(self.size * _CELLS_PER_EM).astype(int) + 1
        self.crowded = np.zeros(self.shape)
        self.strokes = {line: self._stroke(line.points) for line in plot.lines}
        self.ink = sum((self._raster(points) for points in self.strokes.values()), np.zeros(self.shape))
        for mark in plot.marks:
            self._fill(self._ems(np.array(mark.point)), np.full(2, 0.2))
        for band in plot.bands:
            if not band.label:  # It shades an oscillation, which a label must not cover.
                self.ink += self._interior(band)

    def claim(self, item: Line | Band | Mark, center: Array) -> PlacedLabel:
        self._fill(center, _half(item.label))
        x, y = center / self.scale + self.origin
        return PlacedLabel((float(x), float(y)), item.label, "text" if self.tinted else item.role)

    def beside_mark(self, mark: Mark, plot: Plot) -> Array:
        """A label keeps to the region of its mark, since it would seem to say that the mark is in another."""
        half, point = _half(mark.label), self._ems(np.array(mark.point))
        gaps = np.repeat([0.55, 1.0, 1.5, 2.0], len(_MARK_WAYS))[:, None]
        ways = np.tile(_MARK_WAYS, (4, 1))
        centers = point + ways * (half + gaps / np.hypot(*ways.T)[:, None])
        cost = self._count(self.ink, centers, half) + 2 * gaps[:, 0] + 1e3 * self._outside(centers, half)
        centers = centers.clip(half, self.size - half)
        regions = [self._interior(band) for band in plot.bands if band.label]
        if own := [region for region in regions if region[tuple(self._cells(point))]]:
            astray = self._count(np.asarray(~own[0], float), centers, half)
            cost = self._count(self.ink, centers, half) + astray + 2 * np.hypot(*(centers - point).T)
        # It would also seem to name any mark that is nearer to it.
        apart = {
            each: np.hypot(*(np.abs(centers - self._ems(np.array(each.point))) - half).clip(0).T)
            for each in (mark, *plot.marks)
        }
        return np.array(
            centers[(cost + 100 * (np.min([*apart.values()], axis=0) < apart[mark] - 0.1)).argmin()]
        )

    def leave_room_round(self, marks: Sequence[Mark]) -> None:
        """Keep the names of regions away from named marks, of which they would seem to be one more."""
        for mark in marks:
            if mark.label:
                self._fill(self._ems(np.array(mark.point)), 2 * _half(mark.label) + 2.0, self.crowded)

    def beside_line(self, line: Line) -> Array | None:
        half, stroke = _half(line.label), self.strokes[line]
        if not len(stroke):
            return None
        anchors = stroke[np.linspace(0, len(stroke) - 1, 121).astype(int)]
        centers = (anchors[:, None] + _WAYS * (half + 0.35)).reshape(-1, 2)
        others = self.ink - self._raster(stroke)
        # The further from other lines, the less doubt about which one is meant.
        cost = sum(self._count(others, centers, half + reach) / reach**3 for reach in (0.6, 1.2, 2.4))
        cost = cost + 0.02 * np.abs(np.linspace(-0.6, 0.4, len(centers))) + self._outside(centers, half + 0.5)
        clear = (self._count(self.ink, centers, half) == 0) & ~self._outside(centers, half)
        return centers[clear][cost[clear].argmin()] if clear.any() else None

    def inside_band(self, band: Band) -> Array | None:
        half = _half(band.label)
        blocked = self.ink + self.crowded + ~self._interior(band)
        centers = (np.argwhere(blocked == 0) + 0.5) / _CELLS_PER_EM
        best = None
        for room in np.arange(0.0, 8.0, 0.25):
            centers = centers[
                (self._count(blocked, centers, half + room) == 0) & ~self._outside(centers, half + room)
            ]
            if not len(centers):
                break
            best = centers[len(centers) // 2]
        return best

    def _ems(self, points: Array) -> Array:
        return np.array((points - self.origin) * self.scale)

    def _stroke(self, points: Array) -> Array:
        """Return points along a line, no more than one cell apart."""
        points = self._ems(points)
        start, step = points[:-1], np.diff(points, axis=0)
        drawn = np.isfinite(step).all(axis=1)
        start, step = start[drawn], step[drawn]
        counts = np.ceil(np.abs(step).max(axis=1, initial=0) * _CELLS_PER_EM).astype(int) + 1
        index = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(index)) - (np.cumsum(counts) - counts)[index]) / counts[index]
        return np.array(start[index] + along[:, None] * step[index])

    def _cells(self, points: Array) -> np.ndarray:
        return np.asarray(np.floor(points * _CELLS_PER_EM).astype(int).clip(0, self.shape - 1))

    def _raster(self, points: Array) -> Array:
        raster = np.zeros(self.shape)
        raster[tuple(self._cells(points).T)] = 1
        return raster

    def _interior(self, band: Band) -> np.ndarray:
        x, y = ((np.arange(count) + 0.5) / _CELLS_PER_EM for count in self.shape)
        x, y = x / self.scale[0] + self.origin[0], y / self.scale[1] + self.origin[1]
        low, high = (np.interp(x, band.x, edge, np.nan, np.nan)[:, None] for edge in (band.low, band.high))
        return np.asarray((low < y) & (y < high))

    def _fill(self, center: Array, half: Array, raster: Array | None = None) -> None:
        (left, bottom), (right, top) = self._cells(center - half), self._cells(center + half)
        (self.ink if raster is None else raster)[left : right + 1, bottom : top + 1] += 5

    def _count(self, raster: Array, centers: Array, half: Array) -> Array:
        """Count the occupied cells in a box round each centre, using a summed-area table."""
        table = np.pad(raster.cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
        (left, bottom), (right, top) = self._cells(centers - half).T, self._cells(centers + half).T + 1
        return np.array(table[right, top] - table[left, top] - table[right, bottom] + table[left, bottom])

    def _outside(self, centers: Array, half: Array) -> np.ndarray:
        return np.asarray(((centers < half) | (centers > self.size - half)).any(axis=1))


def _half(text: str) -> Array:
    return np.array([text_width(text) / 2 + 0.1, 0.55])
