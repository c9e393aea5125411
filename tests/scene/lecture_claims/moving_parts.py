"""The claims of the lectures on parts that move."""

import numpy as np
from pytest import approx

from tests.scene.helpers import angle_deg
from tests.scene.lecture_claims.lesson import N, bearing, is_constant, keeps_h, nutation, says


def keeps_vertical_h(lesson):
    return is_constant(lesson.whole[0].momentum[:, 2])


@says("skater", rf"inertia falls, so she spins {N} times as fast")
def spins_faster(lesson, gain):
    (moment, later), (rate, faster) = lesson.now[0].inertia[[0, -1], 2, 2], lesson.now[0].omega[[0, -1], 2]
    return keeps_vertical_h(lesson) and faster / rate == approx(moment / later) == approx(
        float(gain), abs=0.051
    )


@says("skater", rf"energy has also grown {N} times")
def gains_energy(lesson, gain):
    return lesson.now[0].energy[0] / lesson.whole[0].energy[0] == approx(float(gain), abs=0.051)


@says("skater", rf"inward took {N} J")
def does_work(lesson, work):
    h, before, after = lesson.now[0].momentum[0, 2], lesson.whole[0].inertia[0], lesson.now[0].inertia[0]
    return h**2 / 2 * (1 / after[2, 2] - 1 / before[2, 2]) == approx(float(work), abs=0.051)


@says("skater", "give that work back, and she slows to her first rate")
def gives_it_back(lesson):
    now, first = lesson.now[0], lesson.whole[0].omega[0]
    return now.motor_work[0] > 1 and abs(now.motor_work[-1]) < 1e-8 and now.omega[-1] == approx(first)


def wheel_momentum(lesson):
    """At the start, from the rim's mass and radii."""
    rim, rpm = lesson.values.get("rim_kg", 3.0), lesson.values.get("wheel_rpm", 110.0)
    return rim * (0.3**2 + 0.265**2) / 2 * rpm * np.pi / 30


@says("turntable", "He stands still, and the wheel's momentum 𝓵 points up")
def starts_still(lesson):
    return np.abs(lesson.now[0].omega).max() < 1e-9 and lesson.now[0].momentum[0] == approx(
        (0, 0, wheel_momentum(lesson)), abs=1e-9
    )


@says("turntable", "no torque about the vertical, so he takes up")
def takes_it_up(lesson):
    now = lesson.now[0]
    return keeps_vertical_h(lesson) and np.abs(now.torque[:, 2]).max() < 1e-9 and now.omega[-1, 2] > 0


@says("turntable", "in the wheel's first sense, with 2ℓ")
def turns_with_twice(lesson):
    # The wheel turns freely on its own axis, so C leaves out its axial moment.
    now = lesson.now[0]
    own = wheel_momentum(lesson) / lesson.whole[0].joint_rates[0, 1]
    return (now.inertia[:, 2, 2] - own) * now.omega[:, 2] == approx(2 * wheel_momentum(lesson))


@says("turntable", "back, and stops")
def stops(lesson):
    return np.abs(lesson.now[0].omega[-1]).max() < 1e-9


@says("falling-cat", "upside down, with no spin")
def starts_on_its_back(lesson):
    return lesson.whole[0].matrix[0, 2, 2] == approx(-1) and not lesson.whole[0].omega[0].any()


@says("falling-cat", "takes the bend round.* rolls the other way")
def rolls_against_the_bend(lesson):
    now = lesson.now[0]
    legs = bearing(now.matrix[:, :, 2], np.array([1.0, 0, 0]))
    return now.joint_positions[-1, 0] == approx(-2 * np.pi, abs=0.01) and legs[-1] > 0.1


@says("falling-cat", "in the shape that it began with")
def ends_as_it_began(lesson):
    return lesson.whole[0].inertia[-1] == approx(lesson.whole[0].inertia[0], abs=1e-12)


@says("falling-cat", rf"rolled {N}°, with no angular momentum")
def rolls_as_theory_says(lesson, angle):
    """Each half spins on its own axis once, and the bent whole turns back about the line between its ends."""
    J, I = 0.4 * 2 * 0.066**2, 0.2 * 2 * (0.135**2 + 0.066**2)
    half = np.radians(lesson.values.get("bend_deg", 75.0)) / 2
    theory = 360 * (1 - J * np.cos(half) / (J * np.cos(half) ** 2 + I * np.sin(half) ** 2))
    return np.abs(lesson.whole[0].momentum).max() < 1e-9 and theory == approx(float(angle), abs=0.51)


@says("falling-cat", "lands on its feet")
def lands(lesson):
    return angle_deg(lesson.whole[0].matrix[-1, :, 2], (0, 0, 1)) < 15


@says("falling-cat", "wrong bend")
def misses(lesson):
    return not lands(lesson)


def bends(states):
    """The greatest range of any whip's up and down hinge, in degrees."""
    return np.degrees(np.ptp(states.joint_positions[:, ::2], axis=0).max())


@says("explorer-antennas", rf"only {N}° from 𝐡. This nutation hardly bends the whips")
def starts_quietly(lesson, angle):
    return nutation(lesson.now[0], 2) == approx(float(angle), abs=0.5) and bends(lesson.now[0]) < 3


@says("explorer-antennas", "loses a little energy, with 𝐡 fixed. So the nutation grows")
@says("explorer-antennas", "drains away into a tumble")
def grows(lesson):
    now, angles = lesson.now[0], nutation(lesson.now[0], 2)
    balanced = is_constant(now.energy + now.damping_loss) and (np.diff(now.energy) < 0).all()
    return keeps_h(lesson) and balanced and angles[-1] > angles[0] + 30


@says("explorer-antennas", "bends each whip up and down")
def flaps(lesson):
    return np.degrees(np.ptp(lesson.now[0].joint_positions[:, ::2], axis=0)).min() > 5


@says("explorer-antennas", "nears a flat spin, the whips flex less and less, and the loss dies away")
def ends_flat(lesson):
    now = lesson.now[0]
    late = now.damping_loss[-1] - now.damping_loss[-100]
    first, middle, last = (np.ptp(part, axis=0).max() for part in np.array_split(now.joint_positions, 3))
    flat = nutation(now, 2)[-1] == approx(90, abs=1.5)
    return flat and first > middle > last and late < 1e-3 * now.damping_loss[-1]


def wobble_rate(states):
    return abs(bearing(states.body_momentum, np.array([0, 0, 1.0]))[-1]) / np.ptp(states.time)


@says("nutation-damper", "circles in the body at a rate")
def is_tuned_to_the_wobble(lesson):
    # The mistuned craft hardly feel their dampers, so they show the wobble alone.
    springs = [motion.system.joints[0] for motion in lesson.motions[::2]]
    tuned = [np.sqrt(rail.stiffness / rail.parts[0].mass) for rail in springs]
    return [*map(wobble_rate, lesson.whole[1::2])] == approx(tuned, rel=0.1)


@says("nutation-damper", "the mass swings far, and the damper drains the nutation")
def drains(lesson):
    return keeps_h(lesson) and all(
        nutation(now, 2)[-1] < 0.7 * nutation(now, 2)[0] for now in lesson.now[::2]
    )


@says("nutation-damper", "hardly moves, so it takes little energy")
def takes_little(lesson):
    pairs = list(zip(lesson.whole[::2], lesson.whole[1::2], strict=True))
    moves = all(np.ptp(stiff.joint_positions) < 0.4 * np.ptp(tuned.joint_positions) for tuned, stiff in pairs)
    return moves and all(stiff.damping_loss[-1] < 0.4 * tuned.damping_loss[-1] for tuned, stiff in pairs)


@says("nutation-damper", "If tuned, the long dual-spin craft settles too")
def settles(lesson):
    states, angles = lesson.whole[2], nutation(lesson.whole[2], 2)
    is_long, is_despun = (
        states.inertia[0, 2, 2] < states.inertia[0, 0, 0],
        abs(states.omega[:, 2]).max() < 0.1,
    )
    return is_long and is_despun and angles[-1] < angles[0] / 8
