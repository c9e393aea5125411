"""Checks of what is said of a body on a table. They use its positions and attitudes, and differences."""

import numpy as np

from tests.analysis.claims import claim
from tests.analysis.claims.quantities import slip, table
from tests.analysis.claims.quantities import vertical_spin as spins
from tests.analysis.sampled_run import UP, near, peak, round_pole, size

G = 9.80665


def ground_velocity(run):
    return np.gradient(run.states.position * (1, 1, 0), run.step, axis=0, edge_order=2)


def is_slipping(run):
    return slip(run) > 1e-7 * np.sqrt(G * table(run).touching.size.max())


def around(run, time):
    """The samples just before and just after a printed time."""
    room = 0.0055 * time + run.step
    return run.time.searchsorted(time - room).clip(1) - 1, min(
        run.time.searchsorted(time + room), len(run.time) - 1
    )


def normal(run):
    return run.states.contact_force[:, 2] / (run.system.platform.mass * table(run).g)


def from_vertical(run, axis):
    return 90 - np.abs(90 - run.tilt(axis))


def heading(run):
    return np.degrees(round_pole(ground_velocity(run), UP))


def sense(run):
    return 1 if run.kind.endswith("left") else -1


@claim("table_lifts_off")
def lifts_off(run, time):
    # After a sudden change of torque or of friction, the force that would be needed is below zero at once.
    return near(time, run.time[-1]) and normal(run)[:-1].min() > 0 and normal(run)[-1] < 1e-6


@claim("table_jams")
def jams(run, time):
    return near(time, run.time[-1]) and table(run).friction > 0.5 and normal(run)[:-1].min() > 0


@claim("table_falls_flat")
def falls_flat(run, time):
    return near(time, run.time[-1]) and near(1, from_vertical(run, table(run).touching.axes[:, 2])[-1])


@claim("table_turns_over", "table_turns_over_and_back")
def turns_over(run, axis, when):
    tilts = run.tilt(axis)
    stays = tilts[-len(tilts) // 11 :].min() > 135
    is_over = tilts[0] < 45 and np.mean(tilts > 135) > 0.09 and stays == (run.kind == "table_turns_over")
    return is_over and near(when, run.time[np.argmax(tilts > 90)], run.step)


@claim("table_stands_up")
def stands_up(run):
    part, heights = table(run).touching, run.states.position[:, 2]
    tilts = from_vertical(run, part.axes[:, part.size.argmax()])
    return tilts[0] > 44 and tilts[-len(tilts) // 6 :].max() < 21 and heights[-1] > heights[0]


@claim("table_reverses")
def reverses(run, count, when):
    turned = np.cumsum(spins(run)) * run.step
    before, after = around(run, when)
    stop = before + np.abs(turned[before : after + 1]).argmax()
    goes_back = (np.sign(turned[stop]) * (turned[stop] - turned[stop:])).max() > 0.15
    is_farthest = abs(turned[stop]) > np.abs(turned[: stop + 1]).max() - 0.01
    return goes_back and is_farthest and np.count_nonzero(np.diff(spins(run) > 0)) >= count


@claim("table_slips_until")
def slips_until(run, until, speed):
    (before, after), slips = around(run, until), is_slipping(run)
    speeds = size(run.states.velocity[before : after + 1, :2])
    return (
        slips[1:before].all()
        and not slips[after:].any()
        and near(speed, speeds.mean(), np.ptp(speeds) + 1e-7)
    )


@claim("table_slips_at_times")
def slips_at_times(run, count):
    logged = [event for event in run.motion.events if event.kind == "slips"]
    seen = np.count_nonzero(np.diff(is_slipping(run).astype(int), prepend=0) > 0)
    return seen <= count == len(logged) and (count > 1 or not is_slipping(run)[0])


@claim("table_slips", "table_rolls")
def changes_mode(run, time):
    """On one side of the time, friction is all that Coulomb's law allows."""
    event = min(
        (e for e in run.motion.events if f"table_{e.kind}" == run.kind), key=lambda e: abs(e.time - time)
    )
    nudge = 1e-9 if run.kind == "table_slips" else -1e-9
    x, y, z = run.motion.at(event.time + nudge).contact_force
    return near(time, event.time) and near(table(run).friction, np.hypot(x, y) / z)


@claim("table_never_slips", "table_grips")
def never_slips(run, friction=None):
    force = run.states.contact_force
    return not is_slipping(run).any() and (not friction or peak(friction, size(force[:, :2]) / force[:, 2]))


@claim("table_stays")
def stays(run):
    return size(run.states.position[:, :2]).max() < 1e-6 * table(run).touching.size.max()


@claim("table_stays_near")
def stays_near(run, distance):
    return peak(distance, size((run.states.position - run.states.position[0])[:, :2]), 0)


@claim("table_travels")
def travels(run, distance, net):
    places = run.states.position[:, :2]
    goes = near(distance, size(np.diff(places, axis=0)).sum(), 0.005 * distance)
    return goes and near(net, size(places[-1]), 1e-7)


@claim("table_comes_back")
def comes_back(run, when):
    along = run.states.position[:, :2] @ run.states.velocity[0, :2]
    return near(when, run.time[along.argmax()], run.step) and along[-1] < along.max()


@claim("table_turns_back")
def turns_back(run, when):
    """It is then slow, and as far along its first direction as it has been."""
    along, speeds = run.states.position[:, :2] @ run.states.velocity[0, :2], size(ground_velocity(run))
    turn = int(np.argmax(np.diff(along) < 0))
    return (
        near(when, run.time[turn], run.step)
        and speeds[turn] < 0.16 * speeds[0]
        and along[turn:].min() < along[turn]
    )


@claim("table_bends_left", "table_bends_right")
def bends(run, angle, distance):
    length = size(np.diff(run.states.position[:, :2], axis=0)).sum()
    return near(angle, sense(run) * heading(run)[-1], 0.05) and near(distance, length)


@claim("table_hooks_left", "table_hooks_right")
def hooks(run, until, angle):
    before, after = around(run, until)
    turned = sense(run) * heading(run)
    return (
        is_slipping(run)[1:before].all()
        and near(angle, turned[after], 0.05)
        and abs(turned[-1] - angle) < 1.5
    )


@claim("table_circles_left", "table_circles_right")
def circles(run, turns):
    return near(turns, sense(run) * heading(run)[-1] / 360)


@claim("table_bears_weight")
def bears_weight(run, weight):
    return near(weight, run.system.platform.mass * table(run).g) and np.ptp(run.states.velocity[:, 2]) < 1e-6
