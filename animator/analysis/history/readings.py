"""The values that a sentence gives of a curve, each with as many digits as were measured."""

from itertools import pairwise
from typing import Any

import numpy as np

from animator.analysis.facts import Reading, digits_to_tell
from animator.analysis.history.curve import Curve
from animator.analysis.peak_search import Search
from animator.checks import Array

Values = dict[str, Any]
Shape = tuple[str, Values]  # A kind of sentence, and the values for its blanks.
_MANY_SWINGS = 96


def reading(
    curve: Curve, value: float, digits: int | None = None, is_extreme: bool = False, size: float = 0.0
) -> Reading:
    """An extreme comes from a search, so it has no digits below a thousandth of the `size` beside it."""
    greatest = max(curve.high, -curve.low)
    is_searched = is_extreme and value not in (curve.first, curve.last)
    is_tiny = curve.floor < abs(value) < max(1e-3 * (size or greatest) * is_searched, 1e-6 * greatest)
    digits = digits or digits_to_tell(curve.low, curve.high)
    return Reading(value if abs(value) > curve.floor else 0.0, curve.quantity.unit, digits, is_tiny)


def bands(curve: Curve, count: int) -> list[Values]:
    """Return the least and the greatest value in each of so many equal parts of the time."""
    times, values = curve.times, curve.values
    edges = np.linspace(times[0], times[-1], count + 1)
    if count > 1:
        places = times.searchsorted(edges[1:-1])
        between = curve.measure(curve.seen.motion.at(edges[1:-1]))
        times, values = np.insert(times, places, edges[1:-1]), np.insert(values, places, between)
    parts = [(times >= start) & (times <= stop) for start, stop in pairwise(edges)]
    searches = [Search(times[part], values[part], sign) for part in parts for sign in (-1, 1)]
    found = [value for _, value in curve.seen.extremes(curve.measure, searches)]
    return [_band(curve, values[part], *found[2 * i : 2 * i + 2]) for i, part in enumerate(parts)]


def band_during(curve: Curve, start: float, stop: float) -> Values:
    """Return the least and the greatest value between two times, with digits enough to tell them apart."""
    times, values = curve.seen.samples(curve.measure, start, stop)
    (_, low), (_, high) = curve.seen.extremes(
        curve.measure, [Search(times, values, sign) for sign in (-1, 1)]
    )
    band = _band(curve, values, low, high)
    digits = max(digits_to_tell(low, high) - 1, band["low"].digits)
    return {name: each._replace(digits=digits) for name, each in band.items()}


def _band(curve: Curve, sampled: Array, low: float, high: float) -> Values:
    digits = min(digits_to_tell(low, high), digits_to_tell(curve.low, curve.high) + 1)
    # Of very many troughs near zero the search may miss the deepest, so they have even fewer digits.
    size = max(abs(low), abs(high)) * (10 if curve.swings.count > _MANY_SWINGS else 1)
    # An extreme that the search hardly changes is smooth or level, and keeps its digits.
    found = {"low": (low, sampled.min()), "high": (high, sampled.max())}
    return {
        name: reading(curve, value, digits, abs(value - sample) > 0.02 * abs(value), size)
        for name, (value, sample) in found.items()
    }


def alike(curve: Curve, parts: list[Values]) -> list[Values]:
    """Give the bands of one sentence one precision, and one limit for what is nearly zero."""
    readings, large = [each for band in parts for each in band.values()], 0.1 * max(curve.high, -curve.low)
    digits = max(each.digits for each in readings if abs(each.value) > large)
    tiny = max((abs(each.value) for each in readings if each.is_tiny), default=0.0)

    def written(each: Reading, band: Values) -> Reading:
        if abs(each.value) > large:
            return each._replace(digits=digits)
        return each._replace(is_tiny=each.is_tiny or 0 < abs(each.value) <= tiny < abs(band["high"].value))

    return [{name: written(each, band) for name, each in band.items()} for band in parts]
