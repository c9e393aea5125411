"""One quantity sampled along a run, with its range, its turning points and its trend."""

from functools import cached_property

import numpy as np

from animator.analysis.facts import Quantity
from animator.analysis.history.swings import RIPPLE, Swings, turning_points
from animator.analysis.measurements import Measure, Measurements

# Of the range. So small a swing counts near zero, if the quantity ends there, as an error does.
_LEAST_RIPPLE = 0.001
_UNEVEN = 0.2  # Of the range. With no greater swing, a quantity still rises or falls.


class Curve:
    """One quantity from the time `since` on. A value or a change under `floor` is the solver's error."""

    def __init__(
        self, seen: Measurements, quantity: Quantity, measure: Measure, floor: float, since: float = 0.0
    ) -> None:
        self.seen, self.quantity, self.measure, self.floor, self.since = seen, quantity, measure, floor, since
        self.times, self.values = seen.samples(measure, since)
        self.first, self.last = float(self.values[0]), float(self.values[-1])
        self.low, self.high = float(self.values.min()), float(self.values.max())
        self.span = self.high - self.low
        self.late = self.values[self.times >= seen.late_start(since)]

    @property
    def is_constant(self) -> bool:
        return self.span <= self.floor

    @property
    def is_zero(self) -> bool:
        return max(self.high, -self.low) <= self.floor

    @cached_property
    def swings(self) -> Swings:
        sizes = np.maximum(np.abs(self.values), np.abs(self.late).max())
        ripples = np.clip(0.1 * sizes, _LEAST_RIPPLE * self.span, RIPPLE * self.span)
        return Swings(self.times, self.values, turning_points(self.values, np.maximum(ripples, self.floor)))

    @cached_property
    def sense(self) -> int:
        """1 if the quantity rises, perhaps with small swings, −1 if it falls so, and otherwise 0."""
        if self.is_constant or self.seen.repeats:
            return 0
        swings, sense = self.swings, 1 if self.last > self.first else -1
        # A last value means little beside swings of its own size.
        is_clear = not swings.go_on or swings.sizes[-2:].min() <= 0.3 * abs(self.last)
        return sense if not swings.count or (swings.setback <= _UNEVEN * self.span and is_clear) else 0

    @property
    def is_one_way(self) -> bool:
        return bool(self.sense) and not self.swings.count

    @cached_property
    def drifts(self) -> bool:
        """Whether the run changes this quantity, so that it does not just go on swinging."""
        return not (self.is_constant or self.seen.repeats) and bool(self.sense or self.swings.drift)
