"""Checks of what is said of a body on a pivot."""

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.claims.curve import Curve
from tests.analysis.sampled_run import UP, limits, near, peak, reversals, round_pole, size
from tests.analysis.sampled_run import angle as between


@claim("keeps_tilt")
def keeps_tilt(run, axis, tilt):
    return np.ptp(run.in_space(axis), axis=0).max() < 1e-5 and near(tilt, run.tilt(axis), 2e-4)


def _over_the_top(swing):
    """The times at which the axis passes the upward vertical. To start there is not to pass it."""
    later = swing.time > 0
    return swing.time[later][1:][np.diff((swing.values[later] + 180) // 360) != 0]


def _swing(run):
    arm = run.motion.traits.weight.center_of_mass
    return Curve(run, "swing", axis=arm / size(arm))


@claim("loops")
def loops(run, axis, count):
    swing = Curve(run, "swing", axis=axis)
    one_way = swing.goes_one_way(np.sign(swing.values[-1] - swing.values[0]))
    return one_way and len(_over_the_top(swing)) == count and swing.span > 180


@claim("loops_and_swings")
def loops_and_swings(run, count, when):
    swing = _swing(run)
    times = _over_the_top(swing)
    return len(times) == count and near(when, times[-1], run.step) and swing.goes_up_and_down()


@claim("swings")
def swings(run):
    swing = _swing(run)
    return (
        not len(_over_the_top(swing))
        and swing.goes_up_and_down()
        and min(swing.values) < 0 < max(swing.values)
    )


@claim("precesses_steadily", "circles_steadily")
def precesses_steadily(run, axis, rate, tilt):
    rates = np.abs(np.diff(round_pole(run.in_space(axis), UP))) / run.step
    return near(rate, rates, 1e-3 * rate) and near(tilt, run.tilt(-axis if "circles" in run.kind else axis))


@claim("goes_round_vertical", "circles_vertical")
def goes_round(run, axis, angle=None, turns=None):
    gone = np.degrees(round_pole(run.in_space(axis), UP))
    return near(angle or 360 * turns, abs(gone[-1]), 0.01) and abs(gone[-1]) > 0.89 * np.ptp(gone)


@claim("precesses", "precesses_turns")
def precesses(run, axis, low, high, angle=None, turns=None):
    nods = limits(low, high, run.tilt(axis)) and reversals(run.tilt(axis)) > 0
    return nods and goes_round(run, axis, angle, turns)


@claim("stays_up", "stays_down")
def stays(run, axis, angle):
    return peak(angle, run.tilt(axis if run.kind == "stays_up" else -axis))


@claim("turns_about_vertical")
def about_vertical(run, angle):
    up = run.in_body(UP)
    off = 90 - np.abs(between(run.omega, up) - 90)
    return off.max() < 15.5 and run.turned > 355 and peak(angle, between(up, up[0]))
