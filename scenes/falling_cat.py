"""A falling cat turns over with no angular momentum, by bending at the waist and taking the bend round."""

import math
from typing import Annotated

import numpy as np
from scipy.spatial.transform import Rotation

from animator import (
    Gyrostat,
    Hinge,
    Hold,
    Part,
    Pause,
    Platform,
    Play,
    Scene,
    Slider,
    State,
    phrase,
    simulate,
)
from animator.layers import Inset, Readout

FUR, STRIPE, WHITE, PINK, SIDES = "#e8964a", "#c06a28", "#f7efe2", "#e58a96", (-1, 1)
X, Y, WAIST = (1, 0, 0), (0, 1, 0), (0, 0, 0)
UPSIDE_DOWN = Rotation.from_rotvec((math.pi, 0, 0))


def limb(start: tuple[float, ...], end: tuple[float, ...], radius: float, color: str = FUR) -> Part:
    span = np.subtract(end, start)
    size = (radius, radius, 0.5 * math.hypot(*span) + radius)
    return Part.ellipsoid(0, size, start + span / 2, Rotation.align_vectors(span, (0, 0, 1))[0], color)


def half(end: int) -> list[Part]:
    """All the mass is in two equal halves, as in Kane and Scher's model of 1969. The rest is only drawn."""
    x = 0.145 * end
    return [Part.ellipsoid(2, (0.135, 0.066, 0.066), at=(0.085 * end, 0, 0), color=FUR),
            Part.ellipsoid(0, (0.1, 0.05, 0.05), at=(0.085 * end, 0, -0.02), color=WHITE),
            *(part for s in SIDES for part in (
                limb((x, 0.034 * s, 0), (x - 0.012, 0.04 * s, -0.08), 0.032 - 0.006 * end),
                limb((x - 0.012, 0.04 * s, -0.075), (x, 0.04 * s, -0.16), 0.018),
                limb((x, 0.04 * s, -0.168), (x + 0.018, 0.04 * s, -0.17), 0.017, WHITE)))]


TAIL = [(-0.205 - 0.11 * math.sin(a), 0, 0.115 - 0.1 * math.cos(a)) for a in np.linspace(0, 2, 17)]
REAR = Platform.from_parts([
    *half(-1),
    Part.sphere(0, 0.06, WAIST, FUR),
    *(limb(TAIL[i], TAIL[i + 3], 0.014, STRIPE if i // 2 % 2 else FUR) for i in range(14)),
])
FRONT = [
    *half(1),
    limb((0.17, 0, 0.01), (0.23, 0, 0.05), 0.04),
    Part.ellipsoid(0, (0.056, 0.06, 0.052), at=(0.25, 0, 0.065), color=FUR),
    Part.sphere(0, 0.007, at=(0.311, 0, 0.058), color=PINK),
    *(part for s in SIDES for part in (
        Part.cone(0, 0.024, 0.056, (0.1, 0.4 * s, 1), at=(0.247, 0.036 * s, 0.11), color=STRIPE),
        Part.sphere(0, 0.018, at=(0.294, 0.012 * s, 0.046), color=WHITE),
        Part.sphere(0, 0.012, at=(0.289, 0.025 * s, 0.078), color="#b6d957"),
        Part.ellipsoid(0, (0.005, 0.004, 0.009), at=(0.297, 0.029 * s, 0.079), color="#20242c"),
        *(limb((0.303, 0.02 * s, 0.048), (0.298, 0.07 * s, z), 0.0009, WHITE) for z in (0.036, 0.054)))),
]


def eased(t: float, start: float, end: float) -> float:
    return (1 - math.cos(math.pi * min(max((t - start) / (end - start), 0), 1))) / 2


def circled(t: float) -> float:
    return math.tau * eased(t, 0.1, 0.4)


def rolled(state: State) -> float:
    """The degrees by which the hind legs have turned about the line of the spine at the start."""
    return abs(math.degrees(2 * math.atan2(state.quaternion[3], state.quaternion[0])))


def scene(bend_deg: Annotated[float, Slider(20, 85)] = 75.0) -> Scene:
    def bend(t: float) -> float:
        return math.radians(bend_deg) * (eased(t, 0, 0.1) - eased(t, 0.4, 0.5))

    # The first hinge takes the bend round the spine, and the last undoes its twist.
    untwist = Hinge(FRONT, WAIST, X, circled)
    waist = Hinge([], WAIST, X, lambda t: -circled(t), joints=[Hinge([], WAIST, Y, bend, joints=[untwist])])
    motion = simulate(Gyrostat(REAR, joints=[waist]), (0, 0, 0), UPSIDE_DOWN, duration=0.5)
    turn = rolled(motion.at(0.5))
    verdict = (phrase("It lands on its feet.") if abs(turn - 180) < 15
               else phrase("That is the wrong bend for a landing."))
    return Scene.from_motion(
        motion,
        title="The falling cat",
        note="After Kane and Scher: two equal halves that bend and never twist. The camera falls too",
        layers=["body",
                Readout("|𝐡|", lambda s: round(np.linalg.norm(s.momentum), 9), "N m s", color="h", name="h"),
                Inset({"bend, in the cat": lambda s: math.degrees(s.joint_positions[0]),
                       "cat, in space": rolled}, unit="°", title="Angle turned",
                      colors={"bend, in the cat": "trace", "cat, in space": "omega"})],
        elevation=12,
        story=[
            Hold("A cat is let go upside down, with no spin. Gravity gives no torque. Can it turn over?"),
            Play("First it bends at the waist.", until=0.1, seconds=3),
            Play("It takes the bend round: sideways, backwards, sideways. The whole cat rolls the other way.",
                 until=0.4, seconds=10),
            Play("It straightens, in the shape that it began with.", until=0.5, seconds=3.5),
            Pause(phrase("It has rolled {turn:.0f}°, with no angular momentum at any time. {landing}",
                         turn=turn, landing=verdict)),
        ],
    )
