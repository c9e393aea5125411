"""Why ω moves in the body: h is fixed in space, so in the body it moves at h×ω. Hence Euler's equations."""

import math
from typing import Annotated

import numpy as np

from animator import Gyrostat, Hold, Pause, Platform, Play, Scene, Slider, degrees, tex
from animator.layers import Equation, Inset, Vector

RATE = 1.8
SPACE, BODY = (rf"\left(\frac{{d\mathbf h}}{{dt}}\right)_{{\text{{{frame}}}}}" for frame in ("space", "body"))
FIXED = Equation(SPACE + r" = \mathbf 0", name="fixed")
TRANSPORT = Equation(BODY + r" + \mathbf\omega \times \mathbf h = \mathbf 0", name="transport")
VELOCITY = Equation(BODY + r" = \textcolor{trace}{\mathbf h \times \mathbf\omega}", name="velocity")
EULER = Equation(
    r"I_1\dot\omega_1 &= (I_2 - I_3)\,\omega_2\omega_3 \\"
    r"I_2\dot\omega_2 &= (I_3 - I_1)\,\omega_3\omega_1 \\"
    r"I_3\dot\omega_3 &= (I_1 - I_2)\,\omega_1\omega_2",
    name="euler",
)
# The velocity of h in the body. At the scale of h, its arrow is one second's travel.
DRIFT = Vector(
    "𝐡×𝛚", lambda state: np.cross(state.body_momentum, state.omega), tail="h", scale="h", name="drift"
)


def scene(
    tilt_deg: Annotated[float, Slider(15, 80)] = 36.0,
    width: Annotated[float, Slider(0.14, 0.30)] = 0.21,
) -> Scene:
    """The start is tilted from axis 3 towards axis 1. At the greatest width the block is square."""
    block = Gyrostat(Platform.box(mass=1.0, size=(0.30, width, 0.10)))
    tilt = degrees(tilt_deg)
    third = ("Here 𝐼₁ = 𝐼₂, so ω₃ is constant, and 𝛚 circles 𝐞₃ steadily." if math.isclose(width, 0.30)
             else "ω₃ changes because 𝐼₁ and 𝐼₂ differ. It turns back whenever ω₁ or ω₂ is zero.")
    return Scene(
        block,
        omega=(RATE * math.sin(tilt), 0.0, RATE * math.cos(tilt)),
        duration=25.5,
        title="Euler's equations",
        layers=["body", "axes", "momentum-sphere", "momentum-path", "h", "omega",
                DRIFT, FIXED, TRANSPORT, VELOCITY, EULER, Inset("rates")],
        story=[
            Play("No torque acts, so 𝐡 stands still in space while the body turns.", seconds=4.5),
            Hold("Now ride with the body. Does 𝐡 stand still here too?",
                 frame="body", elevation=50, show="momentum-sphere"),
            Play("No. The body turns at 𝛚, so whatever is fixed in space seems to turn at −𝛚.",
                 seconds=5.5, show=["momentum-path", "transport"], hide="fixed"),
            Play("The tip of 𝐡 moves with the velocity 𝐡×𝛚, which is zero only if the two are parallel.",
                 seconds=6, show=["drift", "velocity"], hide="transport"),
            Pause(tex(r"On the principal axes $h_i = I_i\omega_i$, and the three components of "
                      r"$\dot{\mathbf h} = \mathbf h \times \mathbf\omega$ are Euler's equations."),
                  seconds=6, show=["euler", "inset"], hide="velocity"),
            Play(third, seconds=5.5, light=[r"I_3\dot\omega_3", r"(I_1 - I_2)\,\omega_1\omega_2"]),
            Play("So 𝛚 moves in the body, with no torque at all."),
        ],
    )
