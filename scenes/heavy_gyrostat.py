"""A heavy gyrostat with two rotors holds a tilt at one spin rate, and escapes at a slightly higher one.

Figures 2 and 3 of Lanchares, Iñarrea, Pascual and Elipe, Mathematics 10 (2022) 1882.
"""

from typing import Annotated

import numpy as np

from animator import Gravity, Hold, Part, Pause, Platform, Play, Scene, Slider, phrase, simulate
from animator.analysis import e1_rotation
from animator.layers import Angle, Axis, Equation, Inset, Style

# The paper gives only the moments about the pivot, so the box is just for show.
PLATFORM = Platform(inertia=(5.0, 5.1, 5.2), parts=[Part.box(0, (1.55, 1.5, 0.85), at=(0, 0, 1))])
GRAVITY = Gravity(weight=1.0, center_of_mass=(0, 0, 1))
VERTICAL = Equation(
    r"\mathbf k = (\sin\varphi\sin\theta,\ \cos\theta,\ \cos\varphi\sin\theta)", name="vertical"
)
BALANCE = Equation(
    r"\nu\mathbf k \times (\nu I\mathbf k + \mathbf\ell) = \mathbf d \times m\mathbf g", name="balance"
)
STYLE = Style(body_size=1.22, hull_opacity=1.0)
FIGURE = [
    "pivot", "body", "center-of-mass", "gravity", "space-axes", "axes", "k-track",
    Axis("𝐤", "Z", length=1.35, color="gravity", width=6, name="k"),
    Angle("θ", "e2", "Z", radius=1.17, color="axis-2"),
    Angle("φ", "e3", "Z", about="e2", radius=1.17, color="axis-3"),
]


def remark(stable: list[bool], strays: list[float]) -> list[Pause]:
    """Just below the critical rate, theory and run seem to disagree. This beat says why."""
    captions = (
        phrase("So near the limit, a degree is no small push: "
               "the left spin is stable but strays {angle:.0f}°.", angle=strays[0]),
        phrase("So near the limit, a degree is no small push: "
               "the right spin is stable but strays {angle:.0f}°.", angle=strays[1]),
    )
    return [Pause(captions[side]) for side in (0, 1) if stable[side] and strays[side] >= 15][:1]


def scene(
    slow: Annotated[float, Slider(0.8, 1.2)] = 1.1,
    fast: Annotated[float, Slider(1.2, 1.5)] = 1.23,
) -> Scene:
    """Two spin rates ν in rad/s. The rotors are set so that each is a permanent rotation of family E1."""
    spins = [e1_rotation(PLATFORM, GRAVITY, theta_deg=60, phi_deg=60, rate=rate) for rate in (slow, fast)]
    layers = [*FIGURE, VERTICAL, BALANCE, Inset("e1-curve", name="map"), Inset("tilt", name="tilt")]
    starts = [spin.nudged(0.012) for spin in spins]
    motions = [simulate(start.system, start.omega, start.attitude, duration=1100) for start in starts]
    panels = [
        Scene.from_motion(motion, layers=layers, style=STYLE, azimuth=-14, elevation=13,
                          title=f"𝜈 = {spin.rate:g}")
        for spin, motion in zip(spins, motions, strict=True)
    ]
    left, right = (spin.report.verdict for spin in spins)
    strays = []
    for spin, motion in zip(spins, motions, strict=True):
        k = motion.at(np.linspace(0, motion.duration, 3000)).matrix[:, 2]
        strays.append(np.degrees(np.arccos(np.clip(k @ spin.up, -1, 1).min())))
    return Scene.side_by_side(
        *panels,
        title="A heavy gyrostat with two rotors",
        note="After Lanchares, Iñarrea, Pascual and Elipe (2022), Figures 2 and 3",
        story=[
            Pause("The weight acts at the mass centre, a distance 𝑑 from the pivot.", seconds=3.2),
            Hold("Two angles, θ and φ, place the vertical 𝐤 among the body's axes.",
                 seconds=4, show=["axes", "k", "θ", "φ", "vertical"], hide=["space-axes", "center-of-mass"],
                 dim="gravity"),
            Play("Two rotors let the body turn about 𝐤 at a fixed tilt, at any rate 𝜈.",
                 seconds=4.5, show=["balance", "gravity", "center-of-mass"], hide=["vertical", "axes"]),
            Hold("Both start about a degree off. Will the rate matter?"),
            Play(phrase("The energy proves this tilt stable only below 𝜈 = {rate:.4f} rad/s.",
                        rate=spins[0].critical_rates[0]),
                 seconds=4.5, show="map", hide=["θ", "φ"]),
            Play("Turn with them, and speed up time.",
                 seconds=2.5, frame="turning", azimuth=-25, elevation=22, show="tilt", hide="map"),
            Play("Watch the track of 𝐤 on a sphere that is fixed in the body.",
                 until=450.0, seconds=6, show="k-track", hide="k"),
            Play(phrase("In theory the left spin is {left}, and the right one is {right}.",
                        left=left.words, right=right.words), until=745.0, seconds=5),
            Play(phrase("In the body, 𝐤 strays {left:.0f}° from the steady spin on the left, "
                        "and {right:.0f}° on the right.", left=strays[0], right=strays[1]),
                 until=1100.0, seconds=6),
            *remark([left == "stable", right == "stable"], strays),
        ],
    )
