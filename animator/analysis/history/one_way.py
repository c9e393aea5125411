"""The sentences for a curve that rises or falls, with the times at which it does so."""

import math

import numpy as np
from numpy.typing import NDArray

from animator.analysis.facts import Reading
from animator.analysis.history.curve import Curve
from animator.analysis.history.readings import Shape, Values, reading
from animator.analysis.history.stages import MOST_STAGES, stages_of
from animator.analysis.history.swings import RIPPLE, Window
from animator.analysis.measurements import round_step
from animator.checks import Array


def one_way(curve: Curve) -> Shape | None:
    """Return the sentence for a curve that rises or falls. None if it does not, or if another tells more."""
    swings = curve.swings
    # A few real turns are worth telling. A turn among many ripples is not.
    if not curve.sense or (0 < swings.count <= MOST_STAGES - 2 and not swings.are_ripples):
        return None
    # Ends that lie well inside the range would hide its extremes.
    if abs(curve.last - curve.first) < 0.88 * curve.span:
        return None
    # "Falls" could be misread: a wheel whose speed falls from 0 to −100 rad/s speeds up.
    has_sign = curve.low < -RIPPLE * curve.span and curve.quantity.unit != "J"
    way = "goes" if has_sign else "rises" if curve.sense > 0 else "falls"
    ends = {"first": reading(curve, curve.first), "last": reading(curve, curve.last)}
    if not swings.count:
        if 2 < len(stages_of(curve)) <= MOST_STAGES:
            return None
        if times := _two_paces(curve):
            return f"{way}_quickly", ends | times
        start, stop = _time_of_change(curve) or (0.0, 0.0)
        if stop and start - curve.since < 0.1 * (stop - start):
            return f"{way}_by", ends | {"stop": stop}
        return (f"{way}_during", ends | {"start": start, "stop": stop}) if stop else (way, ends)
    if rings_down(curve) or _drifts_back(curve):
        return None
    ends["swing"] = Reading(_setback(curve), curve.quantity.unit, 2)
    if times := _two_paces(curve):
        return f"{way}_unevenly_quickly", ends | times
    if during := _time_of_most(curve):
        return f"{way}_unevenly_during", ends | {"start": during.start, "stop": during.stop}
    return f"{way}_unevenly", ends


def _drifts_back(curve: Curve) -> bool:
    """Say whether the greatest move against the trend is a slow drift over many swings, and no one swing."""
    legs = -curve.sense * np.diff([curve.first, *curve.swings.extremes, curve.last])
    return bool(curve.swings.setback > max(1.3 * legs.max(), 0.04 * curve.span))


def _two_paces(curve: Curve) -> Values | None:
    """Return the times of half and of nine tenths of a change that is quick at first, and then far slower.

    One time would then give a wrong time scale. An exponential decay has only one, and gets None.
    """
    start, half, most, whole = curve.times[_passing(curve, np.array([RIPPLE, 0.5, 0.9, 1 - RIPPLE]))]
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


def _time_of_change(curve: Curve) -> Window | None:
    """Return when a quantity changes, but for a fiftieth at each end."""
    return _window(curve, *_passing(curve, np.array([RIPPLE, 1 - RIPPLE])) + np.array([0, 1]))


def _time_of_most(curve: Curve) -> Window | None:
    """Return the shortest time in which four fifths of the change are made."""
    shares = np.linspace(RIPPLE, 0.2 - RIPPLE, 17)
    leaves, arrives = _passing(curve, shares), _passing(curve, shares + 0.8) + 1
    best = int(np.argmin(curve.times[arrives] - curve.times[leaves]))
    return _window(curve, leaves[best], arrives[best])


def _passing(curve: Curve, shares: Array) -> NDArray[np.intp]:
    """Return the last sample at which each share of the change is still to be reached."""
    done = (curve.values - curve.first) / (curve.last - curve.first)
    return np.minimum.accumulate(done[::-1])[::-1].searchsorted(shares) - 1


def _window(curve: Curve, leaves: int, arrives: int) -> Window | None:
    """Return round times about two samples, unless they span most of the run and so tell nothing."""
    times = curve.times
    if times[arrives] - times[leaves] > 0.7 * (times[-1] - times[0]):
        return None
    # Three digits must show these times, and rounding must not make the interval shorter.
    step = max(round_step(times[arrives] - times[leaves]), round_step(times[arrives]) / 10)
    start, stop = math.floor(times[leaves] / step) * step, math.ceil(times[arrives] / step) * step
    return Window(start, min(stop, float(times[-1])))


def rings_down(curve: Curve) -> bool:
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
