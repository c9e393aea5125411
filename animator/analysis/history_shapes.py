"""Chooses the sentence for a History, and measures the values that it needs. See text/history.py.

Each value is an exact bound, or is read at a time that the sentence names. Only a quantity that goes one way
is told by its two ends alone, and only one that swings without a trend is told by its range alone.
"""

import math
from typing import TYPE_CHECKING

import numpy as np

from animator.analysis.facts import Reading, digits_to_tell
from animator.analysis.measurements import round_step
from animator.analysis.swings import RIPPLE, Window

if TYPE_CHECKING:
    from animator.analysis.history import History

Values = dict[str, Reading | float]
Shape = tuple[str, Values]
_ENDS = ("first", "last")


def shape_of(history: "History") -> Shape:
    if history.is_constant:
        return "stays", _readings(history, value=history.first)
    if history.seen.repeats:
        return "varies", _band(history, "low", "high")
    way = "goes" if _has_sign(history) else "rises" if history.sense > 0 else "falls"
    if history.is_one_way:
        kind, times = _time_of_change(history)
        return way + kind, _ends(history) | times
    if history.swings.count <= 2:
        return _few_turns(history)
    if history.sense:
        swing = Reading(history.swings.setback, history.quantity.unit, 2)
        return f"{way}_unevenly", _ends(history) | {"swing": swing}
    return _many_turns(history)


def _has_sign(history: "History") -> bool:
    """Say whether "falls" could be misread. A wheel whose speed falls from 0 to −100 rad/s speeds up."""
    return history.low < -RIPPLE * history.span and history.quantity.unit != "J"


def _time_of_change(history: "History") -> Shape:
    """Tell when a quantity changes, if all but a fiftieth at each end falls within 60% of the run."""
    times, (first, last), least = history.times, (history.first, history.last), RIPPLE * history.span
    leaves = int(np.argmax(np.abs(history.values - first) > least)) - 1
    arrives = int(np.flatnonzero(np.abs(history.values - last) > least)[-1]) + 1
    if times[arrives] - times[leaves] > 0.6 * (times[-1] - times[0]):
        return "", {}
    # Three digits must show these times, and rounding must not make the interval shorter.
    step = max(round_step(times[arrives] - times[leaves]), round_step(times[arrives]) / 10)
    start, stop = math.floor(times[leaves] / step) * step, math.ceil(times[arrives] / step) * step
    stop = min(stop, float(times[-1]))
    if start - times[0] < 0.1 * (stop - start):
        return "_by", {"stop": stop}
    return "_during", {"start": start, "stop": stop}


def _few_turns(history: "History") -> Shape:
    swings, seen = history.swings, history.seen
    sign = 1 if swings.extremes[0] > history.first else -1
    edges = [history.since, *swings.times, seen.seconds]
    when, turn = _extreme(history, sign, Window(edges[0], edges[2]))
    if swings.count == 2:
        other = _extreme(history, -sign, Window(edges[1], edges[3]))[1]
        kind = "turns_twice" if _has_sign(history) else "peaks_and_dips" if sign > 0 else "dips_and_peaks"
        return kind, _ends(history, turn=turn, other=other)
    # A quantity may rest at its extreme, and then the time of its arrival is wanted.
    level = sign * turn - max(1e-7 * history.span, history.floor)
    if np.count_nonzero(sign * history.values >= level) > 2:
        when = seen.first_time(lambda state: sign * history.measure(state) >= level, history.since) or when
    kind = "turns_once" if _has_sign(history) else "peaks" if sign > 0 else "dips"
    return kind, _ends(history, turn=turn) | {"when": when}


def _many_turns(history: "History") -> Shape:
    swings = history.swings
    if not swings.go_on:
        return "varies_and_ends", _ends(history) | _band(history, "low", "high")
    if not swings.drift:
        band = _band(history, "low", "high")
        return ("oscillates", band | {"period": swings.period}) if swings.period else ("varies", band)
    early, late = swings.ends
    ending = _band(history, "late_low", "late_high", late) | {"since": late.start}
    covered = np.ptp(np.concatenate([swings.during(early), swings.during(late)]))
    starts_swinging = swings.times[1] < early.stop < late.start and swings.times[0] < early.stop / 2
    if covered < (1 - RIPPLE) * history.span or not starts_swinging:
        return "varies_and_swings", _band(history, "low", "high") | ending
    kind = {1: "swings_grow", -1: "swings_shrink", 0: "swings_change"}[swings.growth]
    return kind, _band(history, "low", "high", early) | {"until": early.stop} | ending


def _extreme(history: "History", sign: int, window: Window) -> tuple[float, float]:
    """Return the time and the value of the greatest value in a window, or with `sign` −1 of the least."""
    when, value = history.seen.peak(lambda state: sign * history.measure(state), *window)
    return when, sign * value


def _band(history: "History", low: str, high: str, window: Window | None = None) -> Values:
    window = window or Window(history.since, history.seen.seconds)
    return _readings(
        history, **{low: _extreme(history, -1, window)[1], high: _extreme(history, 1, window)[1]}
    )


def _ends(history: "History", **others: float) -> Values:
    digits = digits_to_tell(history.low, history.high)
    return _readings(history, digits, first=history.first, last=history.last, **others)


def _readings(history: "History", digits: int | None = None, /, **values: float) -> Values:
    """An extreme comes from a search. An end is read exactly, so it can be smaller and still have digits."""
    digits = digits or digits_to_tell(min(values.values()), max(values.values()))
    greatest, size = max(history.high, -history.low), max(map(abs, values.values()))
    readings: Values = {}
    for name, value in values.items():
        is_end = name in _ENDS or value in (history.first, history.last)
        is_tiny = abs(value) < (1e-6 * greatest if is_end else max(1e-3 * size, 1e-6 * greatest))
        shown = value if abs(value) > history.floor else 0.0
        readings[name] = Reading(shown, history.quantity.unit, digits, is_tiny and bool(shown))
    return readings
