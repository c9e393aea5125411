"""A rotor spins up and pushes the momentum ellipsoid off centre, which bends the polhode."""

from typing import Annotated, Any

import numpy as np

from animator import Gyrostat, Hold, Platform, Play, Rotor, Scene, Schedule, Slider, rpm
from animator.layers import Curve, Dot, Label, Readout, layer


@layer("centre")
def centre(stage: Any) -> Any:
    """Marks the momentum ellipsoid's centre, which lies at −I⁻¹l."""

    def draw(now: Any) -> Any:
        offset = -np.linalg.solve(stage.system.platform.inertia, now.state.rotor_momentum)
        beside = now.state.matrix @ (-1, 0, 0)
        point = stage.omega_scale * now.state.matrix @ offset
        return [
            Curve(np.array([0 * point, point]), "momentum", 3.5),
            Dot(point, "momentum"),
            Label("−𝐼⁻¹𝓵", point, "momentum", start=point + beside,
                  opacity=min(8 * float(np.linalg.norm(point)), 1.0)),
        ]

    return draw


def scene(wheel_rpm: Annotated[float, Slider(-300, 300)] = -190.0) -> Scene:
    speed = Schedule([(5.0, 0.0), (12.0, rpm(wheel_rpm))])
    craft = Gyrostat(
        Platform.box(mass=20, size=(0.8, 0.6, 0.35)), [Rotor((0, 0, 1), inertia=0.07, speed=speed)]
    )
    omega = (1.5, 0.0, 2.0)
    wheel = Readout("wheel", lambda state: state.rotor_speeds[0] / rpm(1), "rpm", color="rotor")
    surfaces = ["energy-ellipsoid", "momentum-ellipsoid", "intersection", "omega", centre]
    return Scene.side_by_side(
        Scene(craft, omega, duration=23, title="In space",
              layers=["body", "rotor-momentum", "h", "omega", wheel]),
        Scene(craft, omega, duration=23, title="ω-space", layers=surfaces, frame="body", azimuth=30,
              elevation=24),
        title="A rotor moves the momentum ellipsoid",
        story=[
            Play("With the wheel at rest, the two ellipsoids share a centre and meet in the polhodes.",
                 until=5.0),
            Hold("Now 𝐡 = 𝐼𝛚 + 𝓵. Which ellipsoid will the wheel move?"),
            Play("The momentum ellipsoid slides to −𝐼⁻¹𝓵. The other only changes size.", until=12.0),
            Play("At a steady wheel speed both stand still again, and 𝛚 runs round a new polhode."),
        ],
    )
