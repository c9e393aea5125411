"""Two rotors hold a heavy body at any tilt you choose. The same body without them swings away."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gravity,
    Gyrostat,
    Hold,
    Platform,
    Play,
    Scene,
    Slider,
    State,
    degrees,
    phrase,
    rpm,
    simulate,
)
from animator.analysis import hold_orientation
from animator.layers import Equation, Inset, Style, Trace, Vector

MASS = 2.0
PLATFORM = Platform.box(mass=MASS, size=(0.30, 0.20, 0.24)).about(pivot=(0, 0, -0.155))
GRAVITY = Gravity(weight=9.81 * MASS, center_of_mass=PLATFORM.center_of_mass)
BALANCE = Equation(
    r"\mathbf\omega \times (I\mathbf\omega + \mathbf\ell) = \mathbf d \times m\mathbf g",
    name="balance",
)
SPIN = Vector("𝛚", lambda state: state.omega, scale=1.05, color="omega", name="spin")
ROTORS = Vector(
    "𝓵", lambda state: state.rotor_momentum, tail="center-of-mass", scale=0.6, color="rotor", name="rotors"
)


def tilt(state: State) -> float:
    return math.degrees(math.acos(max(-1, min(state.matrix[2, 2], 1))))


CHART = Inset({"tilt": tilt}, unit="°", title="Tilt of axis 3", name="tilt")
STYLE = Style(body_size=1.1, hull_opacity=1.0)
LAYERS = ["pivot", "body", "gravity", Trace((0, 0, 1), turns=2, reach=0.95), CHART]


def without_rotors(verticals: np.ndarray) -> str:
    """Near one tilt the free body keeps that tilt, and rolls about its axis 3 instead."""
    tilts = np.degrees(np.arccos(np.clip(verticals[:, 2], -1, 1)))
    change = np.abs(tilts - tilts[0])
    if change[:90].max() > 10:  # The caption shows for this share of the motion.
        return "Without rotors, the body swings away from that tilt at once."
    return phrase("Without rotors, the tilt changes by up to {change:.0f}°, "
                  "and the vertical strays {angle:.0f}° in the body.",
                  change=change.max(), angle=math.degrees(math.acos((verticals @ verticals[0]).min())))


def scene(
    tilt_deg: Annotated[float, Slider(20, 140)] = 50.0,
    heading_deg: Annotated[float, Slider(0, 360)] = 60.0,
) -> Scene:
    """The tilt of the body's axis 3 from the vertical, and the direction in the body in which it leans."""
    lean, heading = degrees(tilt_deg), degrees(heading_deg)
    up = (math.sin(lean) * math.cos(heading), math.sin(lean) * math.sin(heading), math.cos(lean))
    held = hold_orientation(PLATFORM, GRAVITY, up=up, rotor_inertia=0.004)
    start, duration = held.nudged(0.01), 40 / abs(held.rate)
    with_rotors = simulate(held.system, start.omega, start.attitude, duration=duration)
    without = simulate(Gyrostat(PLATFORM, effects=[GRAVITY]), start.omega, start.attitude, duration=duration)
    first, second = np.abs(with_rotors.at(0).rotor_speeds) / rpm(1)
    verticals = without.at(np.linspace(0, duration, 300)).matrix[:, 2]

    return Scene.side_by_side(
        Scene.from_motion(with_rotors, title="With two rotors", layers=[*LAYERS, SPIN, ROTORS, BALANCE],
                          style=STYLE, azimuth=150, elevation=18),
        Scene.from_motion(without, title="Without", layers=LAYERS, style=STYLE, azimuth=150, elevation=18),
        title="Holding any orientation",
        note="Illustrative body. The rotors' speeds are relative to it",
        speed=2 / abs(held.rate),
        story=[
            Hold(phrase("Both start tilted {tilt:g}°, turning at {rate:g} rad/s. Will either stay so?",
                        tilt=tilt_deg, rate=held.rate)),
            Play(without_rotors(verticals), seconds=6, show="tilt", hide="gravity"),
            Play(phrase("Rotors at {first:.0f} and {second:.0f} rpm balance the weight "
                        "and the centrifugal torque.", first=first, second=second),
                 seconds=7, show=["balance", "gravity", "spin", "rotors"], panel=1),
            Play(phrase("They also make this tilt a minimum of the energy, so it is {verdict}.",
                        verdict=held.report.verdict.words)),
        ],
    )
