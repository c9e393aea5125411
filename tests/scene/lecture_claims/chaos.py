"""The claims of the lecture on chaos. None rests on late dots or attitudes, which rounding alters."""

from functools import lru_cache

import numpy as np
from pytest import approx

from animator import euler_313, simulate
from animator.physics.sections.section import section
from tests.physics.section_measures import is_scattered, kovalevskaya, vectors
from tests.scene.lecture_claims.lesson import N, is_constant, says


@lru_cache(maxsize=2)
def section_of(motion):
    return section(motion, 22, 320)


def integral(motion, omega, k):
    gravity = motion.system.gravity
    return kovalevskaya(
        omega, k, gravity.weight * gravity.center_of_mass[0] / motion.system.platform.moments[2]
    )


def gaps(lesson, panel, until):
    """The times, and the degrees between a top and a ghost that is simulated anew."""
    motion, hair = lesson.motions[panel], lesson.values.get("hair_deg", 0.01)
    start, times = motion.at(0.0), np.linspace(0, until, 1000)
    tipped = euler_313(0, np.radians(hair), 0) * start.attitude
    ghost = simulate(motion.system, start.omega, tipped, duration=until)
    return times, np.degrees((motion.at(times).attitude.inv() * ghost.at(times).attitude).magnitude())


@says("chaos", "Kovalevskaya's top, twice, from the same start")
def is_kovalevskayas_top(lesson):
    left, right = (motion.at(0.0) for motion in lesson.motions)
    system = lesson.motions[0].system
    shape = system.platform.inertia / system.platform.moments[2] == approx(np.diag([2, 2, 1]))
    same = left.omega == approx(right.omega) and left.matrix == approx(right.matrix)
    return shape and same and not system.gravity.center_of_mass[1:].any() and not left.rotor_momentum.any()


@says("chaos", "𝐡, axis 3 and the vertical swing into one plane, a large dot")
def dots_are_made_in_one_plane(lesson):
    for motion in lesson.motions:
        states = motion.at(section_of(motion).own.times)
        volumes = np.cross(states.momentum, states.matrix[:, :, 2])[:, 2]
        if np.abs(volumes).max() > 1e-6 * np.abs(states.momentum).max() or states.time[0] > lesson.times[1]:
            return False
    return True


@says("chaos", rf"The left ghost stays within {N}°")
def left_ghost_stays(lesson, degrees):
    return gaps(lesson, 0, lesson.times[1])[1].max() <= float(degrees)


@says("chaos", rf"The right one is {N}° off after {N} s")
def right_ghost_parts(lesson, degrees, seconds):
    times, apart = gaps(lesson, 1, lesson.times[1])
    return times[np.argmax(apart > float(degrees) - 0.01)] == approx(float(seconds), abs=0.07)


@says("chaos", rf"For these {N} s, the right one stays within {N}°")
def right_ghost_stays(lesson, seconds, degrees):
    return float(degrees) - 1.01 < gaps(lesson, 1, float(seconds))[1].max() <= float(degrees)


@says("chaos", "other starts, with the same energy and vertical momentum")
def starts_share_both(lesson):
    for motion in lesson.motions:
        system, start = motion.system, motion.at(0.0)
        omega, k = vectors(np.array([run.rows[0] for run in section_of(motion).runs if len(run.rows)]))
        own = omega @ system.platform.inertia
        energy = (own * omega).sum(axis=1) / 2 + system.gravity.weight * k @ system.gravity.center_of_mass
        vertical = ((own + start.rotor_momentum) * k).sum(axis=1)
        if np.ptp(energy) > 1e-6 * energy[0] or vertical != approx(start.momentum[2], rel=1e-6):
            return False
    return True


@says("chaos", "one more quantity is conserved, so each start keeps to a curve")
def left_is_integrable(lesson):
    motion, states = lesson.motions[0], lesson.whole[0]
    smooth = not any(is_scattered(run.points) for run in section_of(motion).runs)
    return smooth and is_constant(integral(motion, states.omega, states.matrix[:, 2]))


@says("chaos", "The running wheel spoils that quantity")
def right_loses_the_integral(lesson):
    motion, states = lesson.motions[1], lesson.whole[1]
    return not is_constant(integral(motion, states.omega, states.matrix[:, 2]))


@says("chaos", "Some curves break up into scattered dots")
def right_is_chaotic(lesson):
    return any(is_scattered(run.points) for run in section_of(lesson.motions[1]).runs)


@says("chaos", "many curves survive")
def right_is_mostly_regular(lesson):
    return np.mean([is_scattered(run.points) for run in section_of(lesson.motions[1]).runs]) < 0.4
