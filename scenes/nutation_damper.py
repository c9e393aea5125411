"""A mass on a spring in a tube damps a wobble quickly only if the spring is tuned to that wobble."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gyrostat,
    Hold,
    Part,
    Platform,
    Play,
    Rail,
    Rotor,
    Scene,
    Slider,
    State,
    degrees,
    phrase,
    tex,
)
from animator.layers import Readout, Trace

Z, ARM, TILT, DURATION = (0, 0, 1), 0.72, degrees(11), 30
CELLS, GOLD, WHITE = "#3a6fc0", "#d9b36a", "#eef1f5"
SPINNER = Platform((30, 30, 45), mass=200, parts=[
    Part.cylinder(0, 0.6, 0.55, color=CELLS), Part.cylinder(0, 0.52, 0.6, color=GOLD),
    Part.cone(0, 0.22, 0.2, (0, 0, -1), at=(0, 0, 0.43), color=WHITE),
    Part.cone(0, 0.18, 0.35, at=(0, 0, -0.42), color="#8d97a6"),
])
DRUM = Part.cylinder(0, 0.5, 0.62, at=(0, 0, -0.42), color=CELLS)
DUAL_SPIN = Platform((45, 45, 30), mass=200, parts=[
    DRUM, Part.cylinder(0, 0.6, 0.14, color=GOLD), Part.box(0, (0.4, 0.4, 0.3), at=(0, 0, 0.2), color=GOLD),
    Part.cylinder(0, 0.03, 0.35, at=(0, 0, 0.5), color="#8d97a6"),
    Part.ellipsoid(0, (0.28, 0.05, 0.28), at=(0, 0.05, 0.66), color=WHITE),
])


def nutation(state: State) -> float:
    return math.degrees(math.acos(state.body_momentum[2] / np.linalg.norm(state.body_momentum)))


def pair(name: str, craft: Gyrostat, spin: float, mass: float, mistuning: float) -> list[Scene]:
    """The craft with a spring that is tuned to its wobble, and with one that is too stiff."""
    (A, _, C), wheel = craft.platform.moments, craft.rotor_momentum[2]
    wobble, omega = ((C - A) * spin + wheel) / A, (math.tan(TILT) * (C * spin + wheel) / A, 0, spin)
    slug = Part.cylinder(mass, 0.07, 0.14, at=(ARM, 0, 0), color="#ff8045")
    layers = ["body", "joints", "h", Trace(Z, turns=6), Readout("nutation", nutation, "°")]
    panels = []
    titles = phrase("{craft}, tuned", craft=name), phrase("{craft}, too stiff", craft=name)
    for title, ratio in zip(titles, (1, mistuning), strict=True):
        damper = Rail([slug], Z, stiffness=mass * (ratio * wobble) ** 2, damping=0.6 * mass * wobble)
        system = craft.replace(joints=[damper])
        panels.append(Scene(system, omega, duration=DURATION, title=title, layers=layers,
                            elevation=12, azimuth=80))
    return panels


def scene(
    mistuning: Annotated[float, Slider(2.5, 5)] = 2.5,
    mass: Annotated[float, Slider(2.5, 4)] = 3.0,
) -> Scene:
    """`mistuning` is the ratio of the stiff spring's frequency to the wobble's. `mass` is in kg."""
    return Scene.side_by_side(
        *pair(phrase("Spinner"), Gyrostat(SPINNER), 3.0, mass, mistuning),
        *pair(phrase("Dual spin"), Gyrostat(DUAL_SPIN, [Rotor(Z, 20, 8, part=DRUM)]), 0.0, mass, mistuning),
        title="A nutation damper",
        note="Illustrative spacecraft, with heavy dampers",
        story=[
            Hold("Each craft carries a mass on a damped spring in a tube. In which will the nutation die?"),
            Play(tex(r"The momentum circles in the body at a rate $\lambda$, and shakes the mass."),
                 until=4, seconds=6.5),
            Play(tex(r"With $\sqrt{k/m} = \lambda$ the mass swings far, and the damper drains the nutation."),
                 until=12, seconds=8),
            Play("On a stiff spring the mass hardly moves, so it takes little energy.", until=20, seconds=7),
            Play("If tuned, the long dual-spin craft settles too, since its damper is on the despun part.",
                 until=DURATION, seconds=9),
        ],
    )
