"""A heavy gyrostat with two rotors holds a tilt at one spin rate, and escapes at a slightly higher one.

Figures 2 and 3 of Lanchares, Iñarrea, Pascual and Elipe, Mathematics 10 (2022) 1882.
"""

from typing import Annotated

from animator import Gravity, Hold, Pause, Platform, Play, Scene, Slider
from animator.analysis import e1_rotation
from animator.layers import Inset

PLATFORM = Platform(inertia=(5.0, 5.1, 5.2))
GRAVITY = Gravity(weight=1.0, center_of_mass=(0, 0, 1))


def scene(
    slow: Annotated[float, Slider(0.8, 1.5)] = 1.1,
    fast: Annotated[float, Slider(0.8, 1.5)] = 1.23,
) -> Scene:
    """Two spin rates ν in rad/s. The rotors are set so that each is a permanent rotation of family E1."""
    spins = [e1_rotation(PLATFORM, GRAVITY, theta_deg=60, phi_deg=60, rate=rate) for rate in (slow, fast)]
    panels = []
    for spin in spins:
        start, title = spin.nudged(0.012), f"𝜈 = {spin.rate:g} rad/s"
        insets = [Inset("e1-curve", title=title, name="map"), Inset("tilt", title=title, name="tilt")]
        layers = ["pivot", "body", "k-track", *insets]
        panels.append(
            Scene(start.system, start.omega, start.attitude, duration=1100, title=title, layers=layers,
                  elevation=34)
        )

    left, right = (spin.report.verdict.words for spin in spins)
    return Scene.side_by_side(
        *panels,
        title="A heavy gyrostat with two rotors",
        note="After Lanchares, Iñarrea, Pascual and Elipe (2022), Figures 2 and 3",
        story=[
            Play("Two rotors let the body turn about the vertical 𝐤 at a fixed tilt, against gravity.",
                 seconds=5),
            Play(f"The energy proves that stable below 𝜈 = {spins[0].critical_rates[0]:.4f} rad/s.",
                 seconds=4, frame="turning"),
            Hold("Both start about a degree off. Will the difference in rate matter?"),
            Pause("Turn with them, speed up time, and watch the track of 𝐤 on the body.",
                  show="tilt", hide="map"),
            Play("For dozens of turns there is little to see.", until=400.0, seconds=6),
            Play(f"The left spin is {left}, and the right one {right}.", seconds=14, until=1100.0),
        ],
    )
