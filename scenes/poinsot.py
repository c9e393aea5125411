"""Poinsot's construction, built up step by step: the energy ellipsoid rolls on the invariable plane."""

import math
from typing import Annotated

from animator import Gyrostat, Hold, Pause, Platform, Play, Scene, Slider, degrees


def scene(
    tilt_deg: Annotated[float, Slider(1, 89)] = 52.0,
    rate: Annotated[float, Slider(0.5, 4)] = 1.9,
) -> Scene:
    """The body starts spinning about a line tilted from its major axis towards its minor axis."""
    block = Gyrostat(Platform.box(mass=1.0, size=(0.32, 0.16, 0.07)))
    tilt = degrees(tilt_deg)
    return Scene(
        block,
        omega=(rate * math.sin(tilt), 0.0, rate * math.cos(tilt)),
        duration=44 / rate,
        elevation=26,
        title="Poinsot's construction",
        story=[
            Play("With no torque, 𝐡 is fixed in space. The angular velocity 𝛚 is not.",
                 until="period", seconds=4.5),
            Pause("Energy is constant, so the tip of 𝛚 stays on an ellipsoid fixed in the body.",
                  show="energy-ellipsoid"),
            Pause("Its tangent plane there is normal to 𝐡, at the constant distance 2𝐸/𝐻.",
                  show="invariable-plane"),
            Hold("The point of contact lies on the axis of rotation. Can it slip?"),
            Play("No: it is at rest, so the ellipsoid rolls. On the ellipsoid it draws the polhode…",
                 seconds=5, show=["polhode", "herpolhode"]),
            Play("…and on the plane the herpolhode, which stays between two circles.",
                 seconds=6, elevation=34),
            Play("The polhode closes. The herpolhode, in general, never does."),
        ],
    )
