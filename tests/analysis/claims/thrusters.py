"""Checks of what is said of thrusters. The firings are found again from the state, not from the log."""

import numpy as np

from animator import AttitudeController, Thruster
from tests.analysis.claims import claim
from tests.analysis.sampled_run import angle as between
from tests.analysis.sampled_run import near

SAMPLES = 40_001


def firings(run):
    """Each thruster's number of firings and their seconds, and the end of the last one."""
    if "firings" not in vars(run):
        times = np.linspace(0, run.motion.duration, SAMPLES)
        states, forces = (
            run.motion.at(times),
            [e.force for e in run.system.effects if isinstance(e, Thruster)],
        )
        gaining = np.diff(states.impulses, axis=0) > 1e-9 * times[1] * np.array(forces)
        counts = (np.diff(gaining.astype(int), axis=0, prepend=0) > 0).sum(axis=0)
        run.firings = counts, states.impulses[-1] / forces, times[1:][gaining.any(axis=1)].max(initial=0)
    return run.firings


@claim("never_fires")
def never_fires(run):
    return not run.end.impulses.any()


@claim("all_fire")
def all_fire(run, count, impulse):
    return count == firings(run)[0].sum() and near(impulse, run.end.impulses.sum())


@claim("fires")
def fires(run, number, count, seconds, impulse):
    (counts, times, _), j = firings(run), int(number) - 1
    return count == counts[j] and near((seconds, impulse), (times[j], run.end.impulses[j]))


@claim("last_firing")
def last_firing(run, time):
    return near(time, firings(run)[2], run.motion.duration / SAMPLES) and not run.end.firing.any()


@claim("limit_cycle")
def limit_cycle(run, period, angle, axis):
    """The last two periods are alike, and the rate about the axis adds up to the swing."""
    times = run.motion.duration - period * np.linspace(2, 0, 4001)
    states = run.motion.at(times)
    carried = (
        run.motion.traits.orbit.turning_rate(times) * (states.matrix[:, 2] @ axis)
        if run.motion.traits.orbit
        else 0
    )
    turned = np.degrees(np.cumsum(states.omega @ axis - carried) * (times[1] - times[0]))
    repeats = np.abs(turned[2000:] - turned[:2001]).max() < 0.06 * angle
    return repeats and near(angle, np.ptp(turned[2000:]), 0.02 * angle)


@claim("aims_at_nadir")
def aims_at_nadir(run):
    """Whenever the error is small, body x is that near to the upward vertical."""
    laws = [getattr(rotor.torque, "law", rotor.torque) for rotor in run.system.rotors]
    asked = any(isinstance(law, AttitudeController) and law.target == "nadir" for law in laws)
    return (
        asked
        and (between(run.local_vertical, (1, 0, 0)) <= np.degrees(run.states.pointing_error) + 1e-5).all()
    )
