"""A flat and a long symmetric body: the body cone rolls round the space cone, enclosing it or outside it."""

import math
from typing import Annotated

from animator import Gyrostat, Pause, Platform, Play, Scene, Slider, degrees
from animator.layers import Equation, Readout, Trace

SPLIT = Equation(
    r"\mathbf\omega = \mathbf h / I_1 + (1 - I_3/I_1)\,\omega_3\,\mathbf e_3", name="split"
)


def scene(tilt_deg: Annotated[float, Slider(5, 70)] = 32.0) -> Scene:
    """`tilt_deg` is the angle between ω and the axis of symmetry."""
    tilt = degrees(tilt_deg)
    omega = (1.6 * math.sin(tilt), 0.0, 1.6 * math.cos(tilt))

    def panel(title: str, radius: float, length: float) -> Scene:
        platform = Platform.cylinder(mass=1.0, radius=radius, length=length)
        across, _, along = platform.moments
        layers = ["body", "space-cone", "body-cone", "h", "omega", SPLIT]
        axis = Trace((0, 0, 1), label="𝐞₃", turns=0.6)
        ratio = Readout("𝐼₃/𝐼₁ =", along / across, name="ratio")
        return Scene(
            Gyrostat(platform), omega, duration=15, title=title, layers=[*layers, axis, ratio], elevation=30
        )

    return Scene.side_by_side(
        panel("Oblate", radius=0.1, length=0.03),
        panel("Prolate", radius=0.05, length=0.18),
        title="Rolling cones",
        story=[
            Play("In a symmetric body, 𝛚 keeps a fixed angle to 𝐡 and sweeps the space cone.", seconds=4.5),
            Pause("It also keeps a fixed angle to the body's own axis, on the body cone.", show="body-cone"),
            Play("The cones touch along 𝛚, where the body is at rest, so one rolls on the other.", seconds=6),
            Play("This sign decides: the flat body's cone encloses the space cone; the other is outside.",
                 light="(1 - I_3/I_1)"),
        ],
    )
