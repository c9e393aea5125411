"""Chooses the sentence for a History, and measures the values that it needs. See text/history.py.

Each value is an exact bound, or is read at a time that the sentence names. Only a quantity that goes one way
is told by its two ends alone, and only one that swings without a trend is told by its range alone.
"""

import math

import numpy as np

from animator.analysis.facts import Reading, digits_to_tell
from animator.analysis.history.curve import Curve
from animator.analysis.history.swings import RIPPLE, Window
from animator.analysis.measurements import round_step

Values = dict[str, Reading | float]
Shape = tuple[str, Values]
_ENDS = ("first", "last")


def shape_of(curve: Curve) -> Shape:
    if curve.is_constant:
        return "stays", _readings(curve, value=curve.first)
    if curve.seen.repeats:
        return "varies", _band(curve, "low", "high")
    way = "goes" if _has_sign(curve) else "rises" if curve.sense > 0 else "falls"
    if curve.is_one_way:
        kind, times = _time_of_change(curve)
        return way + kind, _ends(curve) | times
    if curve.swings.count <= 2:
        return _few_turns(curve)
    if curve.sense:
        swing = Reading(curve.swings.setback, curve.quantity.unit, 2)
        return f"{way}_unevenly", _ends(curve) | {"swing": swing}
    return _many_turns(curve)


def _has_sign(curve: Curve) -> bool:
    """Say whether "falls" could be misread. A wheel whose speed falls from 0 to −100 rad/s speeds up."""
    return curve.low < -RIPPLE * curve.span and curve.quantity.unit != "J"


def _time_of_change(curve: Curve) -> Shape:
    """Tell when a quantity changes, if all but a fiftieth at each end falls within 60% of the run."""
    times, (first, last), least = curve.times, (curve.first, curve.last), RIPPLE * curve.span
    leaves = int(np.argmax(np.abs(curve.values - first) > least)) - 1
    arrives = int(np.flatnonzero(np.abs(curve.values - last) > least)[-1]) + 1
    if times[arrives] - times[leaves] > 0.6 * (times[-1] - times[0]):
        return "", {}
    # Three digits must show these times, and rounding must not make the interval shorter.
    step = max(round_step(times[arrives] - times[leaves]), round_step(times[arrives]) / 10)
    start, stop = math.floor(times[leaves] / step) * step, math.ceil(times[arrives] / step) * step
    stop = min(stop, float(times[-1]))
    if start - times[0] < 0.1 * (stop - start):
        return "_by", {"stop": stop}
    return "_during", {"start": start, "stop": stop}


def _few_turns(curve: Curve) -> Shape:
    swings, seen = curve.swings, curve.seen
    sign = 1 if swings.extremes[0] > curve.first else -1
    edges = [curve.since, *swings.times, seen.seconds]
    when, turn = _extreme(curve, sign, Window(edges[0], edges[2]))
    if swings.count == 2:
        other = _extreme(curve, -sign, Window(edges[1], edges[3]))[1]
        kind = "turns_twice" if _has_sign(curve) else "peaks_and_dips" if sign > 0 else "dips_and_peaks"
        return kind, _ends(curve, turn=turn, other=other)
    # A quantity may rest at its extreme, and then the time of its arrival is wanted.
    level = sign * turn - max(1e-7 * curve.span, curve.floor)
    if np.count_nonzero(sign * curve.values >= level) > 2:
        when = seen.first_time(lambda state: sign * curve.measure(state) >= level, curve.since) or when
    kind = "turns_once" if _has_sign(curve) else "peaks" if sign > 0 else "dips"
    return kind, _ends(curve, turn=turn) | {"when": when}


def _many_turns(curve: Curve) -> Shape:
    swings = curve.swings
    if not swings.go_on:
        return "varies_and_ends", _ends(curve) | _band(curve, "low", "high")
    if not swings.drift:
        band = _band(curve, "low", "high")
        return ("oscillates", band | {"period": swings.period}) if swings.period else ("varies", band)
    early, late = swings.ends
    ending = _band(curve, "late_low", "late_high", late) | {"since": late.start}
    covered = np.ptp(np.concatenate([swings.during(early), swings.during(late)]))
    starts_swinging = swings.times[1] < early.stop < late.start and swings.times[0] < early.stop / 2
    if covered < (1 - RIPPLE) * curve.span or not starts_swinging:
        return "varies_and_swings", _band(curve, "low", "high") | ending
    kind = {1: "swings_grow", -1: "swings_shrink", 0: "swings_change"}[swings.growth]
    return kind, _band(curve, "low", "high", early) | {"until": early.stop} | ending


def _extreme(curve: Curve, sign: int, window: Window) -> tuple[float, float]:
    """Return the time and the value of the greatest value in a window, or with `sign` −1 of the least."""
    when, value = curve.seen.peak(lambda state: sign * curve.measure(state), *window)
    return when, sign * value


def _band(curve: Curve, low: str, high: str, window: Window | None = None) -> Values:
    window = window or Window(curve.since, curve.seen.seconds)
    return _readings(curve, **{low: _extreme(curve, -1, window)[1], high: _extreme(curve, 1, window)[1]})


def _ends(curve: Curve, **others: float) -> Values:
    digits = digits_to_tell(curve.low, curve.high)
    return _readings(curve, digits, first=curve.first, last=curve.last, **others)


def _readings(curve: Curve, digits: int | None = None, /, **values: float) -> Values:
    """An extreme comes from a search. An end is read exactly, so it can be smaller and still have digits."""
    digits = digits or digits_to_tell(min(values.values()), max(values.values()))
    greatest, size = max(curve.high, -curve.low), max(map(abs, values.values()))
    readings: Values = {}
    for name, value in values.items():
        is_end = name in _ENDS or value in (curve.first, curve.last)
        is_tiny = abs(value) < (1e-6 * greatest if is_end else max(1e-3 * size, 1e-6 * greatest))
        shown = value if abs(value) > curve.floor else 0.0
        readings[name] = Reading(shown, curve.quantity.unit, digits, is_tiny and bool(shown))
    return readings
