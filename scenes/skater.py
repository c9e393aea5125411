"""A skater draws in her arms and spins faster. Her h is fixed, and her muscles pay for the extra energy."""

import math
from typing import Annotated

import numpy as np
from scipy.spatial.transform import Rotation

from animator import Axle, Gyrostat, Hinge, Hold, Part, Platform, Play, Scene, Slider, phrase, simulate
from animator.layers import Equation, Inset

SKIN, DRESS, HAIR, BOOT, SIDES = "#eab992", "#d8437a", "#6b4028", "#f4f6fa", (-1, 1)
Point = tuple[float, ...] | np.ndarray


def limb(mass: float, start: Point, end: Point, radius: float, color: str) -> Part:
    span = np.subtract(end, start)
    size = (radius, radius, 0.5 * math.hypot(*span) + 0.8 * radius)
    return Part.ellipsoid(mass, size, start + span / 2, Rotation.align_vectors(span, (0, 0, 1))[0], color)


def leg(hip: Point, knee: Point, ankle: Point, toe: Point) -> list[Part]:
    foot = np.subtract(toe, ankle)
    sole = np.cross(foot, (0, 0.062, 0)) / -math.hypot(*foot)
    return [limb(6, hip, knee, 0.07, SKIN), limb(3, knee, ankle, 0.05, SKIN),
            Part.sphere(0, 0.045, knee, SKIN), limb(0, ankle, toe, 0.04, BOOT),
            limb(0, ankle, ankle + 0.22 * np.subtract(knee, ankle), 0.046, BOOT),
            limb(0, ankle + sole - 0.3 * foot, toe + 0.9 * sole + 0.3 * foot, 0.014, "#66738a")]


SKATER = Platform.from_parts([
    Part.ellipsoid(17, (0.11, 0.155, 0.22), at=(0, 0, 1.27), color=DRESS),
    Part.ellipsoid(12, (0.11, 0.15, 0.15), at=(0, 0, 1.0), color=DRESS),
    Part.cone(0, 0.3, 0.3, at=(0, 0, 0.97), color=DRESS),
    limb(0, (0, -0.15, 1.41), (0, 0.15, 1.41), 0.06, DRESS),
    limb(0, (0, 0, 1.46), (0, 0, 1.56), 0.04, SKIN),
    Part.ellipsoid(4, (0.085, 0.08, 0.108), at=(0, 0, 1.63), color=SKIN),
    Part.ellipsoid(0, (0.09, 0.088, 0.1), at=(-0.018, 0, 1.655), color=HAIR),
    Part.sphere(0, 0.05, at=(-0.11, 0, 1.71), color=HAIR),
    Part.sphere(0, 0.013, at=(0.085, 0, 1.615), color=SKIN),
    *(Part.sphere(0, 0.011, at=(0.073, 0.031 * s, 1.642), color="#30343c") for s in SIDES),
    *leg((0, -0.06, 0.96), (0, -0.02, 0.55), (0, 0, 0.09), (0.12, 0, 0.07)),
    *leg((0.02, 0.07, 0.94), (0.3, 0.16, 0.69), (0.07, 0.1, 0.4), (0.13, 0.1, 0.28)),
    Part.cylinder(0, 0.7, 0.012, at=(0, 0, -0.006), color="#a8dcff"),
]).about((0, 0, 0.95))
MOMENTUM = Equation(r"h = I\omega = \value{I} \times \value{w} = \value{h}\ \mathrm{N\,m\,s}",
                    values={"I": lambda s: s.inertia[2, 2], "w": lambda s: s.omega[2],
                            "h": lambda s: s.momentum[2]}, name="momentum")
ENERGY = Equation(r"E = \frac{h^2}{2I} = \value{E}\ \mathrm{J}", name="energy",
                  values={"E": lambda s: s.momentum[2] ** 2 / (2 * s.inertia[2, 2])})


def drawn_in(t: float) -> float:
    """From 0 to 1 between 1.5 s and 3.5 s, and back between 7.5 s and 9.5 s."""
    return math.sin(math.pi / 4 * min(max(4 - abs(t - 5.5), 0), 2)) ** 2


def arm(s: int, weight: float) -> Hinge:
    shoulder, elbow, hand = (0, 0.17 * s, 1.41), (0, 0.45 * s, 1.41), (0, 0.73 * s, 1.41)
    forearm = [limb(0.9, elbow, (0, 0.68 * s, 1.41), 0.032, SKIN), Part.sphere(0, 0.029, elbow, SKIN),
               Part.ellipsoid(0.35 + weight, (0.034, 0.065, 0.018), hand, color=SKIN)]
    bend = Hinge(forearm, elbow, (s, 0, 0), lambda t: math.radians(42) * drawn_in(t))
    upper = [limb(1.6, shoulder, elbow, 0.04, SKIN)]
    return Hinge(upper, shoulder, (s, 0, 0), lambda t: math.radians(82) * drawn_in(t), joints=[bend])


def scene(
    spin: Annotated[float, Slider(1.5, 4)] = 2.5,
    hand_weights: Annotated[float, Slider(0, 1.5)] = 0.0,
) -> Scene:
    """`spin` is in rad/s at the start, and `hand_weights` in kg for each hand."""
    skater = Gyrostat(SKATER, effects=[Axle((0, 0, 1))], joints=[arm(s, hand_weights) for s in SIDES])
    motion = simulate(skater, (0, 0, spin), duration=10.5)
    tight = motion.at(5.0)
    gain = tight.omega[2] / spin
    work = Inset({"work": lambda s: s.motor_work}, unit="J", title="Work of her arms", name="work",
                 colors={"work": "energy"})
    return Scene.from_motion(
        motion,
        title="The skater",
        note="The ice has no friction. The work of lifting her arms' weight is left out",
        layers=["body", MOMENTUM, ENERGY, work],
        elevation=10, azimuth=35, speed=0.5,
        story=[
            Hold("The ice gives no torque about her axis. What happens when she draws in her arms?"),
            Play(phrase("Her angular momentum stays and her inertia falls, "
                        "so she spins {gain:.1f} times as fast.", gain=gain),
                 until=4.8, show="momentum"),
            Hold(phrase("Her energy has also grown {gain:.1f} times. Where did it come from?", gain=gain),
                 show="energy"),
            Play(phrase("From her muscles. Pulling the circling arms inward took {work:.1f} J.",
                        work=tight.motor_work),
                 until=7.5, show="work"),
            Play("As the arms go out, they give that work back, and she slows to her first rate."),
        ],
    )
