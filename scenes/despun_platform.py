"""A despun platform nutates: its wheel's axis runs round an elliptic cone at the predicted frequency."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gyrostat,
    Hold,
    Part,
    Platform,
    Play,
    Rotor,
    Scene,
    Slider,
    phrase,
    rpm,
    simulate,
    stability,
)
from animator.layers import Equation, Inset, Trace

SATELLITE = Platform.from_parts(
    [
        Part.box(85, (1.2, 1.3, 1.1), color="#d9b36a"),
        *(Part.box(9, (1.3, 1.2, 0.04), at=(x, 0, 0), color="#2f66b5") for x in (-1.4, 1.4)),
        Part.cylinder(0, 0.04, 1.6, axis=(1, 0, 0), color="#c5ccd6"),
        Part.ellipsoid(0, (0.38, 0.38, 0.08), at=(0, 0, 0.6), color="#eef1f5"),
    ]
)
COUPLING = Equation(
    r"I_1\dot\omega_1 &\approx \ell\,\omega_3 \\ I_3\dot\omega_3 &\approx -\ell\,\omega_1", name="coupling"
)
CONE = Equation(r"\frac{\text{widest tilt}}{\text{narrowest}} \approx \sqrt{\frac{I_3}{I_1}}", name="cone")


def scene(
    wheel_rpm: Annotated[float, Slider(350, 900)] = 400.0,
    kick: Annotated[float, Slider(0.1, 0.7)] = 0.6,
) -> Scene:
    """`kick` is the platform's starting rate about axis 1, in rad/s."""
    craft = Gyrostat(SATELLITE, [Rotor((0, 1, 0), inertia=2.0, speed=rpm(wheel_rpm))])
    motion = simulate(craft, (kick, 0.0, 0.0), duration=20)
    (predicted,) = stability(craft, omega=(0, 0, 0)).frequencies
    measured = math.tau / (motion.period or math.inf)
    h = motion.at(np.linspace(0, motion.period or 1, 100)).body_momentum
    widest = np.degrees(np.arctan2(np.hypot(h[:, 0], h[:, 2]), np.abs(h[:, 1]))).max()
    error = math.ceil(1000 * abs(measured / predicted - 1)) / 10
    frequencies = [
        Equation(rf"{left} = \value{{rate}}\ \mathrm{{rad/s}}", values={"rate": rate}, digits=4, name=name)
        for name, left, rate in (
            ("predicted", r"\ell / \sqrt{I_1 I_3}", predicted),
            ("measured", r"\text{measured in the body}", measured),
        )
    ]
    axis = Trace((0, 1, 0), turns=1.6, cone=True, bounds=True)
    close_up = max(0.68 * predicted / max(abs(kick), 0.06 * predicted), 1)  # The cone fills the panel.
    return Scene.from_motion(
        motion,
        title="Nutation of a despun platform",
        note="Illustrative spacecraft",
        layers=["body", axis, "h", COUPLING, CONE, *frequencies, Inset("rates")],
        azimuth=-8,
        elevation=15,
        story=[
            Hold("The wheel holds nearly all the momentum. What does a kick to the platform do?"),
            Play("The platform does not tip over. The wheel's axis circles 𝐡, in the wheel's own sense.",
                 seconds=6),
            Play("Seen from above, the cone is elliptic, because the two moments across the wheel differ.",
                 seconds=2.5, elevation=90, show="cone", hide=["h", "coupling"]),
            Play(seconds=0.5, hide="body"),
            Play(seconds=4, zoom=close_up),
            Play(phrase("At tilts up to {tilt:.0f}°, the small-angle formula gives the frequency "
                        "in the body within {error:g}%.", tilt=widest, error=error),
                 seconds=1, show=["predicted", "measured"], hide="cone", zoom=1),
            Play(show=["h", "body"], elevation=15),
        ],
    )
