"""Checks of what is said of any motion's rate, axis, momentum and energy."""

import numpy as np

from animator import Torque, simulate
from tests.analysis.claims import claim
from tests.analysis.claims.curve import Curve
from tests.analysis.sampled_run import Run, limits, near, peak, reversals, round_pole, size
from tests.analysis.sampled_run import angle as between


@claim("prescribed", "recorded")
def source(run):
    return run.motion.traits.source == run.kind


@claim("more_events")
def more_events(run, count):
    return count > 1 and sum(each["time"] is not None for each in run.report["did"]) >= 6


@claim("still")
def still(run):
    return run.turned < 1e-4


@claim("steady")
def steady(run, axis, rate):
    fixed = between(run.in_space(axis), run.in_space(axis)[0]).max() < 1e-3
    return fixed and near(rate, size(run.omega)) and between(run.omega, axis).max() < 1e-3


@claim("starts_at_rest", "ends_at_rest")
def at_rest(run, seconds=0.0):
    on_time = not seconds or near(seconds, run.motion.duration)
    return on_time and size(run.end.omega if seconds else run.omega[0]) <= 2e-6 * run.rate


@claim("starts_turning", "ends_turning")
def turning(run, rate, direction, seconds=0.0):
    omega = run.end.omega if seconds else run.omega[0]
    on_time = not seconds or near(seconds, run.motion.duration)
    return on_time and near(rate, size(omega)) and between(direction, omega) < 0.1


@claim("ends_almost_at_rest")
def almost_at_rest(run, seconds):
    return near(seconds, run.motion.duration) and 0 < size(run.end.omega) < 2e-4 * run.rate


@claim("turns_only_about")
def turns_only_about(run, axis):
    path = run.in_space(axis)
    return size(np.cross(run.omega, axis)).max() < 2e-5 * run.rate and between(path, path[0]).max() < 0.1


@claim("slews_about_axis", "turns_about_axis", "makes_turns_about")
def turns_about_axis(run, axis, angle=None, turns=None):
    turn = Curve(run, "turn", axis=axis)
    gone, rests = turn.values[-1], size(run.omega[[0, -1]]).max() < 2e-6 * run.rate
    one_way = turns_only_about(run, axis) and turn.goes_one_way(np.sign(gone))
    return one_way and near(angle or 360 * turns, abs(gone)) and (rests or run.kind != "slews_about_axis")


@claim("turns_to_and_fro")
def turns_to_and_fro(run, axis):
    turn = Curve(run, "turn", axis=axis)
    return turns_only_about(run, axis) and turn.goes_up_and_down() and reversals(turn.values) > 1


def _onward_share(run):
    """The size of the sum of all small turns in space, over the sum of their sizes."""
    steps = (run.attitude[1:] * run.attitude[:-1].inv()).as_rotvec()
    return size(steps.sum(axis=0)) / size(steps).sum()


@claim("turns_through", "makes_turns")
def turns_through(run, angle=None, turns=None):
    angle = angle or 360 * turns
    return near(angle, run.turned, 2e-3 * angle) and _onward_share(run) > 0.98


def _spins_about(run, axis, within):
    """A rotor can make the platform turn against h, so either end of the axis will do."""
    return run.turned > 265 and min(between(run.omega, end).max() for end in (axis, -axis)) < within


@claim("spins_about_axis")
def spins_about_axis(run, axis):
    return _spins_about(run, axis, 31)


@claim("spins_about")
def spins_about(run, axis, angle):
    return _spins_about(run, axis, 31) and angle < 31 and peak(angle, between(run.in_space(axis), run.h))


@claim("spins_near")
def spins_near(run, axis, angle):
    return _spins_about(run, axis, 46) and peak(angle, between(run.omega, axis))


@claim("nutates_despun")
def nutates_despun(run, axis, angle):
    hardly = np.abs(run.omega @ axis).max() < 0.21 * run.rate
    return hardly and angle < 31 and peak(angle, between(run.in_space(axis), run.h))


@claim("cones", "turns_over_and_over")
def cones(run, axis, angle):
    path = run.in_space(axis)
    turns = abs(round_pole(path, run.h[0])[-1]) / (2 * np.pi) * run.motion.duration / run.time[-1]
    looks_so = (angle < 70.1 and turns > 0) if run.kind == "cones" else (angle > 69.9 and turns > 0.99)
    return looks_so and near(angle, between(path, run.h))


@claim("omega_near")
def omega_near(run, axis, angle):
    return peak(angle, between(run.omega, axis))


@claim("circles_in_body", "circles_in_space")
def circles(run, axis, rate):
    period = run.motion.period
    whole = Run(run.motion, run.report, period) if period and period <= run.motion.duration else run
    in_body = run.kind == "circles_in_body"
    gone = round_pole(whole.omega, axis) if in_body else round_pole(whole.in_space(axis), run.h[0])
    return near(rate, abs(gone[-1]) / whole.time[-1]) and np.ptp(gone) < 1.01 * abs(gone[-1])


def _comes_back(run, motion, period):
    """The path of ω comes back to its start at that time, and not at half of it."""
    times = period * np.append(0.5, np.linspace(0.994, 1.006, 241))
    gaps = size(motion.at(times).omega - run.omega[0])
    return gaps[1:].min() <= 2 * np.abs(np.diff(gaps[1:])).max() + 1e-9 * run.rate < gaps[0]


@claim("repeats")
def repeats(run, period):
    return _comes_back(run, run.motion, period)


@claim("part_of_period")
def part_of_period(run, period):
    longer = simulate(run.system, run.omega[0], run.attitude[0], duration=1.01 * period)
    return run.motion.duration < 1.006 * period and _comes_back(run, longer, period)


@claim("ends_about")
def ends_about(run, axis, since, angle):
    """It began about another axis, and makes a whole turn about this one."""
    late = run.since(since)
    spins = np.mean(late.omega @ axis) * (run.time[-1] - since) > 6
    is_new = between(run.omega[0], axis) > 29
    return spins and is_new and angle < 10.5 and peak(angle, between(late.omega, axis))


@claim("ends_in_flat_spin")
def ends_in_flat_spin(run, axis, since, angle):
    """A long body began to spin about its length, and ends turning end over end."""
    inertia, gaps = run.system.platform.inertia, np.abs(between(run.since(since).omega, axis) - 90)
    is_long = np.isclose(axis @ inertia @ axis, np.linalg.eigvalsh(inertia)[0], atol=0)
    return is_long and abs(between(run.h_in_body[0], axis) - 90) > 44 and angle < 21 and peak(angle, gaps)


def _turnovers(run, axis):
    """The times at which the axis is across h, on its way from within 45° of one end to the other."""
    along = run.h_in_body @ axis / size(run.h)
    side, found = 1, []
    for index in np.flatnonzero(np.abs(along) > np.sqrt(0.5)):
        if side * along[index] < 0:
            found.append(run.time[np.flatnonzero(side * along[:index] > 0)[-1]])
            side = -side
    return found


@claim("flips")
def flips(run, axis, first, count):
    times = _turnovers(run, axis)
    crossings = np.count_nonzero(np.diff(run.h_in_body @ axis > 0))
    return len(times) == count == crossings and near(first, times[0], run.step)


@claim("first_flips")
def first_flips(run, axis, first):
    return near(first, _turnovers(run, axis)[0], run.step)


@claim("flips_regularly", "flips_and_returns")
def flips_regularly(run, axis, interval=None, period=None):
    longer = Run(run.motion, run.report, 2.3 * (period or 2 * interval))
    times = np.array(_turnovers(longer, axis))
    gaps = times[2:] - times[:-2] if period else np.diff(times)
    return len(times) >= 4 and near(period or interval, gaps, 2 * longer.step)


@claim("wobbles_widely", "tumbles_round")
def loops_widely(run, axis, low, high):
    is_wide = 29.9 < high < 45.1 if run.kind == "wobbles_widely" else high > 44.9
    goes_round = np.ptp(round_pole(run.h_in_body, axis)) > 6
    return is_wide and goes_round and limits(low, high, between(run.h_in_body, axis))


@claim("tumbles")
def tumbles(run):
    """It still turns at the end, and even then ω keeps near no principal axis, nor near its own mean."""
    repeats = (run.motion.period or np.inf) <= run.motion.duration
    omega = run.omega[0 if repeats else len(run.time) // 2 :]
    directions, axes = omega / size(omega)[:, None], np.linalg.eigh(run.system.platform.inertia)[1].T
    loose = all(between(omega, axis).max() > 43 for axis in (*axes, *-axes, directions.mean(axis=0)))
    return loose and size(omega).min() > 0.28 * run.rate


@claim("no_momentum")
def no_momentum(run):
    return size(run.h).max() <= 2e-6 * max(
        run.h_scale, run.system.platform.moments.max() * max(run.rate, 1e-3 / run.time[-1])
    )


@claim("keeps_momentum")
def keeps_momentum(run, size):
    return run.is_constant(run.h, run.h_scale) and near(size, np.linalg.norm(run.h[0]))


@claim("keeps_vertical_momentum")
def keeps_vertical_momentum(run, size):
    return near(size, run.h[:, 2], 2e-6 * run.h_scale) and np.ptp(run.h, axis=0).max() > 1e-7 * run.h_scale


@claim("momentum_reverses")
def momentum_reverses(run, when, angle):
    sizes = size(run.h)
    passes = sizes.min() < 0.21 * sizes[[0, -1]].min() and near(when, run.time[sizes.argmin()], run.step)
    return passes and angle > 134 and near(angle, between(run.h[0], run.h[-1]))


@claim("energy_without_gradient", "energy_without_torque")
def energy_without_potential(run):
    """For one rigid body with no weight, the energy told is then the kinetic energy alone."""
    system = run.system
    applied = any(isinstance(effect, Torque) for effect in system.effects)
    kinetic = np.einsum("ti,ij,tj->t", run.omega, system.platform.inertia, run.omega) / 2
    is_plain = len(system.effects) == 1 and not (system.rotors or system.joints)
    acts = applied if run.kind.endswith("torque") else system.traits.orbit is not None
    return acts and (not is_plain or near(kinetic, run.states.energy))
