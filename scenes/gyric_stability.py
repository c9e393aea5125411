"""A statically stable spin and a gyrically stable one both hold, until a damper tells them apart."""

import math
from typing import Annotated, Any

import numpy as np

from animator import Damper, Gyrostat, Hold, Part, Platform, Play, Rotor, Scene, Slider, rpm
from animator.layers import Readout, Trace

# Longer than it is wide, so the spin axis 2 is the minor axis.
CRAFT = Platform.from_parts(
    [
        Part.cylinder(30, 0.3, 0.9, axis=(0, 1, 0), color="#2f66b5"),
        Part.cylinder(0, 0.31, 0.12, axis=(0, 1, 0), at=(0, 0.2, 0), color="#d9b36a"),
        Part.box(0, (0.1, 0.5, 0.06), at=(0, -0.15, 0.29), color="#eef1f5"),
        Part.cylinder(0, 0.12, 0.2, axis=(0, 1, 0), at=(0, -0.52, 0), color="#aab4c2"),
    ]
)


def nutation(state: Any) -> float:
    return math.degrees(math.acos(state.matrix[:, 1] @ state.momentum / np.linalg.norm(state.momentum)))


def scene(drag: Annotated[float, Slider(0.05, 2)] = 0.6) -> Scene:
    def panel(title: str, wheel_rpm: float, damped: bool) -> Scene:
        wheel = Rotor((0, 1, 0), inertia=0.2, speed=rpm(wheel_rpm))
        craft = Gyrostat(CRAFT, [wheel], [Damper(inertia=0.5, drag=drag)] if damped else [])
        layers = ["body", Trace((0, 1, 0), turns=4), "h", Readout("nutation", nutation, "°", digits=2)]
        # The faster wheel needs a harder kick to start at a like angle.
        return Scene(craft, (0.45 + wheel_rpm / 550, 3.0, 0.0), duration=36, title=title, layers=layers)

    return Scene.side_by_side(
        panel("Static", 400, damped=False),
        panel("Static, damped", 400, damped=True),
        panel("Gyric", 30, damped=False),
        panel("Gyric, damped", 30, damped=True),
        title="Static and gyric stability",
        note="Illustrative spacecraft; damping is exaggerated",
        speed=1.5,
        story=[
            Hold("A fast wheel makes the energy a minimum, a slow one a maximum. Which survives a damper?"),
            Play("Without damping both are stable: the nutation neither grows nor fades.", seconds=6),
            Play("A damper drains energy, and leads the static spin back to its minimum.", seconds=8),
            Play("The same damper leads the gyric spin away from its maximum."),
        ],
    )
