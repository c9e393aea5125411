"""Checks of what is said of a craft in orbit, under a controller, and of its rotors."""

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.claims.curve import Curve
from tests.analysis.claims.quantities import controlled, last_target, off_target
from tests.analysis.sampled_run import (
    DIGIT,
    UP,
    near,
    peak,
    reversals,
    round_pole,
    size,
)
from tests.analysis.sampled_run import angle as between


@claim("orbits")
def orbits(run, seconds, period):
    return near((seconds, period), (run.motion.duration, run.motion.traits.orbit.period))


@claim("points_down")
def points_down(run, axis):
    return between(run.local_vertical, axis).max() < 2e-4


@claim("librates")
def librates(run, axis, angle):
    """It swings back towards the vertical, and still swings in the second half of the run."""
    angles = between(run.local_vertical, axis)
    swings = reversals(angles) >= 2 and angles.min() < 0.51 * angle
    return swings and np.ptp(angles[len(angles) // 2 :]) > 0.15 * angle and angle < 86 and peak(angle, angles)


@claim("turns_in_pitch")
def turns_in_pitch(run, axis, turns):
    gone = round_pole(run.local_vertical, axis) / (2 * np.pi)
    # In the body the vertical goes round against the body's own turning.
    return near(turns, -gone[-1]) and turns > 0.6 and np.ptp(gone) > 1


@claim("goes_over_in_pitch")
def goes_over_in_pitch(run):
    return np.ptp(round_pole(run.local_vertical, run.in_body(UP)[0])) > 2 * np.pi


@claim("turns_in_yaw")
def turns_in_yaw(run, axis, angle):
    """The orbit's normal goes far round that axis."""
    gone = np.degrees(round_pole(run.in_body(UP), axis))
    return np.ptp(gone) > 40 and peak(angle, between(run.local_vertical, axis))


@claim("precesses_round_normal")
def precesses_round_normal(run, axis, angle):
    """It goes one way round the normal, and by more than it nods."""
    path = run.in_space(axis)
    gone = np.degrees(round_pole(path, UP))
    is_clear = abs(gone[-1]) > 0.89 * np.ptp(gone) and abs(gone[-1]) > 2.9 * np.ptp(run.tilt(axis))
    follows_h = np.isclose(np.degrees(round_pole(run.h, UP)[-1]), gone[-1], rtol=0.11)
    return is_clear and follows_h and near(angle, abs(gone[-1]))


@claim("is_captured")
def is_captured(run, axis, since, angle):
    """It is upright for a whole orbit at the end, and it was more than a right angle off before."""
    lasts = run.time[-1] - since > 0.99 * run.motion.traits.orbit.period
    was_over = between(run.local_vertical, axis)[run.time < since].max() > 89.9
    return lasts and was_over and angle < 86 and peak(angle, between(run.since(since).local_vertical, axis))


@claim("escapes")
def escapes(run, axis, when):
    angles = between(run.local_vertical, axis)
    return angles[0] < 46 and near(when, run.time[np.argmax(angles > 90)], run.step)


@claim("faces_no_way")
def faces_no_way(run):
    """Then no line in the body stays within 45° of the vertical."""
    return between(run.local_vertical, run.local_vertical[0]).max() > 89.9


def pointing_error(run):
    since = last_target(run)[0]
    error = Curve(run, "last_error", since=since) if since else Curve(run, "error")
    error.sharpen()
    return error


@claim("last_target")
def sets_last_target(run, time, count):
    since, _, targets = last_target(run)
    return near(time, since) and count == targets


@claim("target_moves")
def target_moves(run):
    target = last_target(run)[1]
    return callable(target) and any((target(0).inv() * target(t)).magnitude() for t in run.time[::97])


@claim("on_target", "holds_target")
def holds_target(run, angle=0.0):
    error = pointing_error(run)
    return error.time[0] == 0 and angle <= 1 and peak(angle, error.values, 2e-6)


@claim("settles", "settles_on_last")
def settles(run, settled, band, since=0.0):
    """The band is 2% of the greatest error. The error comes into it for good just then, before the end."""
    error = pointing_error(run)
    error.sample(settled * np.linspace(1 - DIGIT, 1 + DIGIT, 9))
    outside = error.time[error.values > max(0.02 * error.greatest, 1e-6)]
    on_time = near(since, error.time[0]) and near(settled, outside[-1], run.step) and settled < run.time[-1]
    return on_time and near(band, 0.02 * error.greatest)


@claim("overshoots")
def overshoots(run, angle):
    """The body gets that far from its target on the far side, before it comes back to the first side."""
    turns = off_target(run.since(last_target(run)[0]))
    errors = size(turns)
    along = turns @ turns[0] / errors[0]
    is_opposite = (along < -0.5 * errors) & (errors > 0.02 * errors.max())
    start = is_opposite.argmax()
    lobe = errors[start:][np.cumsum(along[start:] > 0) == 0]
    return is_opposite.any() and peak(angle, lobe) and start + lobe.argmax() < len(errors) - 1


@claim("overshoots_and_settles")
def overshoots_and_settles(run, overshoot, settled, band):
    return settles(run, settled, band) and overshoots(run, overshoot)


@claim("keeps_offset", "loses_offset")
def offset(run, angle, start, stop=None, greatest=None):
    error = pointing_error(run)
    during = error.part((1 + DIGIT) * start, (1 - DIGIT) * (stop or np.inf))[1]
    before = error.part(0.97 * start - 3 * run.step, start)[1]
    begins = np.abs(before - angle).max() > 0.004 * angle
    after = error.part(stop, 1.03 * stop + 3 * run.step)[1] if stop else None
    leaves = not stop or (
        np.abs(after - angle).max() > 0.004 * angle and error.has_extreme(greatest, 1, stop)
    )
    return begins and leaves and near(angle, during, 0.0101 * angle)


@claim("rotors_take_momentum")
def rotors_take_momentum(run):
    """This is the rotors' share of h, along h."""
    inertias = [rotor.inertia for rotor in run.system.rotors]
    stored = np.einsum("j,tj,tjk->tk", inertias, run.states.rotor_speeds, run.states.rotor_axes)
    shares = np.sum(run.in_space(stored) * run.h, axis=1) / size(run.h) ** 2
    return (
        run.is_constant(run.h, run.h_scale) and shares[0] < 0.5 and shares[-len(shares) // 6 :].min() > 0.69
    )


@claim("at_max_speed", "at_max_torque")
def at_limit(run, number, limit, time):
    values = run.states.rotor_speeds if run.kind == "at_max_speed" else run.states.motor_torques
    rotor, sizes = run.system.rotors[int(number) - 1], np.abs(values[:, int(number) - 1])
    most = getattr(rotor, run.kind.removeprefix("at_"))
    return near(limit, most) and near(time, run.time[np.argmax(sizes >= 0.999999 * most)], run.step)


@claim("at_max_speed_again")
def at_limit_again(run, number, limit, time):
    most = run.system.rotors[int(number) - 1].max_speed
    full = np.abs(run.states.rotor_speeds[:, int(number) - 1]) >= 0.999999 * most
    arrivals = run.time[1:][full[1:] & ~full[:-1]]
    return near(limit, most) and any(near(time, each, run.step) for each in arrivals[1:])


@claim("several_targets")
def several_targets(run):
    return len({id(control) for _, control in controlled(run)}) > 1


@claim("wheels_on_line", "wheels_in_plane")
def too_few_wheels(run):
    axes = np.array([rotor.axis for rotor, _ in controlled(run)])
    spans = np.sum(np.linalg.eigvalsh(axes.T @ axes) > 1e-12)
    return spans == (1 if run.kind == "wheels_on_line" else 2)
