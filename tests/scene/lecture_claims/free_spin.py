"""The claims of the lectures on free spin."""

import numpy as np
from pytest import approx

from animator import simulate
from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import (
    N,
    flat_herpolhode,
    is_constant,
    keeps_energy,
    keeps_h,
    nutation,
    omega_moves,
    says,
    turns_over,
)

says("poinsot", "𝐡 is fixed in space")(omega_moves)
says("poinsot", "energy 𝐸 is constant")(keeps_energy)
says("poinsot", "at a constant distance")(flat_herpolhode)
says("polhodes", "Constant energy")(keeps_energy)
says("polhodes", r"Constant \|𝐡\|")(keeps_h)
says("momentum-sphere", "𝐡 keeps only its length")(keeps_h)
says("three-axes", "𝐡 has not moved")(keeps_h)
says("euler-equations", "𝐡 stands still in space")(omega_moves)
says("sandbox", "𝐡 stays fixed")(keeps_h)
says("sandbox", "rolls on the invariable plane")(flat_herpolhode)
says("sandbox", "Energy drains")(lambda lesson: lesson.whole[0].energy[-1] < lesson.whole[0].energy[0] - 1e-6)


def is_upset(lesson):
    """Whether a start with a tiny error leaves the spin."""
    (motion,) = lesson.motions
    omega = motion.at(0.0).omega
    nudged = simulate(motion.system, omega + 1e-4, duration=150).at(np.linspace(0, 150, 200))
    return angle_deg(nudged.omega, omega).max() > 5


@says("sandbox", "steady, so nothing changes")
def stays(lesson):
    return is_constant(lesson.whole[0].omega) and not is_upset(lesson)


says("sandbox", "as long as nothing disturbs it")(lambda lesson: is_constant(lesson.whole[0].omega))


@says("sandbox", "steady. But it is unstable")
def is_steady_and_unstable(lesson):
    return is_constant(lesson.whole[0].omega[:100]) and is_upset(lesson)


@says("sandbox", "With no 𝐡, this spin is steady")
def has_no_momentum(lesson):
    return np.abs(lesson.whole[0].momentum).max() < 1e-9 and is_constant(lesson.whole[0].omega)


@says("sandbox", "½ 𝛚·𝐼𝛚 drains")
def platform_loses_energy(lesson):
    omega = lesson.whole[0].omega
    twice = np.sum(omega @ lesson.motions[0].system.platform.inertia * omega, axis=1)
    return np.diff(twice).max() < 1e-9 * twice[0] and twice[-1] < twice[0] - 1e-6


@says("poinsot", "it draws the polhode")
def draws_it_whole(lesson):
    return np.diff(lesson.times)[0] == approx(lesson.motions[0].period, rel=0.1)


@says("poinsot", "stays between two circles")
def between_circles(lesson):
    states = lesson.period()
    radii = np.linalg.norm(np.cross(states.omega, states.body_momentum), axis=1)
    radii /= np.linalg.norm(states.momentum[0])
    return (radii.min(), radii.max()) == approx(lesson.motions[0].herpolhode_radii, rel=1e-3)


@says("polhodes", "least and greatest moment, 𝐞₁ and 𝐞₃")
@says("momentum-sphere", "shortest along 𝐞₃")
def moments_rise(lesson):
    return (np.diff(lesson.motions[0].system.platform.moments) > 0).all()


@says("rolling-cones", "fixed angle to 𝐡")
def space_cone(lesson):
    return all(is_constant(angle_deg(s.omega, s.body_momentum)) for s in lesson.whole)


@says("rolling-cones", "fixed angle to the body's own axis")
def body_cone(lesson):
    return all(is_constant(angle_deg(s.omega, (0, 0, 1))) for s in lesson.whole)


@says("rolling-cones", "flat body's cone encloses")
def encloses(lesson):
    flat, long = (angle_deg(s.omega[0], (0, 0, 1)) - nutation(s, 2)[0] for s in lesson.whole)
    return flat > 0 > long


@says("three-axes", "all three look steady")
def look_steady(lesson):
    """The caption ends as the middle one starts to flip, so that one is judged over its first half."""
    least, middle, greatest = (nutation(states, axis) for axis, states in enumerate(lesson.now))
    return max(least.max(), middle[:500].max(), greatest.max()) < 10


@says("three-axes", "all three only wobble")
def wobble_at_first(lesson):
    return nutation(lesson.now[0], 0).max() > 8 and all(
        nutation(states, axis).max() < 25 for axis, states in enumerate(lesson.now)
    )


@says("three-axes", "until the phone turns over")
def phone_turns_over(lesson):
    return nutation(lesson.whole[1], 1)[0] < 25 and nutation(lesson.now[1], 1)[-1] > 155


@says("three-axes", "only wobbles")
def only_wobbles(lesson):
    return all(0.01 < nutation(lesson.whole[axis], axis).max() < 30 for axis in (0, 2))


@says("t-handle", "starts beside a saddle and creeps away")
def creeps_away(lesson):
    angles = nutation(lesson.now[0], 1)
    return angles[0] < 10 and angles[0] < angles[-1] < 25


says("t-handle", "the handle turns over")(turns_over)


@says("t-handle", "returns by the other branch")
def returns(lesson):
    return nutation(lesson.now[0], 1)[0] > 155 and nutation(lesson.now[0], 1)[-1] < 25


@says("t-handle", rf"a flip comes every {N} s")
def flips_every(lesson, seconds):
    states = lesson.period()
    flips = states.time[np.flatnonzero(np.diff(np.sign(states.omega[:, 1])))]
    return np.diff(flips) == approx([float(seconds)], abs=0.02)


@says("three-axes", "Only for the middle moment is this product positive")
def only_the_middle_grows(lesson):
    moments = lesson.motions[0].system.platform.moments
    products = (moments - np.roll(moments, -1)) * (np.roll(moments, 1) - moments)
    return list(products > 0) == [False, True, False] and (np.diff(nutation(lesson.now[1], 1)) > 0).all()


says("three-axes", "the error is no longer small")(lambda lesson: nutation(lesson.now[1], 1)[0] > 45)


@says("t-handle", "races along the separatrix")
def follows_a_tanh(lesson):
    """The two equations on the board, with the growth rate of a spin about the stem."""
    (states,), (I1, I2, I3) = lesson.now, lesson.motions[0].system.platform.moments
    spin, most = states.omega[:, 1], np.abs(lesson.whole[0].omega[:, 1]).max()
    growth = most * np.sqrt((I2 - I1) * (I3 - I2) / (I1 * I3))
    tanh = -most * np.tanh(growth * (states.time - states.time[np.abs(spin).argmin()]))
    near = states.momentum[0] @ states.momentum[0] == approx(2 * states.energy[0] * I2, rel=0.01)
    return near and spin == approx(tanh, abs=0.02 * most)


@says("rolling-cones", "This sign decides")
def splits_along_h_and_the_axis(lesson):
    factors = []
    for motion, states in zip(lesson.motions, lesson.now, strict=True):
        I1, _, I3 = np.diag(motion.system.platform.inertia)
        factors.append(1 - I3 / I1)
        if states.omega != approx(states.body_momentum / I1 + factors[-1] * states.omega * (0, 0, 1)):
            return False
    return factors[0] < 0 < factors[1]


@says("euler-equations", "seems to turn at −𝛚")
@says("euler-equations", "moves with the velocity 𝐡×𝛚")
def turns_backwards(lesson):
    (states,) = lesson.now
    velocity = np.gradient(states.body_momentum, states.time, axis=0, edge_order=2)
    return velocity == approx(
        np.cross(-states.omega, states.body_momentum), abs=1e-3 * np.abs(velocity).max()
    )


@says("euler-equations", "ω₃ is constant")
def third_rate_is_constant(lesson):
    return is_constant(lesson.whole[0].omega[:, 2])


@says("euler-equations", "ω₃ changes because")
def third_rate_changes(lesson):
    return not third_rate_is_constant(lesson)


@says("euler-equations", "𝛚 moves in the body, with no torque")
def moves_without_torque(lesson):
    return keeps_h(lesson) and not is_constant(lesson.now[0].omega)


@says("phone-toss", "about its middle axis, 𝑥, the phone turns over")
def tossed_phone_turns_over(lesson):
    angles = nutation(lesson.now[0], 0)
    middle = np.argsort(np.diag(lesson.motions[0].system.platform.inertia))[1]
    return middle == 0 and angles[0] < 25 and angles[-1] > 140


@says("phone-toss", rf"theory and log differ by {N}%")
def misfit(lesson, percent):
    log, theory = (states.omega for states in lesson.whole)
    return 100 * np.linalg.norm(theory - log) / np.linalg.norm(log) == approx(float(percent), rel=0.03, abs=1)
