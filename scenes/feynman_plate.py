"""Feynman's plate: a thin disc tossed with a slight tilt wobbles twice for each turn."""

import math
from typing import Annotated

from animator import Gyrostat, Hold, Part, Pause, Platform, Play, Scene, Slider, degrees, euler_start, phrase
from animator.layers import Dial, Equation, Trace

RADIUS, TURN = 0.13, 0.3  # The plate's, in metres; and the seconds that its medallion takes to go round.
WOBBLE, SPIN = "trace", "unstable"
AXIS = Equation(r"\dot{\mathbf e}_3 = \mathbf\omega \times \mathbf e_3"
                r"= \frac{\mathbf h}{I_1} \times \mathbf e_3", name="axis")
RATE = Equation(r"\textcolor{trace}{\text{wobble rate in space}} = \frac{|\mathbf h|}{I_1}"
                r"\approx \frac{I_3}{I_1}\,\omega_3", name="rate")


def plate(thickness: float) -> Platform:
    """Only the disc has mass. The rest is glaze."""
    top = thickness / 2
    return Platform.from_parts([
        Part.cylinder(0.4, RADIUS, thickness, color="#2f62b3"),
        Part.cylinder(0, 0.92 * RADIUS, 0.0006, at=(0, 0, top), color="#dfe6ef"),
        Part.cylinder(0, 0.56 * RADIUS, 0.0006, at=(0, 0, top + 0.0004), color="#c4d2e6"),
        Part.cylinder(0, 0.13 * RADIUS, 0.0006, at=(0, -0.74 * RADIUS, top + 0.0004), color="#d8352a"),
    ])


def scene(
    tilt_deg: Annotated[float, Slider(3, 25)] = 12.0,
    thickness_mm: Annotated[float, Slider(2, 130)] = 4.0,
) -> Scene:
    """`tilt_deg` is the angle between the plate's axis and h. More tilt or thickness spoils the two to one.

    The two counts on the board are made from space.
    """
    platform, tilt = plate(thickness_mm / 1000), degrees(tilt_deg)
    I1, _, I3 = platform.moments
    # The medallion goes round h with the wobble, but slips back by (1 − I₁/I₃) cos θ of it.
    ratio = 1 / (1 - (1 - I1 / I3) * math.cos(tilt))
    wobble = ratio * math.tau / TURN
    start = euler_start("313", (0, tilt, 0), (wobble, 0, math.tau / TURN - wobble))
    lap = TURN / (ratio - 1)  # After this time the axis again leans towards the medallion.

    count = Equation(
        rf"\textcolor{{{WOBBLE}}}{{\text{{wobbles}}}} = \value{{wobbles}} \quad"
        rf"\textcolor{{{SPIN}}}{{\text{{turns}}}} = \value{{turns}}",
        values={"wobbles": lambda state: ratio * max(state.time - lap, 0) / TURN,
                "turns": lambda state: max(state.time - lap, 0) / TURN},
        name="count",
    )
    moments = ("A thin plate has 𝐼₃ = 𝐼₁ + 𝐼₂ = 2𝐼₁. "
               "So in space a slight wobble is twice as fast as the spin."
               if I3 / I1 > 1.97 else
               phrase("A thin plate has 𝐼₃ = 2𝐼₁. This one has only 𝐼₃ = {ratio:.2f} 𝐼₁.", ratio=I3 / I1))
    return Scene(
        Gyrostat(platform), *start,
        duration=lap + 2 * TURN,
        speed=TURN / 6,
        title="Feynman's plate",
        layers=["body", "h", "omega", Trace((0, 0, 1), label="𝐞₃", turns=1), count, AXIS, RATE,
                Dial((0, -0.7, 0), radius=0.85, start=lap, seconds=TURN, color=SPIN, name="medallion"),
                Dial((0, 0, 1.12), radius=1.04, start=lap, seconds=TURN, color=WOBBLE, name="wobble")],
        azimuth=(math.degrees(wobble * lap) - 55) % 360,  # The count starts at the front left.
        elevation=30,
        story=[
            Play("A plate is tossed with a slight tilt. It wobbles: its axis 𝐞₃ circles the fixed 𝐡.",
                 until=lap),
            Hold("In space, which goes round faster, the wobble or the red medallion?", seconds=3.5),
            Play("Follow the medallion for one turn, and the way that the axis leans.",
                 until=lap + TURN, show=["medallion", "wobble", "count"]),
            Pause(phrase("The wobble wins: it has gone round {ratio:.2f} times in space, "
                         "and {less:.2f} times on the plate.", ratio=ratio, less=ratio - 1), seconds=4.5),
            Pause("The axis feels only the part of 𝛚 across it, and 𝐡/𝐼₁ has the same part. "
                  "So 𝐞₃ circles 𝐡 at |𝐡|/𝐼₁.", seconds=6, show=["omega", "axis", "rate"]),
            Play(moments, until=lap + 2 * TURN),
            Pause("Feynman worked this out for fun. His memoir tells it the wrong way round.", seconds=4.5),
        ],
    )
