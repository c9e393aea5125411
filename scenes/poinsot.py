"""Poinsot's construction, built up step by step: the energy ellipsoid rolls on the invariable plane."""

import math
from typing import Annotated

from animator import Gyrostat, Hold, Pause, Platform, Play, Scene, Slider, degrees, simulate
from animator.layers import Dimension, Equation, Inset


def scene(
    tilt_deg: Annotated[float, Slider(1, 89)] = 52.0,
    rate: Annotated[float, Slider(1, 4)] = 1.9,
) -> Scene:
    """The body starts spinning about a line tilted from axis 3 towards axis 1."""
    block = Gyrostat(Platform.box(mass=1.0, size=(0.32, 0.16, 0.07)))
    tilt = degrees(tilt_deg)
    omega = (rate * math.sin(tilt), 0.0, rate * math.cos(tilt))
    period = simulate(block, omega, duration=1).period or 0.0  # It is long near the separatrix.
    return Scene(
        block,
        omega=omega,
        duration=max(53.7 / rate, 20, 2 * period + max(25 / rate, 13)),
        title="Poinsot's construction",
        layers=[
            "body", "axes", "energy-ellipsoid", "invariable-plane", "polhode", "herpolhode", "h", "omega",
            Dimension("2𝐸 / |𝐡|", "origin", "omega", name="distance"),
            Equation(r"I_1\omega_1^2 + I_2\omega_2^2 + I_3\omega_3^2 = 2E", name="ellipsoid-law"),
            Equation(r"\mathbf\omega \cdot \mathbf h = 2E", name="plane-law"),
            Inset("herpolhode", title="The plane, from above", name="from-above"),
        ],
        elevation=24,
        story=[
            Play("With no torque, 𝐡 is fixed in space. The angular velocity 𝛚 is not.",
                 until="period", seconds=4.5),
            Pause("The energy 𝐸 is constant, so the tip of 𝛚 stays on an ellipsoid fixed in the body.",
                  show=["energy-ellipsoid", "ellipsoid-law"], seconds=3.8),
            Pause("The tangent plane there is normal to 𝐡, at a constant distance. So it is fixed.",
                  show=["invariable-plane", "distance", "plane-law"], hide="axes", elevation=5, seconds=4.7),
            Hold("The point of contact lies on the axis of rotation. Can it slip?",
                 hide="distance", elevation=26, seconds=3),
            Play("No: it is at rest, so the ellipsoid rolls. On the ellipsoid it draws the polhode…",
                 until="period", show="polhode"),
            Play("…and on the plane the herpolhode, which stays between two circles.",
                 seconds=6.5, show=["herpolhode", "from-above"], elevation=31),
            Play("The polhode closes. The herpolhode, in general, never does."),
        ],
    )
