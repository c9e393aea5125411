"""Two rotations of a heavy gyrostat that both hold: one is proved stable, the other only linearly stable.

Figures 4 and 5 of Lanchares, Iñarrea, Pascual and Elipe, Mathematics 10 (2022) 1882.
"""

import math
from typing import Annotated

from animator import Gravity, Hold, Part, Platform, Play, Scene, Slider, phrase
from animator.analysis import e0_rotation
from animator.layers import Angle, Equation, Inset, Style

# The paper gives only the moments about the pivot, so the box is just for show.
PLATFORM = Platform(inertia=(5.0, 5.1, 5.2), parts=[Part.box(0, (1.45, 1.4, 1.35), at=(0, 0, 1))])
GRAVITY = Gravity(weight=1.0, center_of_mass=(0, 0, 1))
BALANCE = Equation(
    r"\nu(\ell_3\sin\varphi - \ell_1\cos\varphi) + \nu^2(I_3 - I_1)\sin\varphi\cos\varphi = mgd\sin\varphi",
    name="balance",
)
STYLE = Style(body_size=1.3, hull_opacity=1.0)
FIGURE = [
    "pivot", "body", "center-of-mass", "gravity", "k-track",
    Angle("φ", "e3", "Z", about="e2", radius=1.2, color="axis-3"),
]


def scene(
    rate: Annotated[float, Slider(1.2, 2)] = 1.443,
    left_l1: Annotated[float, Slider(0.4, 1)] = 0.5,
    right_l1: Annotated[float, Slider(-0.8, 0)] = -0.1,
) -> Scene:
    """The side rotor's momentum l₁ differs. The other rotor makes each a permanent rotation of family E0."""
    spins = [e0_rotation(PLATFORM, GRAVITY, phi_deg=60, rate=rate, l1=l1) for l1 in (left_l1, right_l1)]
    close_up = Inset("k-track", title="Close-up of the tracks of 𝐤", name="close-up")
    layers = [*FIGURE, BALANCE, Inset("e0-regions", name="map"), close_up]
    panels = [
        Scene(start.system, start.omega, start.attitude, duration=160, layers=layers, azimuth=-35,
              elevation=13, style=STYLE, title=f"𝓁₁ = {l1:g}".replace("-", "−"))
        for l1, start in zip((left_l1, right_l1), (spin.nudged(0.012) for spin in spins), strict=True)
    ]
    left, right = (spin.report.verdict.words for spin in spins)
    side_on = round(10 * rate / math.pi) * math.pi / rate  # After whole half turns the tilt is in plain view.
    return Scene.side_by_side(
        *panels,
        title="Proved stable, and only linearly stable",
        note="After Lanchares, Iñarrea, Pascual and Elipe (2022), Figures 4 and 5",
        story=[
            Play("Here the vertical 𝐤 lies in the plane of the two rotors. Only their speeds differ.",
                 seconds=5),
            Play(phrase("On the map, the left spin is {left} and the right one is {right}.",
                        left=left, right=right), seconds=side_on - 5, show="map"),
            Hold("Linear stability proves nothing about a finite push. Both began about a degree off."),
            Play("Turn with them, and speed up time.",
                 seconds=3, frame="turning", show="close-up", hide="map"),
            Play("In both, 𝐤 only circles its steady place. On the right, no theorem promised that.",
                 until=160.0, seconds=10),
        ],
    )
