"""Chooses the sentence for a curve, and measures the values that it needs. See text/history.py.

A verb such as "rises" or "oscillates" is used only if it is true of the whole run. A curve that fits no verb
is told by its range in each quarter of the run, which hides no trend and suggests none.
"""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from animator.analysis.facts import Item, Reading, digits_to_tell
from animator.analysis.history.curve import Curve
from animator.analysis.history.stages import Stage, hides_a_jump, stages_of
from animator.analysis.history.swings import RIPPLE, Window
from animator.analysis.measurements import round_step
from animator.analysis.number_text import figure
from animator.analysis.peak_search import Search
from animator.checks import Array

Values = dict[str, Any]
Shape = tuple[str, Values]
MOST_STAGES = 5
_MANY_SWINGS = 12


def shape_of(curve: Curve) -> Shape:
    if curve.is_constant:
        return "stays", {"value": _reading(curve, curve.first, 3)}
    if not curve.sense and curve.span < 1e-3 * min(abs(curve.low), abs(curve.high)):
        return "stays_near", {"value": _reading(curve, (curve.low + curve.high) / 2, 4)}
    if curve.seen.repeats:
        return "varies", _bands(curve, 1)[0]
    if _folds(curve):
        return _quarters(curve)
    return _one_way(curve) or _swinging(curve) or _in_stages(curve) or _quarters(curve)


def _folds(curve: Curve) -> bool:
    """Say whether this is an angle between two directions that passes 180°. It then only seems to go back."""
    return curve.quantity.name in ("error", "last_error") and curve.high > 179 and curve.swings.count > 0


def _one_way(curve: Curve) -> Shape | None:
    swings = curve.swings
    # One or two real turns are worth telling. A turn among many ripples is not.
    if not curve.sense or (swings.count in (1, 2) and not swings.are_ripples):
        return None
    # "Falls" could be misread: a wheel whose speed falls from 0 to −100 rad/s speeds up.
    has_sign = curve.low < -RIPPLE * curve.span and curve.quantity.unit != "J"
    way = "goes" if has_sign else "rises" if curve.sense > 0 else "falls"
    ends = {"first": _reading(curve, curve.first), "last": _reading(curve, curve.last)}
    if not swings.count:
        if 2 < len(stages_of(curve)) <= MOST_STAGES:
            return None
        if times := _two_paces(curve):
            return f"{way}_quickly", ends | times
        start, stop = _time_of_change(curve, RIPPLE) or (0.0, 0.0)
        if stop and start - curve.since < 0.1 * (stop - start):
            return f"{way}_by", ends | {"stop": stop}
        return (f"{way}_during", ends | {"start": start, "stop": stop}) if stop else (way, ends)
    if _rings_down(curve):
        return None
    ends["swing"] = Reading(_setback(curve), curve.quantity.unit, 2)
    if times := _two_paces(curve):
        return f"{way}_unevenly_quickly", ends | times
    if during := _time_of_change(curve, 0.1):
        return f"{way}_unevenly_during", ends | {"start": during.start, "stop": during.stop}
    return f"{way}_unevenly", ends


def _two_paces(curve: Curve) -> Values | None:
    """Return the times of half and of nine tenths of a change that is quick at first, and then far slower.

    One time would then give a wrong time scale. An exponential decay has only one, and gets None.
    """
    done = (curve.values - curve.first) / (curve.last - curve.first)
    start = curve.times[done <= RIPPLE][-1]
    half, most, whole = (curve.times[done < share][-1] for share in (0.5, 0.9, 1 - RIPPLE))
    if half - start > 0.11 * (whole - start) or start - curve.since > 0.1 * (whole - start):
        return None

    def time_of(share: float, before: float) -> float | None:
        level = curve.first + share * (curve.last - curve.first)
        return curve.seen.first_time(lambda state: curve.sense * (curve.measure(state) - level) >= 0, before)

    return {"half": time_of(0.5, half), "most": time_of(0.9, most)}


def _setback(curve: Curve) -> float:
    """Return the greatest move against the trend. Both its ends may lie between samples."""
    times, onward = curve.times, curve.sense * curve.values
    trough = int(np.argmax(np.maximum.accumulate(onward) - onward))
    peak = int(onward[:trough].argmax())
    before, after = times[max(peak - 1, 0)], times[min(trough + 1, len(times) - 1)]
    when, high = curve.seen.peak(lambda state: curve.sense * curve.measure(state), before, times[trough])
    return high + curve.seen.peak(lambda state: -curve.sense * curve.measure(state), when, after)[1]


def _time_of_change(curve: Curve, share: float) -> Window | None:
    """Return when a quantity changes, but for a share at each end, if that is within 70% of the run."""
    times, least = curve.times, share * abs(curve.last - curve.first)
    onward = curve.sense * curve.values
    leaves = int(np.flatnonzero(onward <= onward[0] + least)[-1])
    arrives = int(np.flatnonzero(onward < onward[-1] - least)[-1]) + 1
    if times[arrives] - times[leaves] > 0.7 * (times[-1] - times[0]):
        return None
    # Three digits must show these times, and rounding must not make the interval shorter.
    step = max(round_step(times[arrives] - times[leaves]), round_step(times[arrives]) / 10)
    start, stop = math.floor(times[leaves] / step) * step, math.ceil(times[arrives] / step) * step
    return Window(start, min(stop, float(times[-1])))


def _rings_down(curve: Curve) -> bool:
    """Say whether the curve swings about its last value, each time less, and has come to it by the end."""
    swings = curve.swings
    sides = swings.extremes - curve.last
    if swings.count < 3 or (sides[1:] * sides[:-1] >= 0).any() or (np.diff(swings.sizes[1:]) >= 0).any():
        return False
    # The move from a small turn near the first value to the last one is no swing.
    if (curve.first - curve.last) / sides[0] > 0.5:
        return False
    # One dip before some small swings is no ringing: two swings must be large, and all must keep one pace.
    gaps = np.diff(swings.times)
    if abs(sides[1]) < RIPPLE * curve.span or gaps.max() > 1.6 * gaps.min():
        return False
    return not swings.go_on and bool(np.abs(curve.late - curve.last).max() < RIPPLE * curve.span)


def _swinging(curve: Curve) -> Shape | None:
    swings = curve.swings
    if _rings_down(curve):
        sign = np.sign(swings.extremes[0] - curve.last)
        turn = sign * curve.seen.greatest(lambda state: sign * curve.measure(state), curve.since)
        away = curve.times[np.abs(curve.values - curve.last) > RIPPLE * curve.span][-1]
        when = curve.seen.first_time(
            lambda state: np.abs(curve.measure(state) - curve.last) <= RIPPLE * curve.span, away
        )
        values = {"first": curve.first, "turn": turn, "last": curve.last}
        return "rings_down", {name: _reading(curve, v) for name, v in values.items()} | {"when": when}
    if swings.drift or not swings.fill_the_run:
        return None
    # A size that passes through zero repeats twice in each period of the motion.
    if swings.period and not 0 <= curve.low < 0.05 * curve.span:
        return "oscillates", _bands(curve, 1)[0] | {"period": swings.period}
    return "varies", _bands(curve, 1)[0]


def _in_stages(curve: Curve) -> Shape | None:
    if curve.swings.count > MOST_STAGES - 2 or curve.swings.are_ripples:
        return None
    stages = stages_of(curve)
    if not 2 < len(stages) <= MOST_STAGES or hides_a_jump(curve, stages):
        return None
    times = sorted({time for stage in stages for time in stage[1:3]})
    gaps = [digits_to_tell(*two) - 1 for two in pairwise(times) if two[1] - two[0] > 1e-4 * two[1]]
    digits = max([3, *gaps])
    # A small turn must not read as no change at all.
    steps = [digits_to_tell(a.value, b.value) - 1 for a, b in pairwise(stages)]
    value_digits = max(digits_to_tell(curve.low, curve.high), *steps)
    items = [_item(curve, stage, digits, value_digits) for stage in stages]
    return f"stages_{len(items)}", dict(zip("abcde", items, strict=False))


def _item(curve: Curve, stage: Stage, digits: int, value_digits: int) -> Item:
    value = _reading(curve, stage.value, value_digits, is_extreme=stage.kind == "turn")
    if stage.kind == "end":
        return Item("value", {"value": value})
    if stage.kind == "turn":
        return Item("at", {"value": value, "when": stage.start}, digits)
    if stage.start == curve.since:
        return Item(f"{stage.kind}_until", {"value": value, "stop": stage.stop}, digits)
    if stage.stop == curve.times[-1]:
        return Item(f"{stage.kind}_from", {"value": value, "start": stage.start}, digits)
    if stage.kind == "near":
        # One value would hide that the quantity may change tenfold, if it is near zero.
        return Item("near", _band_during(curve, stage) | {"start": stage.start, "stop": stage.stop}, digits)
    return Item("hold", {"value": value, "start": stage.start, "stop": stage.stop}, digits)


def _band_during(curve: Curve, stage: Stage) -> Values:
    times, values = curve.seen.samples(curve.measure, stage.start, stage.stop)
    (_, low), (_, high) = curve.seen.extremes(
        curve.measure, [Search(times, values, sign) for sign in (-1, 1)]
    )
    return _band(curve, values, low, high)


def _quarters(curve: Curve) -> Shape:
    bands, items = _bands(curve, 4), []
    widths = [band["high"].value - band["low"].value for band in bands]
    if min(widths) > 0.95 * curve.span and not _folds(curve):
        return "varies", _bands(curve, 1)[0]
    for band in bands:
        low, high = band["low"], band["high"]
        size = max(abs(low.value), abs(high.value))
        is_level = high.value - low.value <= max(1e-3 * min(curve.span, size), curve.floor)
        is_level = is_level or figure(low.value, low.digits) == figure(high.value, high.digits)
        if is_level or size < 1e-5 * curve.span:
            value = _reading(curve, (low.value + high.value) / 2)
            items.append(Item("value", {"value": value._replace(is_tiny=bool(value.value) and not is_level)}))
        else:
            items.append(Item("range", band))
    growth = 0 if _folds(curve) else curve.swings.growth
    kind = {1: "quarters_grow", -1: "quarters_shrink", 0: "quarters"}[growth]
    return kind, dict(zip("abcd", items, strict=True))


def _bands(curve: Curve, count: int) -> list[Values]:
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


def _band(curve: Curve, sampled: Array, low: float, high: float) -> Values:
    digits = min(digits_to_tell(low, high), digits_to_tell(curve.low, curve.high) + 1)
    # Of very many troughs near zero the search may miss the deepest, so they have even fewer digits.
    size = max(abs(low), abs(high)) * (10 if curve.swings.count > _MANY_SWINGS else 1)
    # An extreme that the search hardly changes is smooth or level, and keeps its digits.
    found = {"low": (low, sampled.min()), "high": (high, sampled.max())}
    return {
        name: _reading(curve, value, digits, abs(value - sample) > 0.02 * abs(value), size)
        for name, (value, sample) in found.items()
    }


def _reading(
    curve: Curve, value: float, digits: int | None = None, is_extreme: bool = False, size: float = 0.0
) -> Reading:
    """An extreme comes from a search, so it has no digits below a thousandth of the `size` beside it."""
    greatest = max(curve.high, -curve.low)
    is_searched = is_extreme and value not in (curve.first, curve.last)
    is_tiny = curve.floor < abs(value) < max(1e-3 * (size or greatest) * is_searched, 1e-6 * greatest)
    digits = digits or digits_to_tell(curve.low, curve.high)
    return Reading(value if abs(value) > curve.floor else 0.0, curve.quantity.unit, digits, is_tiny)
