"""A heavy top precesses and nutates: its axis draws waves, cusps or loops, according to how it is let go."""

import math
from typing import Annotated

from animator import Gravity, Gyrostat, Hold, Part, Platform, Play, Scene, Slider, degrees, euler_313
from animator.layers import Trace

MASS, HEIGHT = 0.3, 0.06
TOP = Platform.from_parts(
    [
        Part.cylinder(MASS, 0.055, 0.012, at=(0, 0, HEIGHT)),
        Part.cylinder(0, 0.004, 0.11, at=(0, 0, 0.055), color="#c5ccd6"),
    ]
).about(pivot=(0, 0, 0))


def scene(
    spin: Annotated[float, Slider(50, 150)] = 85.0,
    tilt_deg: Annotated[float, Slider(10, 80)] = 38.0,
) -> Scene:
    gravity = Gravity(weight=9.81 * MASS, center_of_mass=TOP.center_of_mass)
    top, tilt = Gyrostat(TOP, effects=[gravity]), degrees(tilt_deg)
    steady = gravity.weight * HEIGHT / (TOP.moments[2] * spin)  # The precession rate of a fast top.

    def panel(title: str, push: float) -> Scene:
        omega = (0.0, push * steady * math.sin(tilt), spin)
        layers = ["pivot", "body", "gravity", Trace((0, 0, 1), turns=24)]
        return Scene(
            top, omega, euler_313(nutation=tilt), duration=2.4, title=title, layers=layers, elevation=32
        )

    return Scene.side_by_side(
        panel("Pushed forwards", 0.55),
        panel("Let go from rest", 0.0),
        panel("Pushed backwards", -0.9),
        title="The heavy top",
        speed=0.1,
        story=[
            Hold("Three equal tops, with the same spin and tilt. Only the sideways push differs."),
            Play("Each begins to fall. Falling turns into precession, which lifts it again.", seconds=7),
            Play("The axis nods as it goes round: in waves, in cusps or in loops.", seconds=9, dim="gravity"),
            Play("At a cusp the axis stops for an instant, just as it was at the start."),
        ],
    )
