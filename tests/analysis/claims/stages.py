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
    moves = np.diff([number(item.value) for item in items])
    signs = np.sign(moves)
    # An entry's value is "almost reached" only if what remains is small beside the moves to it and from it.
    for index, item in enumerate(items):
        item.scale = min(quantity.span, 5 * np.abs(moves[max(index - 1, 0) : index + 1]).min())
    room = _rounding_of_times(items)
    middles = [
        _passes(quantity, item, room, *two) for item, two in zip(items[1:], pairwise(signs), strict=False)
    ]
    times = [quantity.time[0], *middles, quantity.time[-1]]
    if None in times or (np.diff(times) <= 0).any() or not quantity.has_ends(items[0].value, items[-1].value):
        return False
    for end, item in ((0, items[0]), (-1, items[-1])):
        if item.kind != "value" and not _holds(quantity, item, quantity.values[end]):
            return False
    return all(quantity.goes_one_way(sign, *two) for sign, two in zip(signs, pairwise(times), strict=True))


def _rounding_of_times(items):
    """As a share of each. Times that lie close together are printed with more than three digits."""
    times = [
        getattr(item, name) for item in items for name in ("when", "start", "stop") if hasattr(item, name)
    ]
    digits = next(n for n in range(3, 12) if all(float(f"{time:.{n}g}") == time for time in times))
    return DIGIT * 10.0 ** (3 - digits)


def _holds(curve, item, level):
    times = getattr(item, "start", None), getattr(item, "stop", None)
    if item.kind.startswith("hold"):
        return curve.keeps_near(level, 2e-6 * curve.span + curve.noise, *times, least=1e-7 * item.scale)
    # The printed values give the moves only roughly.
    gap = ALMOST_NONE * min(curve.span, 2 * item.scale)
    return curve.keeps_near(level, gap, *times, least=0.4 * ALMOST_NONE * item.scale)


def _passes(curve, item, room, onto, onward):
    """Return a time at which the curve has this value, if the item is true. It may be a peak or a trough."""
    start, stop = (item.when, item.when) if item.kind == "at" else (item.start, item.stop)
    window = start * (1 - room), stop * (1 + room)
    curve.sample(np.linspace(start * (1 - 1.3 * room), stop * (1 + 1.3 * room), 27))
    if item.kind == "at" and not curve.has_extreme(item.value, onto, *window):
        return None
    times, values = curve.part(*window)
    middle = np.argmax(onto * values) if onto != onward else times.searchsorted((start + stop) / 2)
    if item.kind == "at":
        # The peak must lie within the rounding of its time, and not further along the same slope.
        wider = curve.part(start * (1 - 1.3 * room), stop * (1 + 1.3 * room))[1]
        fits = onto != onward and np.max(onto * (wider - values[middle])) <= 1e-6 * curve.span + curve.noise
    elif item.kind == "hold":
        level = values[times.searchsorted((start + stop) / 2)]
        fits = curve.reads(item.value, level) and _holds(curve, item, level)
    else:
        inside = curve.part(start * (1 + DIGIT), stop * (1 - DIGIT))[1]
        fits = np.abs(inside - number(item.value)).max() < 2 * ALMOST_NONE * curve.span
    return times[middle] if fits else None
