"""A phone spun about each principal axis: two spins hold, and the one about the middle axis flips."""

from typing import Annotated

import numpy as np

from animator import Gyrostat, Hold, Part, Pause, Platform, Play, Scene, Slider, State, simulate
from animator.analysis import linear_attitude
from animator.layers import Equation, Group, Trace, Vector

# The size and mass of an iPhone 13. Parts without mass are only drawn.
PHONE = Platform.from_parts(
    [
        Part.box(0.174, (0.1467, 0.0715, 0.00765), color="#f5cf9e"),
        Part.box(0, (0.140, 0.066, 0.0006), at=(0, 0, 0.004), color="#1f63b8"),
        Part.box(0, (0.005, 0.022, 0.0008), at=(0.064, 0, 0.004), color="#10151c"),
        Part.box(0, (0.030, 0.030, 0.002), at=(0.053, 0.016, -0.0045), color="#8f99a8"),
        Part.cylinder(0, 0.006, 0.003, at=(0.059, 0.022, -0.005), color="#10151c"),
        Part.cylinder(0, 0.006, 0.003, at=(0.047, 0.010, -0.005), color="#10151c"),
    ]
)
LINEAR = Equation(
    r"\textcolor{polhode}{\text{linear prediction:}}\quad "
    r"I_j I_k\,\ddot\omega_j \approx (I_i - I_j)(I_k - I_i)\,\omega_i^2\,\omega_j",
    name="linear",
)
THEORY = [Group("prediction", "linear-prediction"), Group("figure", "growth-rate")]
NAMES = ("Least moment", "Middle moment", "Greatest moment")
APART = 0.3  # Radians between the phone and its prediction.


def scene(
    rate: Annotated[float, Slider(3, 10)] = 4.0,
    nudge: Annotated[float, Slider(0.002, 0.1)] = 0.02,
) -> Scene:
    """Each spin is disturbed by the same share, `nudge`, of its rate."""
    phone = Gyrostat(PHONE)
    motions = [simulate(phone, rate * (axis + nudge * np.roll(axis, 1)), duration=14) for axis in np.eye(3)]
    panels = []
    for motion, axis, index, name in zip(motions, np.eye(3), "₁₂₃", NAMES, strict=True):
        spin_axis = Trace(axis, label="𝐞" + index, reach=1.0, turns=1.5, name="axes")
        h = Vector("𝐡", lambda state: state.body_momentum, scale=1.15, color="h", name="h")
        layers = ["body", spin_axis, h, *THEORY, LINEAR]
        panels.append(Scene.from_motion(motion, title=name, layers=layers, azimuth=-65, elevation=30))

    linear = linear_attitude(motions[1])
    # A nudge tilts 𝐡 furthest from the axis of least moment.
    h1, *across = motions[0].at(0).body_momentum
    at_first = ("At first all three look steady." if np.hypot(*across) < 0.15 * abs(h1)
                else "At first all three only wobble.")

    def parted(state: State) -> bool:
        return bool((linear(state.time).inv() * state.attitude).magnitude() > APART)

    return Scene.side_by_side(
        *panels,
        title="Three ways to spin a phone",
        note="Moments are those of a uniform box of the phone's size. Each 𝐡 is drawn to its own scale",
        story=[
            Hold("The same phone, spun about each principal axis, a little off true. Which spins hold?"),
            Pause("For a spin about axis 𝑖, Euler's equations, linearised, predict the outline.",
                  show=["prediction", "linear"], seconds=4),
            Play(at_first, until="flip-start", panel=2, seconds=3),
            Play("Only for the middle moment is this product positive, so that the error grows.",
                 until=parted, panel=2, seconds=4, light="(I_i - I_j)(I_k - I_i)"),
            Pause("Here prediction and phone part: the error is no longer small.", seconds=3),
            Play("The exact motion goes on until the phone turns over.",
                 until="flip-end", panel=2, seconds=3),
            Play("About the other two axes it only wobbles.", seconds=5, show="figure"),
            Play("No torque acts: 𝐡 has not moved in any of them."),
        ],
    )
