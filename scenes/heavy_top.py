"""A heavy top precesses and nutates: its axis draws waves, cusps or loops, according to how it is let go."""

import math
from typing import Annotated, Any

import numpy as np

from animator import Gravity, Gyrostat, Hold, Part, Platform, Play, Scene, Slider, degrees, euler_313
from animator.layers import Curve, Trace, layer

MASS, HEIGHT, REACH = 0.3, 0.06, 1.1
TOP = Platform.from_parts(
    [
        Part.cylinder(MASS, 0.05, 0.012, at=(0, 0, HEIGHT)),
        Part.cylinder(0, 0.004, 0.11, at=(0, 0, 0.055), color="#c5ccd6"),
    ]
).about(pivot=(0, 0, 0))


@layer("bounds")
def bounds(stage: Any) -> Any:
    """The two circles between which the tip of the axis nods."""
    angles, heights = np.linspace(0, math.tau, 97), stage.samples.matrix[:, 2, 2]
    circles = [
        np.column_stack(
            [np.sqrt(1 - z**2) * np.cos(angles), np.sqrt(1 - z**2) * np.sin(angles), z + 0 * angles]
        )
        for z in (heights.min(), heights.max())
    ]
    return lambda now: [Curve(REACH * circle, "muted", width=1.5, opacity=0.6) for circle in circles]


def scene(
    spin: Annotated[float, Slider(60, 160)] = 112.0,
    tilt_deg: Annotated[float, Slider(10, 80)] = 44.0,
) -> Scene:
    gravity = Gravity(weight=9.81 * MASS, center_of_mass=TOP.center_of_mass)
    top, tilt = Gyrostat(TOP, effects=[gravity]), degrees(tilt_deg)
    steady = gravity.weight * HEIGHT / (TOP.moments[2] * spin)  # The precession rate of a fast top.

    def panel(title: str, push: float) -> Scene:
        omega = (0.0, push * steady * math.sin(tilt), spin)
        layers = ["pivot", "body", "gravity", bounds, Trace((0, 0, 1), turns=34, reach=REACH)]
        return Scene(
            top, omega, euler_313(nutation=tilt), duration=2.2, title=title, layers=layers, elevation=48
        )

    return Scene.side_by_side(
        panel("Pushed forwards", 0.55),
        panel("Let go from rest", 0.0),
        panel("Pushed backwards", -1.0),
        title="The heavy top",
        speed=0.1,
        story=[
            Hold("Three equal tops, with the same spin and tilt. Only the sideways push differs."),
            Play("Each begins to fall. Falling turns into precession, which lifts it again.", seconds=7),
            Play("The axis nods as it goes round: in waves, in cusps or in loops.",
                 seconds=9, hide="gravity"),
            Play("At a cusp the axis stops for an instant, just as it was at the start."),
        ],
    )
