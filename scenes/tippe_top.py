"""Friction turns a tippe top over and raises its mass centre, while h hardly changes its direction."""

import math
from typing import Annotated

import numpy as np

from animator import Gyrostat, Hold, Part, Platform, Play, Scene, Slider, State, Table, euler_313, phrase, tex
from animator.layers import Equation, Inset

R, CENTER = 0.025, (0, 0, 0.005)  # The ball's radius, and its centre as seen from the mass centre.
SPOTS = [(0.9 * R * math.cos(turn), 0.9 * R * math.sin(turn), 0.005) for turn in np.radians([0, 120, 240])]
PARTS = [
    Part.bowl(0, [0.990 * R] * 3, top=0.42 * R, at=CENTER, color="#e9c99a"),
    Part.bowl(0, [0.995 * R] * 3, top=0.25 * R, at=CENTER, color="#c8402f"),
    Part.bowl(0, [R] * 3, top=-0.25 * R, at=CENTER, color="#2f6fb0"),
    Part.cylinder(0, 0.004, 0.015, at=(0, 0, 0.0222), color="#e9c99a"),
    *(Part.sphere(0, 0.13 * R, at=spot, color="#f0b93a") for spot in SPOTS),
]
BODY = Platform([3.75e-6] * 3, PARTS, mass=0.015)
LAYERS = [
    "table", "body", "table-track", "contact", "contact-force", "center-of-mass", "h",
    Inset("height", name="height"),
    Equation(r"\mathbf{h}\cdot\mathbf{r} = \text{constant}", name="jellett"),
]


def tilt(state: State) -> float:
    return math.degrees(math.acos(np.clip(state.matrix[2, 2], -1, 1)))


def scene(
    friction: Annotated[float, Slider(0.3, 0.45)] = 0.3,
    spin: Annotated[float, Slider(125, 150)] = 140,
) -> Scene:
    """The coefficient of friction on the left, and the spin in rad/s."""
    tables = {phrase("Friction μ = {mu:g}", mu=friction): (friction, 0.1), "No friction": (0, 0)}
    panels = [
        Scene(Gyrostat(BODY, effects=[Table(Part.sphere(0, R, at=CENTER), *law)]), (0, 0, spin),
              euler_313(nutation=0.1), duration=2.2, velocity=(0, 0), layers=LAYERS, title=title,
              elevation=14, zoom=1.1)
        for title, law in tables.items()
    ]
    return Scene.side_by_side(
        *panels,
        title="The tippe top",
        note=tex(r"The table touches the whole ball. $\mathbf{r}$ runs from the mass centre to that point."),
        speed=1 / 15,
        story=[
            Hold("Two equal tops spin with the heavy side down. One table has friction. Which turns over?",
                 hide="jellett"),
            Play("The left ball slips, and friction's torque tips the stem over. The right one stays up.",
                 until=lambda state: tilt(state) > 50, panel=1),
            Play(tex(r"The top turns, but $\mathbf{h}$ stays nearly vertical."),
                 until=lambda state: tilt(state) > 105, panel=1),
            Play(tex(r"The mass centre rises, so $\mathbf{r}$ grows and $\mathbf{h}$ must shrink."),
                 until=lambda state: tilt(state) > 165, panel=1, show="jellett"),
            Play("It ends on its stem. Its spin has kept its sense in space, and so reversed in the body."),
        ],
    )
