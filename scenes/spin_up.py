"""A dual-spin turn: as the wheel spins up, six permanent rotations become four, then two."""

from typing import Annotated, Any

import numpy as np

from animator import Gyrostat, Hold, Platform, Play, Rotor, Scene, Schedule, Slider, permanent_rotations
from animator.layers import Readout, Trace

PLATFORM = Platform(inertia=(2.0, 3.0, 4.0))
WHEEL, MOMENTUM = 0.1, 4.0


def count(state: Any) -> int:
    """The number of permanent rotations if the wheel kept its present speed."""
    frozen = Gyrostat(PLATFORM, [Rotor((0, 1, 0), inertia=WHEEL, speed=state.rotor_speeds[0])])
    return len(permanent_rotations(frozen, momentum=float(np.linalg.norm(state.momentum))))


def scene(ramp: Annotated[float, Slider(20, 200)] = 80.0) -> Scene:
    """The wheel takes over the whole angular momentum in `ramp` seconds."""
    speed = Schedule([(0.0, 0.0), (ramp, MOMENTUM / WHEEL)])
    craft = Gyrostat(PLATFORM, [Rotor((0, 1, 0), inertia=WHEEL, speed=speed)])
    omega, duration = (0.01, 0.0, MOMENTUM / PLATFORM.moments[2]), 1.2 * ramp
    share = Readout(
        "wheel's share of 𝐡", lambda state: 100 * state.rotor_momentum[1] / MOMENTUM, "%", color="rotor"
    )
    in_space = ["body", Trace((0, 1, 0), turns=2), "h", share]
    in_body = ["axes", "momentum-sphere", "momentum-family", "momentum-path", "h"]
    counter = Readout("permanent rotations", count, digits=1)
    return Scene.side_by_side(
        Scene(craft, omega, duration=duration, title="In space", layers=in_space),
        Scene(craft, omega, duration=duration, title="In the body", layers=[*in_body, counter], frame="body",
              azimuth=5),
        title="A dual-spin turn",
        note="Illustrative moments",
        speed=ramp / 24,
        story=[
            Hold("The craft spins about its major axis. What happens when a wheel across it spins up?"),
            Play("As the wheel speeds up, the stable spins (dots) move towards a saddle (ring).",
                 until=lambda s: count(s) < 6),
            Play("Two merge with it and leave one stable spin, on the wheel's axis. Four remain.",
                 until=lambda s: count(s) < 4),
            Play("The other saddle goes the same way, and only two are left.", until=ramp),
            Play("The craft has turned its wheel onto 𝐡. A slower spin-up leaves less nutation."),
        ],
    )
