"""The claims of the lectures on gyrostats and dual spin."""

import numpy as np
from pytest import approx
from scipy.integrate import trapezoid

from animator import Gyrostat, Rotor, permanent_rotations, rpm, simulate, stability
from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import (
    N,
    bearing,
    in_world,
    is_constant,
    keeps_h,
    nutation,
    says,
    turns_over,
)

says("dual-spin", "It turns over")(turns_over)


@says("despun-platform", "wheel holds nearly all")
def wheel_holds_it(lesson):
    (states,) = lesson.whole
    return states.rotor_momentum[0, 1] > 0.95 * np.linalg.norm(states.momentum[0])


@says("despun-platform", "What does a kick")
def wheel_couples_the_rates(lesson):
    (states,), (I1, _, I3) = lesson.whole, lesson.motions[0].system.platform.moments
    (w1, _, w3), l = states.omega.T, states.rotor_momentum[0, 1]
    sides = [(I1 * np.gradient(w1, states.time), l * w3), (I3 * np.gradient(w3, states.time), -l * w1)]
    return all(np.abs(left - right).max() < 0.05 * np.abs(right).max() for left, right in sides)


@says("despun-platform", "does not tip over.*wheel's own sense")
def nutates_forwards(lesson):
    (states,) = lesson.now
    return nutation(states, 1).max() < 25 and bearing(states.matrix[:, :, 1], states.momentum[0])[-1] > 6


@says("despun-platform", "cone is elliptic")
def elliptic(lesson):
    angles, (I1, _, I3) = nutation(lesson.whole[0], 1), lesson.motions[0].system.platform.moments
    return 1.3 < angles.max() / angles.min() == approx(np.sqrt(I3 / I1), rel=0.03)


@says("despun-platform", rf"At tilts up to {N}°, .* frequency in the body within {N}%")
def near_the_formula(lesson, tilt, percent):
    (motion,), (states,) = lesson.motions, lesson.whole
    (I1, _, I3), rate = motion.system.platform.moments, states.omega[:, 0]
    i = np.flatnonzero(np.diff(rate > 0))
    zeros = states.time[i] + states.time[1] * rate[i] / (rate[i] - rate[i + 1])
    ratio = np.pi / np.diff(zeros).mean() / (motion.system.rotor_momentum[1] / np.sqrt(I1 * I3))
    close = float(percent) - 0.101 < 100 * abs(ratio - 1) < float(percent) + 0.001
    return close and nutation(states, 1).max() == approx(float(tilt), abs=0.51)


@says("dual-spin", rf"stable (above|below) (-?\d+) rpm. At \S+ its axis strays {N}° in space")
def holds_beyond(lesson, side, limit, degrees):
    motion, axes = lesson.motions[-1], lesson.whole[-1].matrix[:, :, 1]
    spin, step = (0, motion.at(0.0).omega[1], 0), 0.51 if side == "above" else -0.51
    wheels = [Rotor((0, 1, 0), 2.0, rpm(float(limit) + change)) for change in (-step, step)]
    verdicts = [stability(Gyrostat(motion.system.platform, [wheel]), spin).verdict for wheel in wheels]
    strays = angle_deg(axes, axes[0]).max() == approx(float(degrees), abs=0.6)
    return strays and verdicts == ["unstable", "stable"]


@says("dual-spin", "in effect adds 𝓁/ω₂ to 𝐼₂")
def holds_unless_in_the_middle(lesson):
    def agrees(motion, states):
        I1, I2, I3 = motion.system.platform.moments
        in_the_middle = I1 < I2 + states.rotor_momentum[0, 1] / states.omega[0, 1] < I3
        angles = nutation(states, 1)
        return angles.max() > 7 * angles[0] if in_the_middle else angles.max() < 15

    return all(map(agrees, lesson.motions, lesson.whole))


def tilting(motion):
    """λ/I₁ of the undamped craft; and the energy that a small tilt costs, if the formula gives the same."""
    system = Gyrostat(motion.system.platform, motion.system.rotors)
    (I1, I2, _), l, rate = system.platform.moments, system.rotor_momentum[1], motion.at(0).omega[1]
    h, theta = I2 * rate + l, 0.01
    tilted = (h * np.sin(theta) / I1, (h * np.cos(theta) - l) / I2, 0)
    omega = simulate(system, tilted, duration=1).at(1).omega
    cost = (omega @ system.platform.inertia @ omega - I2 * rate**2) / 2
    assert cost == approx(h**2 * theta**2 * (1 / I1 - 1 / (I2 + l / rate)) / 2, rel=1e-3)
    return (I2 + l / rate) / I1, cost


@says("gyric-stability", "Fast wheel: 𝜆 > 𝐼₁, so any tilt 𝜃 costs energy")
def tilt_costs(lesson):
    ratio, cost = tilting(lesson.motions[0])
    return ratio > 1 and cost > 0


@says("gyric-stability", "Slow wheel: 0 < 𝜆 < 𝐼₁, so a tilt gives energy up")
def tilt_pays(lesson):
    ratio, cost = tilting(lesson.motions[1])
    return 0 < ratio < 1 and cost < 0


@says("gyric-stability", "Without damping, both are stable")
def both_stable_undamped(lesson):
    systems = [Gyrostat(motion.system.platform, motion.system.rotors) for motion in lesson.motions]
    return [stability(system, (0, 3, 0)).extremum for system in systems] == ["minimum", "maximum"]


@says("gyric-stability", "Both lose energy")
def both_lose(lesson):
    return all((np.diff(states.work - states.motor_work) < 1e-12).all() for states in lesson.now)


@says("gyric-stability", "its nutation dies away")
def dies_away(lesson):
    angles = nutation(lesson.whole[0], 1)
    return angles[-1] < angles[0] / 3


@says("gyric-stability", "away from its maximum")
def grows(lesson):
    angles = nutation(lesson.whole[1], 1)
    return angles[-1] > 2 * angles[0]


def merge_leaves(lesson, count, share):
    """Two permanent rotations vanish while the caption shows, as |l|/|h| passes `share`."""
    (motion,), (states,) = lesson.motions, lesson.now
    h, (first, last) = np.linalg.norm(states.momentum[0]), states.rotor_momentum[[0, -1], 1]
    wheels = [Rotor((0, 1, 0), 0.1, factor * share * h / 0.1) for factor in (0.999, 1.001)]
    counts = [len(permanent_rotations(Gyrostat(motion.system.platform, [wheel]), h)) for wheel in wheels]
    return counts == [count + 2, count] and first < share * h < last


@says("spin-up", "Four are left")
def first_merger(lesson):
    _, I2, I3 = lesson.motions[0].system.platform.moments
    return merge_leaves(lesson, 4, 1 - I2 / I3)


@says("spin-up", "two are left")
def second_merger(lesson):
    I1, I2, _ = lesson.motions[0].system.platform.moments
    return merge_leaves(lesson, 2, I2 / I1 - 1)


@says("spin-up", "ever more tightly")
def tightens(lesson):
    angles = nutation(lesson.now[0], 1)
    return angles[-300:].max() < angles[:300].max()


@says("spin-up", rf"stays within {N}° of 𝐡")
def turned_to(lesson, degrees):
    return float(degrees) - 1.1 < nutation(lesson.now[0], 1).max() < float(degrees) + 0.1


@says("offset-ellipsoid", "wheel at rest")
def wheel_rests(lesson):
    return np.abs(lesson.now[0].rotor_speeds).max() < 1e-9


def platform_momentum(lesson, states):
    return states.omega @ lesson.motions[0].system.platform.inertia


@says("offset-ellipsoid", "at Ω in the body, so that 𝓁 = 𝐽Ω")
def wheel_momentum(lesson):
    (states,), (wheel,) = lesson.whole, lesson.motions[0].system.rotors
    return states.rotor_momentum[:, 0] == approx(wheel.inertia * states.rotor_speeds[:, 0])


@says("offset-ellipsoid", "𝐡 cannot change, so 𝐼𝛚 gives way to 𝓵")
def triangle_closes(lesson):
    (states,) = lesson.now
    platform, wheel = (
        in_world(states, v) for v in (platform_momentum(lesson, states), states.rotor_momentum)
    )
    closes = np.allclose(platform + wheel, lesson.whole[0].momentum[0], atol=1e-8)
    return keeps_h(lesson) and closes and np.linalg.norm(wheel[-1]) > 0.05 * np.linalg.norm(platform[0])


@says("offset-ellipsoid", "took the motor's work, and more: 𝐸 = ½ 𝛚·𝐼𝛚 fell")
def work_is_accounted_for(lesson):
    (motion,) = lesson.motions
    states, (wheel,) = motion.at(np.linspace(0, lesson.times[0], 20_001)), motion.system.rotors
    work = trapezoid(states.motor_torques[:, 0] * states.rotor_speeds[:, 0], states.time)
    energy = np.sum(platform_momentum(lesson, states) * states.omega, axis=1) / 2
    change = energy[-1] - energy[0]
    spin = states.omega[-1] @ states.rotor_momentum[-1] + wheel.inertia * states.rotor_speeds[-1, 0] ** 2 / 2
    return change < 0 < work and [change + spin, states.motor_work[-1]] == approx([work, work], rel=1e-3)


@says("offset-ellipsoid", "normal to 𝐼𝛚, which swings round 𝐡. There is no invariable plane")
def tangent_plane_rocks(lesson):
    (states,) = lesson.now
    normal, h = in_world(states, platform_momentum(lesson, states)), states.momentum[0]
    height = in_world(states, states.omega) @ h
    return angle_deg(normal, h).max() > 4 and np.ptp(bearing(normal, h)) > 6 and not is_constant(height)


@says("offset-ellipsoid", "both ellipsoids stand still again")
def stand_still(lesson):
    states = lesson.motions[0].at(np.linspace(lesson.times[0] + 0.3, lesson.motions[0].duration, 50))
    inertia = lesson.motions[0].system.platform.inertia
    return is_constant(np.sum(states.omega @ inertia * states.omega, axis=1))
