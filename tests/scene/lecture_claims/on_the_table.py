"""The claims of the lectures on the coin, the tippe top and the rattleback."""

import numpy as np
from pytest import approx

from animator import simulate
from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import N, bearing, in_world, is_constant, says, tilt

UP = np.array([0.0, 0.0, 1.0])
CRITICAL = np.sqrt(9.80665 * 0.012 / 3)


def lean(states):
    """To the right of its travel, in degrees."""
    return np.degrees(np.arcsin(states.matrix[:, 2, 1]))


def speed(states):
    return np.linalg.norm(states.velocity, axis=1)


def spin(states):
    return in_world(states, states.omega)[:, 2]


def heading(states):
    return bearing(states.matrix[:, :, 1], UP)


@says("rolling-coin", rf"rolls at {N} m/s")
def starts_at(lesson, printed):
    return speed(lesson.now[0])[0] == approx(float(printed), abs=0.0051) and float(printed) > CRITICAL


@says("rolling-coin", "steers to that side, and so rolls back")
def steers_into_the_lean(lesson):
    (states,) = lesson.now
    top = lean(states).argmax()
    return lean(states)[top] > 2 and spin(states)[top] < 0 and lean(states)[top:].min() < 0


@says("rolling-coin", "stable above a critical speed")
def stays_upright(lesson):
    (states,) = lesson.now
    return speed(states).min() > CRITICAL and np.abs(lean(states)).max() < 2


@says("rolling-coin", rf"slows it to {N} m/s")
def is_slowed(lesson, printed):
    return speed(lesson.now[0])[-1] == approx(float(printed), abs=0.0055)


@says("rolling-coin", "below the critical speed")
def is_slow_and_upright(lesson):
    return speed(lesson.now[0])[0] < CRITICAL and abs(lean(lesson.now[0])[0]) < 2


@says("rolling-coin", "leans into a circle")
def leans(lesson):
    (states,) = lesson.now
    return lean(states)[500:].min() > 10 and heading(states)[-1] < -1


@says("rolling-coin", "turns h round, and the lean stays")
def circles_steadily(lesson):
    """A thin disc circles steadily if Ω² (6R − 5a sin θ) = 4g tan θ, where R is the radius of its track."""
    (states,) = lesson.now
    theta, rate = (
        np.radians(lean(states)[-300:].mean()),
        np.polyfit(states.time[-300:], heading(states)[-300:], 1)[0],
    )
    radius = speed(states)[-300:].mean() / abs(rate) + 0.012 * np.sin(theta)
    balanced = rate**2 * (6 * radius - 0.06 * np.sin(theta)) == approx(4 * 9.80665 * np.tan(theta), rel=0.02)
    return balanced and np.ptp(lean(states)) < 3 and bearing(states.momentum, UP)[-1] < -1.5


@says("tippe-top", "heavy side down")
def starts_low(lesson):
    return all(states.position[0, 2] < 0.0201 for states in lesson.whole)


@says("tippe-top", "left ball slips, and friction's torque tips the stem over. The right one stays up")
def friction_tips_it(lesson):
    rough, smooth = lesson.now[0], tilt(lesson.whole[1]).max()
    return np.linalg.norm(rough.slip, axis=1).mean() > 0.02 and tilt(rough)[-1] > 45 > 7 > smooth


@says("tippe-top", "h stays nearly vertical")
def h_stays_up(lesson):
    return angle_deg(lesson.whole[0].momentum, UP).max() < 12 and np.ptp(tilt(lesson.now[0])) > 50


@says("tippe-top", "mass centre rises, so r grows and h must shrink")
def jellett(lesson):
    states = lesson.now[0]
    arm = states.contact_point - states.position
    h, r = (np.linalg.norm(each, axis=1) for each in (states.momentum, arm))
    rises = states.position[-1, 2] > states.position[0, 2] + 0.002
    return is_constant(np.sum(states.momentum * arm, axis=1)) and rises and r[-1] > r[0] and h[-1] < h[0]


@says("tippe-top", "ends on its stem. Its spin has kept its sense in space, and so reversed in the body")
def ends_inverted(lesson):
    rough = lesson.whole[0]
    return tilt(rough)[-1] > 170 and spin(rough).min() > 0 and rough.omega[0, 2] > 0 > rough.omega[-1, 2]


@says("rattleback", rf"the bar is {N}° off the keel")
def is_askew(lesson, printed):
    products = [abs(motion.system.platform.inertia[0, 1]) for motion in lesson.motions]
    expected = 0.03 * 0.04**2 * np.sin(np.radians(2 * float(printed))) / 2
    return products == approx([expected, expected, 0, 0], abs=1e-12)


@says("rattleback", "rock from end to end. The rocking takes its energy from the spin")
def pitches(lesson):
    states, inertia = lesson.now[1], lesson.motions[1].system.platform.inertia
    roll, pitch, _ = (np.diag(inertia) * states.omega[-300:] ** 2).mean(axis=0)
    return pitch > 5 * roll and is_constant(states.energy) and spin(states)[-1] > 0.75 * spin(states)[0]


@says("rattleback", "table push sideways, against this spin")
def torque_opposes(lesson):
    states = lesson.now[1]
    torque = np.cross(states.contact_point - states.position, states.contact_force)[:, 2]
    return torque.mean() > 0 > spin(states).mean()


@says("rattleback", "spin has stopped, and all its energy is in the rocking")
def has_stopped(lesson):
    return np.abs(spin(lesson.now[1])).min() < 1e-3 and is_constant(lesson.whole[1].energy)


@says("rattleback", "turns it back, and the rocking dies away")
def turns_back(lesson):
    states = lesson.now[1]
    rocking = np.abs(states.omega[:, 1])
    return spin(states)[-1] > 2 and rocking[-200:].max() < 0.85 * rocking[:200].max()


@says("rattleback", "Anticlockwise it turns back too, but long after this run. The aligned hulls spin on")
def others_spin_on(lesson):
    motion, times = lesson.motions[0], np.linspace(0, 8, 400)
    start = motion.at(0.0)
    longer = simulate(motion.system, start.omega, start.attitude, duration=8).at(times)
    turns_back = times[np.argmax(spin(longer) < 0)] > 1.5 * motion.duration
    kept = [(spin(states) / spin(states)[0]).min() for states in lesson.whole]
    return turns_back and kept[0] > 0.75 and kept[1] < -0.8 and min(kept[2:]) > 0.98
