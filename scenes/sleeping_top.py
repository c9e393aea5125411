"""An upright top sleeps if it spins faster than a critical rate, and wakes if it spins slower."""

import math
from typing import Annotated

from animator import (
    Gravity,
    Gyrostat,
    Hold,
    Part,
    Platform,
    Play,
    Scene,
    Slider,
    State,
    euler_313,
    phrase,
    tex,
)
from animator.analysis import sleeping_rate, top_report
from animator.layers import Equation, Inset, Trace

LEAN_DEG = 2
BODY = Platform.from_parts(
    [
        Part.ellipsoid(0.06, (0.034, 0.034, 0.013), at=(0, 0, 0.034), color="#c8553d"),
        Part.ellipsoid(0.01, (0.02, 0.02, 0.013), at=(0, 0, 0.026), color="#dba56b"),
        Part.ellipsoid(0, (0.007, 0.007, 0.02), at=(0, 0, 0.02), color="#c5ccd6"),
        Part.cylinder(0, 0.003, 0.025, at=(0, 0, 0.0545), color="#c5ccd6"),
    ]
).about(pivot=(0, 0, 0))
TOP = Gyrostat(BODY, effects=[Gravity.on(BODY)])
WELL = Equation(
    r"U(\theta) \approx \left(\frac{I_3^2\omega_3^2}{4I_1} - mgd\right)\frac{\theta^2}{2}", name="well"
)
LIMIT = r"\omega_3 > \frac{2\sqrt{I_1\,mgd}}{I_3} = "


def tilt(state: State) -> float:
    return math.degrees(math.acos(min(state.matrix[2, 2], 1.0)))


def scene(
    fast: Annotated[float, Slider(1.05, 1.5)] = 1.15,
    slow: Annotated[float, Slider(0.75, 0.95)] = 0.88,
) -> Scene:
    """The two spins, as multiples of the critical rate."""
    critical, start = sleeping_rate(TOP), euler_313(nutation=math.radians(LEAN_DEG))
    spins = [(0, 0, share * critical) for share in (fast, slow)]
    left, right = (math.degrees(top_report(TOP, spin, start).tilt_limits[1]) for spin in spins)
    layers = [
        "pivot", "body", Trace((0, 0, 1), reach=1.0, turns=12), WELL,
        Equation(LIMIT + rf"{critical:.0f}\ \mathrm{{rad/s}}", name="limit"),
        Inset({"θ": tilt}, unit="°", title="Tilt", name="tilt"),
        Inset("effective-potential", name="potential"),
    ]
    panels = [
        Scene(TOP, spin, start, duration=1.8, layers=layers, title=f"ω₃ = {spin[2]:.0f} rad/s")
        for spin in spins
    ]
    return Scene.side_by_side(
        *panels,
        title="The sleeping top",
        note=tex("$I_1$ is about the tip, and $d$ is the distance from the tip to the mass centre."),
        speed=1 / 16,
        story=[
            Hold(phrase("Two equal tops start {lean}° from upright. Only the spins differ. "
                        "Will either fall?", lean=LEAN_DEG)),
            Play(phrase("The left one sleeps: it stays within {tilt}° of upright. The right one wakes.",
                        tilt=math.ceil(left)),
                 seconds=7.5, show="tilt"),
            Play(phrase("It falls to {tilt:.0f}° and, with no friction, rises again.", tilt=right),
                 seconds=5),
            Play(tex(r"The tilt $\theta$ moves in an effective potential. The weight gives it a hilltop…"),
                 seconds=4.5, show=["well", "potential"], hide="tilt", light="mgd"),
            Play("…and the spin gives it a valley. The larger term wins.",
                 seconds=4.5, light=r"\frac{I_3^2\omega_3^2}{4I_1}"),
            Play("So a top sleeps only above a critical rate, which lies between these two spins.",
                 show="limit", hide="well"),
        ],
    )
