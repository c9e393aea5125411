"""The check of a history that is told as a list of values, with their times."""

from itertools import pairwise

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.claims.curve import ALMOST_NONE, number
from tests.analysis.sampled_run import DIGIT


@claim("stages_3", "stages_4", "stages_5")
def stages(_, quantity, **items):
    """Each value is had at its times, and from each to the next the quantity goes one way."""
    items = list(items.values())
    signs, room = np.sign(np.diff([_level(item) for item in items])), _rounding_of_times(items)
    turns = zip(items[1:-1], signs[:-1] * (signs[:-1] != signs[1:]), strict=True)
    times = [quantity.time[0], *(_time_of(quantity, *each, room) for each in turns), quantity.time[-1]]
    if not (np.diff(times) > 0).all() or not quantity.has_ends(items[0].value, items[-1].value):
        return False
    levels = np.interp(times, quantity.time, quantity.values)
    for index, item in enumerate(items):
        around = slice(max(index - 1, 0), index + 2)
        if item.kind == "at":
            fits = _turns_at(quantity, item, levels[index], signs[index - 1], times[around])
        else:
            move = np.abs(np.diff(levels[around])).min()
            fits = item.kind == "value" or _holds(quantity, item, levels[index], move)
        if not fits:
            return False
    return all(quantity.goes_one_way(sign, *two) for sign, two in zip(signs, pairwise(times), strict=True))


def _level(item):
    return (number(item.low) + number(item.high)) / 2 if item.kind == "near" else number(item.value)


def _rounding_of_times(items):
    """As a share of each. Times that lie close together are printed with more than three digits."""
    times = [
        value for item in items for name, value in vars(item).items() if name in ("when", "start", "stop")
    ]
    digits = next(n for n in range(3, 12) if all(float(f"{time:.{n}g}") == time for time in times))
    return DIGIT * 10.0 ** (3 - digits)


def _time_of(curve, item, sign, room):
    """That of the extreme within an entry's times. Of a hold, or with `sign` 0, it is their middle."""
    start, stop = (item.when, item.when) if item.kind == "at" else (item.start, item.stop)
    if not sign or start > stop or item.kind == "hold":
        return (start + stop) / 2
    window = start * (1 - room), stop * (1 + room)
    curve.sample(np.linspace(*window, 11))
    for _ in range(5):  # A sharp trough, as of a speed that passes zero, takes several rounds.
        curve.sharpen(*window)
        if item.kind != "at" or curve.reads(item.value, sign * np.max(sign * curve.part(*window)[1])):
            break
    times, values = curve.part(*window)
    return times[np.argmax(sign * values)]


def _turns_at(curve, item, level, sign, times):
    """Nothing from the entry before to the entry after goes beyond it."""
    beyond = np.max(sign * (curve.part(times[0], times[-1])[1] - level))
    return curve.reads(item.value, level) and beyond <= 1e-4 * curve.span + curve.noise


def _holds(curve, item, level, move):
    """`move` is the lesser of the moves to this entry and from it."""
    times, scale = (getattr(item, "start", None), getattr(item, "stop", None)), min(curve.span, 5 * move)
    if item.kind.startswith("hold"):
        is_held = curve.keeps_near(level, 2e-6 * curve.span + curve.noise, *times, least=1e-7 * scale)
        return is_held and curve.reads(item.value, level)
    if item.kind == "near_from":
        return curve.keeps_near(level, 0.12 * move, *times, least=0.085 * move)
    if item.kind == "near_until":
        return curve.keeps_near(level, ALMOST_NONE * scale, *times, least=0.012 * scale)
    # The printed times are rounded, so the range must lie between those of a shorter and a longer stretch.
    (start, stop), low, high = times, number(item.low), number(item.high)
    windows = [(start * (1 + room), stop * (1 - room)) for room in (DIGIT, -DIGIT)]
    curve.sample(np.clip(np.ravel(windows), *curve.time[[0, -1]]))
    inner, outer = (curve.part(*window)[1] for window in windows)
    slack = 2e-3 * curve.span
    fits = (
        outer.min() - slack <= low <= inner.min() + slack
        and inner.max() - slack <= high <= outer.max() + slack
    )
    return fits and high - low < 0.25 * move
