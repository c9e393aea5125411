"""Checks of how a quantity is said to change. Each gets the quantity as a Curve."""

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.sampled_run import DIGIT, near

ALMOST_NONE = 0.022  # Of the range.
VERBS = {"rises": 1, "peaks": 1, "falls": -1, "dips": -1}


def first_sense(run, curve, guess):
    """The direction of the first verb. "Rises" and "falls" would mislead if the values were negative."""
    verb = run.kind.split("_")[0]
    if verb not in VERBS:
        return np.sign(guess)
    assert curve.unit == "J" or curve.values.min() > -ALMOST_NONE * curve.span, "is false of its size"
    return VERBS[verb]


def net_sense(run, curve):
    return first_sense(run, curve, curve.values[-1] - curve.values[0])


def number(printed):
    return printed if isinstance(printed, float) else 0.0


@claim("stays")
def stays(_, quantity, value):
    return quantity.span <= quantity.noise and near(number(value), quantity.values, quantity.noise)


@claim("rises", "falls", "goes")
def goes(run, quantity, first, last):
    return (
        first != last and quantity.has_ends(first, last) and quantity.goes_one_way(net_sense(run, quantity))
    )


@claim(*(f"{verb}_{when}" for verb in ("rises", "falls", "goes") for when in ("by", "during")))
def goes_within(run, quantity, first, last, stop, start=None):
    """Next to nothing changes outside the interval, and it is no longer than round times make it."""
    quantity.sample([stop, start or 0.0])
    times, values, least = quantity.time, quantity.values, ALMOST_NONE * quantity.span
    left, not_arrived = (times[np.abs(values - values[end]) > least] for end in (0, -1))
    leaves, arrives = (
        times[np.abs(values - values[end]) > 0.8 * least][at] for end, at in ((0, 0), (-1, -1))
    )
    room = 0.12 * (arrives - leaves) + 0.011 * stop + 3 * run.motion.duration / 1000
    begins = start is None or leaves - room <= start <= left[0]
    return goes(run, quantity, first, last) and begins and not_arrived[-1] <= stop <= arrives + room


@claim("turns_once", "peaks", "dips")
def turns_once(run, quantity, first, turn, when, last):
    sign = first_sense(run, quantity, number(turn) - number(first))
    quantity.sample(when * np.linspace(1 - DIGIT, 1 + DIGIT, 21))
    if not (quantity.has_ends(first, last) and quantity.has_extreme(turn, sign)):
        return False
    top = np.max(sign * quantity.values)
    then = np.max(sign * quantity.part(when * (1 - DIGIT), when * (1 + DIGIT))[1])
    legs = quantity.goes_one_way(sign, stop=when) and quantity.goes_one_way(-sign, when * (1 - DIGIT))
    return legs and top - then <= 1e-4 * quantity.span + quantity.noise


@claim("turns_twice", "peaks_and_dips", "dips_and_peaks")
def turns_twice(run, quantity, first, turn, other, last):
    """The middle leg is the greatest move against the first."""
    sign = first_sense(run, quantity, number(turn) - number(other))
    second = quantity.setbacks(sign).argmax()
    early, late = quantity.time[[np.argmax(sign * quantity.values[: second + 1]), second]]
    legs = [(sign, 0.0, early), (-sign, early, late), (sign, late, np.inf)]
    return (
        quantity.has_ends(first, last)
        and all(quantity.goes_one_way(*leg) for leg in legs)
        and quantity.has_extreme(turn, sign, stop=late)
        and quantity.has_extreme(other, -sign, early)
    )


@claim("rises_unevenly", "falls_unevenly", "goes_unevenly")
def goes_unevenly(run, quantity, first, last, swing):
    sign = net_sense(run, quantity)
    change, setback = sign * (quantity.values[-1] - quantity.values[0]), quantity.setbacks(sign).max()
    return quantity.has_ends(first, last) and abs(swing - setback) < 0.1 * setback and change > 2.5 * setback


@claim("varies")
def varies(run, quantity, low, high):
    """A range alone must hide no trend: each half of the run has a good share of it."""
    middle = quantity.time[[0, -1]].mean()
    halves = np.ptp(quantity.part(stop=middle)[1]), np.ptp(quantity.part(middle)[1])
    repeats = (run.motion.period or np.inf) <= run.motion.duration
    lasts = repeats or len(quantity.turns(0.01)) <= 3 or min(halves) > 0.3 * quantity.span
    return quantity.has_band(low, high) and quantity.goes_up_and_down() and lasts


@claim("oscillates")
def oscillates(run, quantity, low, high, period):
    """Every stretch of one period reaches both bounds, and the values come back after that period."""
    times, values = quantity.time, quantity.values
    starts = np.linspace(times[0], times[-1] - 1.02 * period, 9)
    if starts[-1] < starts[0] or not quantity.has_band(low, high):
        return False
    room = 0.045 * quantity.span + np.abs(np.diff(values)).max()
    reach = min(np.ptp(quantity.part(start, start + 1.02 * period)[1]) for start in starts)
    early = np.linspace(times[0], times[-1] - 1.01 * period, 997)
    gaps = [
        np.abs(np.interp(early + share * period, times, values) - np.interp(early, times, values)).mean()
        for share in (0.5, 0.97, 1.03, 1 - DIGIT, 1, 1 + DIGIT)
    ]
    return reach > quantity.span - room and min(gaps[3:]) < min(*gaps[:3], 0.03 * quantity.span)


@claim("varies_and_ends")
def varies_and_ends(_, quantity, first, low, high, last):
    return quantity.has_ends(first, last) and quantity.has_band(low, high) and len(quantity.turns(5e-4)) > 1


@claim("varies_and_swings")
def varies_and_swings(_, quantity, low, high, since, late_low, late_high):
    ends = quantity.has_band(late_low, late_high, since) and quantity.goes_up_and_down(since)
    return ends and quantity.has_band(low, high)


@claim("swings_change", "swings_grow", "swings_shrink")
def swings_change(run, quantity, low, high, until, since, late_low, late_high):
    """The two bands leave out nothing that happens between them."""
    quantity.sample([until, since])
    early, late = quantity.part(stop=until)[1], quantity.part(since)[1]
    bands = quantity.has_band(low, high, stop=until) and quantity.has_band(late_low, late_high, since)
    swings = quantity.goes_up_and_down(stop=until) and quantity.goes_up_and_down(since)
    if not (bands and swings and until <= since and np.ptp(np.append(early, late)) > 0.97 * quantity.span):
        return False
    sign = {"swings_grow": 1, "swings_shrink": -1}.get(run.kind)
    return sign is None or (
        sign * (np.ptp(late) - np.ptp(early)) > 0 and _swings_keep_changing(quantity, sign)
    )


def _swings_keep_changing(curve, sign):
    """The greatest swing of each third of them is greater than that of the third before, or less."""
    moves = np.abs(np.diff(curve.values[curve.turns(0.001)]))
    thirds = [part.max() for part in np.array_split(moves, 3) if part.size]
    return len(thirds) > 1 and (sign * np.diff(thirds) > 0).all()
