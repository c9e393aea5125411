"""The turning points of a sampled quantity, and what they show: a period, growth, decay or a drift."""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from animator.analysis.measurements import END, round_step
from animator.checks import Array

RIPPLE = 0.02  # Of the range. A smaller move against the trend is no turning point.
_NARROW = 0.35  # Of the range. Swings so narrow at one end of the run have grown or shrunk.
_PARTS = 6  # A trend must show in each of so many parts of the run. In beats and in chaos it does not.


class Window(NamedTuple):
    start: float
    stop: float


def turning_points(values: Array, least: float | Array) -> list[int]:
    """Return the indices of the peaks and troughs from which the values go back by more than `least`."""
    least = np.broadcast_to(least, values.shape)
    slopes = np.sign(np.diff(values))
    candidates = np.array([0, *(1 + np.flatnonzero(slopes[1:] != slopes[:-1])), len(values) - 1])
    extremes = values[candidates]
    # The first move may begin from any value that the start has wandered to.
    moved = np.flatnonzero(np.maximum.accumulate(extremes) - np.minimum.accumulate(extremes) > least[0])
    if not moved.size:
        return []
    found, extreme, level = [], int(candidates[moved[0]]), float(extremes[moved[0]])
    sense = math.copysign(1.0, level - values[0])
    for index, value in zip(candidates[moved[0] :].tolist(), extremes[moved[0] :].tolist(), strict=True):
        if sense * (value - level) > 0:
            extreme, level = index, value
        elif abs(value - level) > least[extreme]:
            found.append(extreme)
            sense, extreme, level = -sense, index, value
    return found


def _part_peaks(values: Array) -> Array:
    return np.array([part.max() for part in np.array_split(values, min(len(values), _PARTS))])


class Swings:
    def __init__(self, times: Array, values: Array, turns: list[int]) -> None:
        self._times, self._values, self._span = times, values, float(np.ptp(values))
        self.count, self.times, self.extremes = len(turns), times[turns], values[turns]
        self.sizes = np.abs(np.diff(self.extremes, prepend=values[0]))  # Of the move to each turning point.

    @cached_property
    def go_on(self) -> bool:
        """Whether the swings last to the end: the next is not overdue, and the quantity is not at rest."""
        if self.count < 2:
            return False
        gaps, end = np.diff(self.times), self._times[-1]
        moving = self._times[np.abs(self._values - self._values[-1]) > self.sizes[-2:].min() / 20]
        rests = end - moving[-1] > max(0.5 * gaps[-2:].min(), END / 4 * (end - self._times[0]))
        return bool(end - self.times[-1] < 2 * gaps[-4:].max()) and not (rests and not self.period)

    @cached_property
    def setback(self) -> float:
        """The greatest move against the change from the first value to the last."""
        onward = self._values if self._values[-1] > self._values[0] else -self._values
        return float(np.max(np.maximum.accumulate(onward) - onward))

    @cached_property
    def ends(self) -> tuple[Window, Window]:
        """The start and the end of the run, each long enough for a whole swing, between round times."""
        start, stop = float(self._times[0]), float(self._times[-1])
        step, length = round_step(stop - start), END * (stop - start)
        until = math.ceil(max(start + length, *self.times[:2]) / step - 1e-6) * step
        since = math.floor(min(stop - length, *self.times[-2:]) / step + 1e-6) * step
        return Window(start, min(until, stop)), Window(max(since, start), stop)

    def during(self, window: Window) -> Array:
        return self._values[(self._times >= window.start) & (self._times <= window.stop)]

    @cached_property
    def drift(self) -> bool:
        """Whether these are anything but swings that go on as they began."""
        if not self.go_on:
            return True
        if self.count == 2:
            return bool(self.sizes[1] < 0.9 * self._span)
        if min(np.ptp(self.during(window)) for window in self.ends) < _NARROW * self._span:
            return True
        peaks, troughs = sorted((self.extremes[0::2], self.extremes[1::2]), key=lambda each: -each.mean())
        return bool(self._trend(peaks) or self._trend(-troughs) or self._trend(self.sizes[1:]))

    @cached_property
    def growth(self) -> int:
        """1 if regular swings grow all through the run, −1 if they shrink so, and otherwise 0."""
        edges = np.linspace(self._times[0], self._times[-1], 5)
        if self.count < 6 or np.histogram(self.times, edges)[0].min() < 1:
            return 0
        gaps, sizes = np.diff(self.times), _part_peaks(self.sizes[1:])
        parts = [self.during(Window(*two)) for two in pairwise(edges)]
        widths = np.array([np.ptp(part) for part in parts])
        # If their middle moves more than their width changes, that is the news.
        is_level = np.ptp([(part.max() + part.min()) / 2 for part in parts]) <= 0.6 * np.ptp(widths)
        ratios = np.append(sizes[1:] / sizes[:-1], widths[1:] / widths[:-1])
        if gaps.max() > 4 * np.median(gaps) or not is_level:
            return 0
        sense = 1 if ratios.min() > 1.02 else -1 if ratios.max() < 0.98 else 0
        # A second kick can fall so that the parts do not show it. So each swing is compared too.
        whole = np.maximum(self.sizes[1:-1], self.sizes[2:])[:: -sense or 1]
        return sense if (whole <= 1.1 * np.minimum.accumulate(whole)).all() else 0

    @cached_property
    def fill_the_run(self) -> bool:
        """Whether swings over most of the range come again and again, from the start to the end."""
        times = self._times[turning_points(self._values, 0.6 * self._span)]
        gaps = np.diff([self._times[0], *times, self._times[-1]])
        return len(times) > 2 and bool(gaps.max() < 0.35 * gaps.sum())

    @cached_property
    def are_ripples(self) -> bool:
        """Whether the turning points are only the largest of many small ones."""
        least = self.sizes[1:].min(initial=abs(self._values[-1] - self.extremes[-1])) if self.count else 0.0
        is_small = self.count and least < 0.1 * self._span
        return bool(is_small and len(turning_points(self._values, least / 4)) > self.count + 3)

    def _trend(self, values: Array) -> int:
        steps = np.diff(_part_peaks(values))
        is_clear = len(steps) > 1 and abs(steps.sum()) > max(0.95 * np.abs(steps).sum(), 0.05 * self._span)
        return int(np.sign(steps.sum())) if is_clear else 0

    @cached_property
    def period(self) -> float | None:
        """In seconds, if the swings are all alike and the samples are close enough to count them."""
        alike = self.count > 2 and all(
            np.ptp(self.extremes[start::2]) <= RIPPLE * self._span for start in (0, 1)
        )
        above = self._values - (self._values.max() + self._values.min()) / 2
        rises = np.flatnonzero((above[:-1] < 0) & (above[1:] >= 0))
        if not alike or len(rises) < 2 or np.diff(rises).min() < 8:
            return None
        shares = above[rises] / (above[rises] - above[rises + 1])
        periods = np.diff(self._times[rises] + shares * np.diff(self._times)[rises])
        period = float(periods.mean())
        return period if np.ptp(periods) < 0.01 * period and self._repeats_after(period) else None

    def _repeats_after(self, period: float) -> bool:
        """Equal times between crossings do not show this: a curve may start outside its cycle."""
        start, stop = float(self._times[0]), float(self._times[-1])
        if stop - start < 1.5 * period:
            return False
        ends = Window(start, start + period), Window(stop - period, stop)
        if min(np.ptp(self.during(window)) for window in ends) < (1 - 2 * RIPPLE) * self._span:
            return False
        early = self._times[self._times <= stop - period]
        gaps = np.abs(np.interp(early + period, self._times, self._values) - self._values[: len(early)])
        return bool(gaps.mean() < RIPPLE * self._span and gaps.max() < 0.25 * self._span)
