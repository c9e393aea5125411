"""The claims of the lectures on tops and gyroscopes."""

import numpy as np
from pytest import approx
from scipy.spatial.transform import Rotation

from animator import euler_313, rpm, simulate
from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import N, bearing, in_world, is_constant, says, tilt, wander

UP = np.array([0.0, 0.0, 1.0])


def heading(states):
    return bearing(states.matrix[:, :, 2], UP)


def precession_rate(states):
    return heading(states)[-1] / states.time[-1]


@says("gyroscope", "torque about the pivot is horizontal, and at right angles to 𝐡")
def torque_is_sideways(lesson):
    (states,) = lesson.whole
    torque = in_world(states, states.torque)
    return all(angle_deg(torque, other) == approx(90, abs=1e-4) for other in (UP, states.momentum))


@says("gyroscope", "moves sideways, not down, and the axle follows")
def precesses_level(lesson):
    (states,) = lesson.now
    follows = angle_deg(states.momentum, states.matrix[:, :, 2]).max() < 10
    return follows and tilt(states) == approx(90, abs=1e-4) and heading(states)[-1] > 0.5


@says("gyroscope", "turns it without lengthening it")
def h_keeps_its_length(lesson):
    (states,) = lesson.now
    return is_constant(np.linalg.norm(states.momentum, axis=1)) and not is_constant(states.momentum)


@says("gyroscope", rf"circles the vertical in {N} s")
def period_of_precession(lesson, seconds):
    return 2 * np.pi / precession_rate(lesson.whole[0]) == approx(float(seconds), abs=0.051)


@says("gyroscope", "it would precess half as fast")
def twice_the_spin(lesson):
    """Let go from rest, so that the rate is found and not given."""
    (motion,), (states,) = lesson.motions, lesson.whole
    start = motion.at(0.0)
    faster = simulate(motion.system, (0, 0, 2 * start.omega[2]), start.attitude, duration=3)
    return precession_rate(faster.at(np.linspace(0, 3, 200))) == approx(precession_rate(states) / 2, rel=0.02)


@says("sleeping-top", rf"start {N}° from upright")
def start_leaning(lesson, degrees):
    return all(tilt(states)[0] == approx(float(degrees)) for states in lesson.whole)


@says("sleeping-top", rf"stays within {N}° of upright. The right one wakes")
def sleeps_and_wakes(lesson, degrees):
    return (
        float(degrees) - 1 < tilt(lesson.whole[0]).max() <= float(degrees) and tilt(lesson.now[1]).max() > 15
    )


@says("sleeping-top", rf"falls to {N}° and, with no friction, rises again")
def falls_and_rises(lesson, degrees):
    whole, now = tilt(lesson.whole[1]), tilt(lesson.now[1])
    return whole.max() == approx(float(degrees), abs=0.51) and now[-1] < now.max() - 3


@says("sleeping-top", "The larger term wins")
def well_or_hill(lesson):
    """A tiny tilt, started with no swing in that potential, goes as cos or cosh of its curvature."""
    found = []
    for motion in lesson.motions:
        (a, _, c), spin, weight = (
            motion.system.platform.moments,
            motion.at(0.0).omega[2],
            motion.traits.weight,
        )
        curvature = (c * spin) ** 2 / (4 * a) - weight.force * weight.center_of_mass[2]
        omega = (0, 1e-4 * c * spin / (2 * a), spin)  # Then h has one component along Z and the axis.
        end = simulate(motion.system, omega, euler_313(nutation=1e-4), duration=0.05).at([0.05])
        growth = np.cos(0.05 * np.emath.sqrt(curvature / a)).real
        found.append((curvature > 0, np.radians(tilt(end)[0]) == approx(1e-4 * growth, rel=1e-3)))
    return found == [(True, True), (False, True)]


@says("sleeping-top", "critical rate, which lies between these two spins")
def one_on_each_side(lesson):
    return tilt(lesson.whole[0]).max() < 8 and tilt(lesson.whole[1]).max() > 30


@says("heavy-top", "begins to fall")
def falls_first(lesson):
    return all(tilt(states)[5] > tilt(states)[0] for states in lesson.now)


@says("heavy-top", "nods between two circles as it goes round")
def waves_cusps_and_loops(lesson):
    waves, cusps, loops = (np.diff(bearing(s.matrix[:, :, 2], (0, 0, 1))) for s in lesson.whole)
    return waves.min() > 0.2 * waves.mean() and abs(cusps.min()) < 0.01 * cusps.mean() and loops.min() < 0


@says("heavy-top", "the tilt sets the precession. In a loop it reverses")
def tilt_sets_the_rate(lesson):
    a = lesson.motions[0].system.platform.moments[0]
    for states in lesson.whole:
        cos, h_z, h_3 = states.matrix[:, 2, 2], states.momentum[0, 2], states.body_momentum[0, 2]
        rate, law = np.gradient(heading(states), states.time), (h_z - h_3 * cos) / (a * (1 - cos**2))
        if rate[1:-1] != approx(law[1:-1], abs=0.01 * np.abs(law).max()):
            return False
    return rate.min() < 0


def balances(states):
    """ω × (Iω + ℓ) is the weight's torque. Taking the mean of each vector first removes the nudge."""
    omega, h, torque = (each.mean(axis=0) for each in (states.omega, states.body_momentum, states.torque))
    return np.linalg.norm(np.cross(omega, h) - torque) < 0.02 * np.linalg.norm(torque)


@says("heavy-gyrostat", "turn about 𝐤 at a fixed tilt")
def turn_steadily(lesson):
    return all(balances(states) and wander(states) < 1 for states in lesson.now)


def strays(states):
    return angle_deg(states.matrix[:, 2], (0.75, 0.5, np.sqrt(3) / 4)).max()  # From θ = φ = 60°.


def withstands_a_tiny_push(motion):
    rate, up = np.linalg.norm(motion.at(0.0).omega), np.array([0.75, 0.5, np.sqrt(3) / 4])
    attitude = Rotation.align_vectors([UP], [up])[0]
    pushed = simulate(motion.system, rate * up + (0, 1e-5, 0), attitude, duration=4000)
    return strays(pushed.at(np.linspace(0, 4000, 300))) < 1


@says("heavy-gyrostat", r"In theory the left spin is (\w+), and the right one is (\w+)\.")
def verdicts_hold(lesson, *verdicts):
    return [withstands_a_tiny_push(motion) for motion in lesson.motions] == [v == "stable" for v in verdicts]


@says("heavy-gyrostat", rf"𝐤 strays {N}° from the steady spin on the left, and {N}° on the right")
def both_stray(lesson, *degrees):
    return [*map(strays, lesson.whole)] == approx(np.array(degrees, float), abs=0.51)


@says("heavy-gyrostat", rf"no small push: the (left|right) spin is stable but strays {N}°")
def is_stable_yet_leaves(lesson, side, degrees):
    panel = ("left", "right").index(side)
    far = 15 < strays(lesson.whole[panel]) == approx(float(degrees), abs=0.51)
    return far and withstands_a_tiny_push(lesson.motions[panel])


@says("heavy-gyrostat-e0", "lies in the plane of the two rotors")
def in_the_plane(lesson):
    for motion, states in zip(lesson.motions, lesson.whole, strict=True):
        (i1, _, i3), (l1, _, l3) = motion.system.platform.moments, states.rotor_momentum[0]
        rate, sin, cos = np.linalg.norm(states.omega[0]), np.sqrt(3) / 2, 0.5  # φ = 60°, and mgd = 1.
        on_the_board = rate * (l3 * sin - l1 * cos) + rate**2 * (i3 - i1) * sin * cos
        if on_the_board != approx(sin) or angle_deg(states.matrix[0, 2], (sin, 0, cos)) > 1.1:
            return False
    return True


@says("heavy-gyrostat-e0", "left spin is (.*) and the right one is (.*)\\.")
def as_the_title_says(lesson, left, right):
    return (left, right) == ("stable", "linearly stable")


@says("heavy-gyrostat-e0", "only circles its steady place")
def both_hold(lesson):
    return all(wander(states) < 6 for states in lesson.whole)


@says("any-orientation", rf"Both start tilted {N}°")
def start_tilted(lesson, degrees):
    return all(tilt(states)[0] == approx(float(degrees), abs=1) for states in lesson.whole)


@says("any-orientation", "swings away from that tilt at once")
def swings_away(lesson):
    angles = tilt(lesson.now[1])
    return np.abs(angles - angles[0]).max() > 9.5


@says("any-orientation", rf"tilt changes by up to {N}°, and the vertical strays {N}° in the body")
def keeps_near_its_tilt(lesson, *degrees):
    free = lesson.whole[1]
    return [np.abs(tilt(free) - tilt(free)[0]).max(), wander(free)] == approx(
        np.array(degrees, float), abs=0.6
    )


@says("any-orientation", rf"Rotors at {N} and {N} rpm")
def rotor_speeds(lesson, *speeds):
    return np.abs(lesson.whole[0].rotor_speeds[0]) / rpm(1) == approx(np.array(speeds, float), abs=0.51)


@says("any-orientation", "balance the weight and the centrifugal torque")
def rotors_balance(lesson):
    held, free = (np.ptp(states.omega, axis=0).max() for states in lesson.whole)
    return balances(lesson.whole[0]) and held < free


@says("any-orientation", "so it is stable")
def is_held(lesson):
    return wander(lesson.whole[0]) < 5
