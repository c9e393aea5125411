"""A dual-spin turn: as the wheel spins up, six permanent rotations become four, then two."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gyrostat,
    Hold,
    Pause,
    Platform,
    Play,
    Rotor,
    Scene,
    Schedule,
    Slider,
    State,
    phrase,
    simulate,
)
from animator.analysis import bifurcations
from animator.layers import Equation, Readout, Trace

PLATFORM = Platform(inertia=(2.0, 3.0, 4.0))
WHEEL, H = 0.1, 4.0
# The wheel's momenta at which two permanent rotations vanish.
FIRST, SECOND = (
    point.rotor_momentum for point in bifurcations(Gyrostat(PLATFORM, [Rotor((0, 1, 0), WHEEL, 1)]), H)
)
STEADY = Equation(
    r"\text{In a permanent rotation,}\quad \mathbf\omega \times \mathbf h = \mathbf 0", name="steady"
)
LIMITS = f"1 - I_2/I_3 = {FIRST / H:.2f}", f"I_2/I_1 - 1 = {SECOND / H:.2f}"
MERGES = Equation(
    r"\text{Spins merge at}\quad |\mathbf\ell| / |\mathbf h| = "
    + r"\quad \text{and at} \quad ".join(LIMITS),
    name="merges",
)


def count(state: State) -> int:
    return 6 - 2 * sum(state.rotor_momentum[1] > limit for limit in (FIRST, SECOND))


def scene(ramp: Annotated[float, Slider(20, 200)] = 80.0) -> Scene:
    """The wheel's momentum rises to |h| in `ramp` seconds."""
    craft = Gyrostat(PLATFORM, [Rotor((0, 1, 0), WHEEL, Schedule([(0.0, 0.0), (ramp, H / WHEEL)]))])
    motion = simulate(craft, (0.01, 0.0, H / PLATFORM.moments[2]), duration=1.25 * ramp)
    after = motion.at(np.linspace(ramp, motion.duration, 400))
    left = math.ceil(math.degrees(math.acos(after.body_momentum[:, 1].min() / H)))
    share = Readout("|𝓵| / |𝐡|", lambda state: state.rotor_momentum[1] / H, color="rotor")
    in_space = ["body", Trace((0, 1, 0), turns=2), "h", share, STEADY, MERGES]
    in_body = ["axes", "momentum-sphere", "momentum-family", "momentum-path", "h", STEADY, MERGES]
    counter = Readout("permanent rotations", count, digits=1)
    return Scene.side_by_side(
        Scene.from_motion(motion, title="In space", layers=in_space, azimuth=110),
        Scene.from_motion(motion, title="In the body", layers=[*in_body, counter], frame="body", azimuth=25),
        title="A dual-spin turn",
        note="Illustrative moments. Dots are stable spins, and rings are saddles",
        speed=ramp / 20,
        story=[
            Hold("The craft spins about 𝐞₃. What happens when a wheel on 𝐞₂ spins up?"),
            Play("Two stable spins close in on the saddle at 𝐞₂, and 𝐡 follows one of them.",
                 until=1.001 * ramp * FIRST / H, seconds=8, show="merges", hide="steady"),
            Pause("The three merge into one stable spin. Four are left.", seconds=3, light=LIMITS[0]),
            Play("On the far side, two more close in on the other saddle.",
                 until=1.001 * ramp * SECOND / H, seconds=7, azimuth=205, panel=2),
            Pause("They merge too, and two are left.", seconds=2.5, light=LIMITS[1]),
            Play("𝐡 circles the wheel's axis, ever more tightly.",
                 until=ramp, seconds=7, azimuth=385, panel=2),
            Play(phrase("The wheel's axis now stays within {angle}° of 𝐡. "
                        "A slower spin-up tends to come closer.", angle=left)),
        ],
    )
