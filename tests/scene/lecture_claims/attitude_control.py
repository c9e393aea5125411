"""The claims of the lectures on reaction wheels, control moment gyros and the gravity gradient."""

import numpy as np
from pytest import approx

from animator import Damper, Gyrostat, Platform, Rotor, simulate, stability
from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import N, is_constant, says


def rate_of(values, states):
    return np.gradient(values, states.time, axis=0)


def gimbal_torque(states):
    """From the motors' power, less that of those which hold the wheels' speed."""
    power = rate_of(states.motor_work, states) - np.sum(states.motor_torques * states.rotor_speeds, axis=1)
    return power / rate_of(states.gimbal_angles[:, 0], states)


def instant(lesson, end=1):
    """The torques on the craft and of the gimbals' motors, as the beat starts (0) or ends (1)."""
    (motion,) = lesson.motions
    states = motion.at(lesson.times[end] - np.array([2e-5, 1e-5, 0]))
    output = motion.system.platform.moments[2] * rate_of(states.omega[:, 2], states)[1]
    return abs(output), gimbal_torque(states)[1]


def pitch(states):
    return np.degrees(states.roll_pitch_yaw[:, 1])


@says("wheel-slew", "nothing to push against")
def no_torque(lesson):
    (states,) = lesson.whole
    return not states.torque.any() and np.abs(states.momentum).max() < 1e-8


@says("wheel-slew", "wheel one way, so the craft turns the other")
def opposite_ways(lesson):
    (states,) = lesson.now
    return (states.rotor_speeds[1:, 0] * states.omega[1:, 2] < 0).all()


@says("wheel-slew", "pulls against the error 𝛔, and damps 𝛚")
def spring_and_damper(lesson):
    states = lesson.now[0]
    terms = np.column_stack([-np.tan(states.pointing_error / 4), states.omega[:, 2]])[:-1]
    gains, *_ = np.linalg.lstsq(terms, states.motor_torques[:-1, 0])
    return (gains > 0).all() and np.allclose(terms @ gains, states.motor_torques[:-1, 0])


@says("wheel-slew", "Wheel and craft stop together|The craft arrives")
def stops_on_target(lesson):
    (states,), wheel = lesson.now, lesson.motions[0].system.rotors[0]
    return abs(states.rotor_speeds[-2, 0]) < 0.05 * wheel.max_speed and states.pointing_error[-2] < 0.02


@says("wheel-slew", "it saturates.*no more torque, and the craft only coasts")
def coasts(lesson):
    (states,), wheel = lesson.now, lesson.motions[0].system.rotors[0]
    late = slice(500, None)  # The wheel reaches its top speed in the first half of the caption's time.
    return (
        states.rotor_speeds[late, 0] == approx(wheel.max_speed)
        and np.abs(states.motor_torques[late]).max() < 1e-9
        and is_constant(states.omega[late])
    )


def without_limit(lesson):
    """The same slew by a wheel with no top speed, during the caption."""
    (motion,) = lesson.motions
    wheel = motion.system.rotors[0]
    unlimited = Gyrostat(motion.system.platform, [Rotor(wheel.axis, wheel.inertia, torque=wheel.torque)])
    return simulate(unlimited, (0, 0, 0), duration=motion.duration).at(lesson.now[0].time)


@says("wheel-slew", "stays below its top speed, so its limit costs no time")
def keeps_up(lesson):
    (states,), wheel = lesson.now, lesson.motions[0].system.rotors[0]
    same = states.pointing_error == approx(without_limit(lesson).pointing_error, abs=1e-6)
    return same and np.abs(states.rotor_speeds).max() < wheel.max_speed


@says("wheel-slew", "error falls along a straight line")
def straight_line(lesson):
    steps = np.diff(lesson.now[0].pointing_error)
    return steps[0] < 0 and steps == approx(steps[0], rel=1e-4)


@says("wheel-slew", "can still brake.*but late")
def late(lesson):
    (states,), wheel, other = lesson.now, lesson.motions[0].system.rotors[0], without_limit(lesson)
    arrival, earlier = (s.time[np.argmax(s.pointing_error < 0.05)] for s in (states, other))
    return states.rotor_speeds[0, 0] == approx(wheel.max_speed) and arrival > earlier + 0.5


@says("cmg", "opposite senses, and never change speed")
def cancel(lesson):
    (states,) = lesson.whole
    return is_constant(states.rotor_speeds) and np.abs(states.rotor_momentum[0]).max() < 1e-9


@says("cmg", "tilt both momenta upwards, so the craft must turn the other way")
def turns_against(lesson):
    (states,) = lesson.now
    return (states.rotor_axes[1:, :, 2] > 0).all() and (states.omega[1:, 2] < 0).all()


@says("cmg", "Tilt them back, and it stops")
def stops(lesson):
    (states,) = lesson.now
    return np.abs(states.omega[-1]).max() < 1e-8 and states.attitude[-1].magnitude() > 0.2


@says("cmg", "torque on the craft is the rate at which the momenta rise")
def torque_is_the_rise(lesson):
    (states,) = lesson.now
    return instant(lesson)[0] == approx(rate_of(states.rotor_momentum[:, 2], states)[-1], rel=1e-3)


@says("cmg", rf"now feels {N} N m")
def feels(lesson, torque):
    return instant(lesson)[0] == approx(float(torque), abs=0.51)


@says("cmg", rf"Only {N} N m.*amplified .* = {N} times")
def amplified(lesson, torque, gain):
    output, effort = instant(lesson, 0)
    return effort == approx(float(torque), abs=0.051) and output / effort == approx(float(gain), abs=0.51)


@says("cmg", "torque fades as the momenta line up")
def fades(lesson):
    (states,) = lesson.now
    torque = np.abs(rate_of(states.omega[:, 2], states))
    apart = angle_deg(states.rotor_axes[:, 0], states.rotor_axes[:, 1])
    return (np.diff(torque) < 0).all() and (np.diff(apart) < 0).all() and apart[-1] < 5


@says("cmg", "At 90° none is left")
def singular(lesson):
    return lesson.now[0].gimbal_angles[-1] == approx(np.pi / 2) and instant(lesson)[0] < 0.01


@says("gravity-gradient", rf"like satellites are pitched by {N}° in the orbit's frame")
def alike(lesson, angle):
    first, second = (np.sort(motion.system.platform.moments) for motion in lesson.motions)
    return first == approx(second) and all(abs(pitch(s)[0] - float(angle)) <= 0.51 for s in lesson.now)


@says("gravity-gradient", "upright one swings back. The level one swings further away")
def part_ways(lesson):
    upright, level = map(pitch, lesson.now)
    return upright[-1] < 0.7 * upright[0] and (np.diff(level) > 0).all() and level[-1] > 50


@says("gravity-gradient", "restores the pitch only if the moment about the vertical, in yaw, is the smaller")
def restores(lesson):
    moments = [motion.system.platform.moments for motion in lesson.motions]
    restored = [states.torque[0, 2] * pitch(states)[0] < 0 for states in lesson.whole]
    return restored == [yaw < roll for yaw, roll, _ in moments] == [True, False]


@says("gravity-gradient", rf"librates like a pendulum, every {N} minutes")
def librates(lesson, minutes):
    states = lesson.whole[0]
    crossings = states.time[np.flatnonzero(np.diff(pitch(states) > 0))]
    return 2 * np.diff(crossings).mean() / 60 == approx(float(minutes), abs=0.55)


@says("gravity-gradient", "They do in Lagrange's region, where pitch has most inertia")
def lagrange(lesson):
    motion = lesson.motions[0]
    yaw, roll, pitch = motion.system.platform.moments
    return pitch > roll > yaw and stability(motion.system, motion.at(0).omega).verdict == "stable"


@says("gravity-gradient", "DeBra–Delp region they hold only gyroscopically, and damping upsets them")
def debra_delp(lesson):
    (orbit,), k1, k3 = lesson.motions[0].system.effects, -0.03, -0.87
    platform, omega = Platform((1 - k1, 1 - k3, 1 - k1 * k3)), (0, 0, orbit.mean_motion)
    verdicts = [
        stability(Gyrostat(platform, effects=[orbit, *more]), omega).verdict
        for more in ([], [Damper(0.2, 0.2 * orbit.mean_motion)])
    ]
    return verdicts == ["linearly_stable", "unstable"]
