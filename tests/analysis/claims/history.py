"""Checks of how a quantity is said to change. Each gets the quantity as a Curve."""

from itertools import pairwise

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.claims.curve import ALMOST_NONE, number
from tests.analysis.sampled_run import DIGIT, near


def net_sense(run, curve):
    """The direction of the verb. "Rises" and "falls" would mislead if the values were negative."""
    if run.kind.startswith("goes"):
        return np.sign(curve.values[-1] - curve.values[0])
    assert curve.unit == "J" or curve.values.min() > -ALMOST_NONE * curve.span, "is false of its size"
    return 1 if run.kind.startswith("rises") else -1


@claim("stays")
def stays(_, quantity, value):
    return quantity.span <= quantity.noise and near(number(value), quantity.values, quantity.noise)


@claim("stays_near")
def stays_near(_, quantity, value):
    return np.abs(quantity.values - value).max() <= 1e-3 * abs(value)


@claim("rises", "falls", "goes")
def goes(run, quantity, first, last):
    return (
        first != last and quantity.has_ends(first, last) and quantity.goes_one_way(net_sense(run, quantity))
    )


def changes_within(curve, sign, start, stop, share=0.02):
    """Only about this share of the change comes before or after, and the times are not far wider."""
    curve.sample([stop, start or 0.0])
    times = curve.time
    done = sign * (curve.values - curve.values[0]) / abs(curve.values[-1] - curve.values[0])
    leaves, arrives = times[done < 0.9 * share][-1], times[done < 1 - 0.9 * share][-1]
    steps = 10 ** np.floor(np.log10([1.1 * (arrives - leaves) + 0.003 * times[-1], stop]) - (1, 2))
    room = steps.max() + 0.003 * times[-1]
    begins = start is None or leaves - room <= start <= times[done < 1.1 * share][-1]
    ends = times[done < 1 - 1.1 * share][-1] <= stop or near(stop, times[-1])
    before, after = np.interp([start or 0.0, np.inf if near(stop, times[-1]) else stop], times, done)
    return begins and ends and stop <= arrives + room and after - before > 1 - 3.5 * share


@claim(*(f"{verb}_{when}" for verb in ("rises", "falls", "goes") for when in ("by", "during")))
def goes_within(run, quantity, first, last, stop, start=None):
    is_within = changes_within(quantity, net_sense(run, quantity), start, stop)
    return is_within and goes(run, quantity, first, last)


@claim("rises_unevenly", "falls_unevenly", "goes_unevenly")
def goes_unevenly(run, quantity, first, last, swing):
    sign = net_sense(run, quantity)
    quantity.sharpen()
    change, setback = sign * (quantity.values[-1] - quantity.values[0]), quantity.setbacks(sign).max()
    return quantity.has_ends(first, last) and abs(swing - setback) < 0.1 * setback and change > 2.5 * setback


@claim("rises_unevenly_during", "falls_unevenly_during", "goes_unevenly_during")
def goes_unevenly_within(run, quantity, first, last, start, stop, swing):
    """Four fifths of the change are made for good between the times, and no far shorter time would do."""
    quantity.sample([start, min(stop, quantity.time[-1])])
    times, done = quantity.time, (quantity.values - quantity.values[0]) / np.diff(quantity.values[[0, -1]])
    lasting = np.minimum.accumulate(done[::-1])[::-1]
    before, after = np.interp([start, stop], times, lasting)
    shares = np.linspace(0.025, 0.175, 7)
    shortest = np.min(times[lasting.searchsorted(shares + 0.8)] - times[lasting.searchsorted(shares) - 1])
    room = 2 * 10 ** np.floor(np.log10([1.1 * shortest + 0.003 * times[-1], stop]) - (1, 2)).max()
    is_within = after - before > 0.78 and stop - start < 1.03 * shortest + room + 0.006 * times[-1]
    return is_within and goes_unevenly(run, quantity, first, last, swing)


@claim(*(f"{verb}{how}_quickly" for verb in ("rises", "falls", "goes") for how in ("", "_unevenly")))
def goes_quickly(run, quantity, first, last, half, most, swing=None):
    """Each time is the last at which that share of the change is still to be reached."""
    for time, share in ((half, 0.5), (most, 0.9)):
        quantity.sample(np.minimum(time * np.linspace(1 - DIGIT, 1 + DIGIT, 5), quantity.time[-1]))
        done = (quantity.values - quantity.values[0]) / (quantity.values[-1] - quantity.values[0])
        if not near(time, quantity.time[done < share][-1], 0.01 * time):
            return False
    return (
        goes(run, quantity, first, last)
        if swing is None
        else goes_unevenly(run, quantity, first, last, swing)
    )


@claim("rings_down")
def rings_down(_, quantity, first, turn, last, when):
    """It passes its last value again and again, and each swing from side to side is less than the last."""
    offsets, sign = quantity.values - quantity.values[-1], np.sign(number(turn) - number(first))
    top = np.argmax(sign * offsets)
    when_top = quantity.time[top]
    clear = offsets[top:][np.abs(offsets[top:]) > 0.005 * quantity.span]
    tips = [np.abs(lobe).max() for lobe in np.split(clear, 1 + np.flatnonzero(np.diff(clear > 0)))]
    passes = np.count_nonzero(np.diff(offsets[top:-1] > 0))
    shrinks = (
        passes > 1 and (np.diff(np.add(tips[1:], tips[:-1])) < 0).all() and offsets[0] / offsets[top] < 0.6
    )
    turns = quantity.has_extreme(turn, sign) and quantity.goes_one_way(sign, stop=when_top)
    arrives = quantity.keeps_near(quantity.values[-1], ALMOST_NONE * quantity.span, when, None)
    return shrinks and turns and arrives and quantity.has_ends(first, last)


@claim("varies")
def varies(run, quantity, low, high):
    """A range alone must hide no trend: each half of the run covers half of it."""
    middle = quantity.time[[0, -1]].mean()
    halves = np.ptp(quantity.part(stop=middle)[1]), np.ptp(quantity.part(middle)[1])
    lasts = (run.motion.period or np.inf) <= run.motion.duration or min(halves) > 0.5 * quantity.span
    return quantity.has_band(low, high) and quantity.goes_up_and_down(share=0.5) and lasts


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


@claim("quarters", "quarters_grow", "quarters_shrink")
def quarters(run, quantity, **items):
    edges = np.linspace(quantity.time[0], run.motion.duration, 5)
    quantity.sample(edges)
    for item, (start, stop) in zip(items.values(), pairwise(edges), strict=True):
        if item.kind == "range":
            fits = quantity.has_band(item.low, item.high, start, stop)
        else:
            fits = all(quantity.has_extreme(item.value, sign, start, stop) for sign in (1, -1))
        if not fits:
            return False
    if run.kind == "quarters":
        return True
    widths = [np.ptp(quantity.part(*two)[1]) for two in pairwise(edges)]
    swings = all(quantity.goes_up_and_down(*two) for two in pairwise(edges))
    return swings and (np.diff(widths) * (1 if run.kind == "quarters_grow" else -1) > 0).all()
