"""Two rotations of a heavy gyrostat that both hold: one is proved stable, the other only linearly stable.

Figures 4 and 5 of Lanchares, Iñarrea, Pascual and Elipe, Mathematics 10 (2022) 1882.
"""

from typing import Annotated

from animator import Gravity, Hold, Pause, Platform, Play, Scene, Slider
from animator.analysis import e0_rotation
from animator.layers import Inset

PLATFORM = Platform(inertia=(5.0, 5.1, 5.2))
GRAVITY = Gravity(weight=1.0, center_of_mass=(0, 0, 1))


def scene(
    rate: Annotated[float, Slider(0.8, 2)] = 1.443,
    left_l1: Annotated[float, Slider(-7, 2)] = 0.5,
    right_l1: Annotated[float, Slider(-7, 2)] = -0.1,
) -> Scene:
    """The side rotor's momentum l₁ differs. The other rotor makes each a permanent rotation of family E0."""
    spins = [e0_rotation(PLATFORM, GRAVITY, phi_deg=60, rate=rate, l1=l1) for l1 in (left_l1, right_l1)]
    panels = []
    for spin in spins:
        start, title = spin.nudged(0.012), f"𝑙₁ = {spin.rotor_momentum[0]:g} N m s".replace("-", "−")
        insets = [
            Inset("e0-regions", title=title, name="map"),
            Inset("k-track", title=title, name="close-up"),
        ]
        layers = ["pivot", "body", "k-track", *insets]
        panels.append(
            Scene(start.system, start.omega, start.attitude, duration=400, title=title, layers=layers,
                  elevation=34)
        )

    left, right = (spin.report.verdict.words for spin in spins)
    return Scene.side_by_side(
        *panels,
        title="Proved stable, and only linearly stable",
        note="After Lanchares, Iñarrea, Pascual and Elipe (2022), Figures 4 and 5",
        story=[
            Play("Here the vertical 𝐤 lies in the plane of the two rotors. Only their speeds differ.",
                 seconds=5),
            Play(f"On the map, the left spin is {left} and the right one is {right}.",
                 seconds=5, frame="turning"),
            Hold("Linear stability proves nothing about a finite push. Both start about a degree off."),
            Pause("Turn with them, speed up time, and look closely at the track of 𝐤.",
                  show="close-up", hide="map"),
            Play("An energy minimum must hold. Gyroscopic action may too, but damping would end it.",
                 until=400.0, seconds=14),
        ],
    )
