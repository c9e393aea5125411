"""Kovalevskaya's top is regular. A running wheel makes it chaotic, as a ghost and a Poincaré section show."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gravity,
    Gyrostat,
    Hold,
    Pause,
    Platform,
    Play,
    Rotor,
    Scene,
    Slider,
    euler_313,
    phrase,
    rpm,
    simulate,
)
from animator.layers import Axis, Ghost, Inset, Vector

# About the pivot this box has I₁ = I₂ = 2 I₃, and its mass centre is on axis 1: Kovalevskaya's case.
WIDTH = 0.2
SIZE = (WIDTH * math.sqrt(0.1), WIDTH, WIDTH * math.sqrt(3))
PLATFORM = Platform.box(mass=1.0, size=SIZE).about(pivot=(-WIDTH * math.sqrt(0.075), 0, 0))
OMEGA = (13.5, 2.7, 10.8)
DURATION = 30.0
ASKED, WATCHED = 1.3, 12.0  # The ghosts appear at the first time, and are watched at most until the second.
APART = 40  # Degrees.
LINGER = 0.2  # A caption stays a little longer than its beat, as the playback speeds up.
TIMES = np.linspace(0, WATCHED + LINGER, 1221)
MOMENTUM = Vector("𝐡", lambda state: state.body_momentum, color="h", name="momentum")
AXIS = Axis("𝐞₃", "e3", length=1.1, color="axis-3", name="axis")


def panel(wheel_rpm: float, hair_deg: float, title: str) -> tuple[Scene, np.ndarray]:
    """A top with its ghost, which starts tilted a hair further, and the degrees between them at TIMES."""
    wheel = Rotor(axis=(0, 1, 0), inertia=2e-4, speed=rpm(wheel_rpm))
    system = Gyrostat(PLATFORM, [wheel], [Gravity.on(PLATFORM)])
    top, ghost = (
        simulate(system, OMEGA, euler_313(0, 0.6 + math.radians(hair), 1.0), duration=DURATION)
        for hair in (0, hair_deg)
    )
    gaps = np.degrees((top.at(TIMES).attitude.inv() * ghost.at(TIMES).attitude).magnitude())
    layers = ["pivot", "body", MOMENTUM, AXIS, Ghost(ghost), Inset("poincare", title=title, name="section")]
    return Scene.from_motion(top, title=title, layers=layers), gaps


def effect_of(wheel_rpm: float, parted: bool) -> str:
    if not wheel_rpm:
        return "Now start the wheel on the right, and watch its curves."
    if parted:
        return "The running wheel spoils that quantity. Some curves break up into scattered dots: chaos."
    return "The running wheel spoils that quantity, yet many curves survive. Any scattered dots are chaos."


def scene(
    wheel_rpm: Annotated[float, Slider(0, 1200)] = 500.0,
    hair_deg: Annotated[float, Slider(0.001, 0.05)] = 0.01,
) -> Scene:
    """The speed of the wheel on the right, and the angle by which each ghost's start differs."""
    left, left_gaps = panel(0, hair_deg, "Wheel at rest")
    right, right_gaps = panel(wheel_rpm, hair_deg, phrase("Wheel at {speed:g} rpm", speed=wheel_rpm))
    apart = TIMES[(right_gaps > APART) & (TIMES <= WATCHED)]
    until = min(apart[0] + 1.5, WATCHED) if len(apart) else WATCHED
    near = math.ceil(left_gaps[: TIMES.searchsorted(until + LINGER)].max())
    if len(apart):
        ghosts = phrase("The left ghost stays within {near}°. "
                        "The right one is {far}° off after {time:.1f} s.",
                        near=near, far=APART, time=apart[0])
    else:
        ghosts = phrase("The left ghost stays within {near}°. For these {time:g} s, "
                        "the right one stays within {far}°.",
                        near=near, far=math.ceil(right_gaps[TIMES <= WATCHED].max()), time=WATCHED)
    return Scene.side_by_side(
        left,
        right,
        title="From order to chaos",
        note="The wheel's speed is relative to its top",
        story=[
            Pause("Kovalevskaya's top, twice, from the same start. Each carries a wheel.", seconds=3.5),
            Play("As 𝐡, axis 3 and the vertical swing into one plane, a large dot records 𝐡 in the body.",
                 until=ASKED, seconds=5.5, show=["momentum", "axis", "section"]),
            Hold(phrase("Each top has a ghost, which started {angle:g}° away. Will the ghosts keep up?",
                        angle=hair_deg),
                 show="ghost", hide=["momentum", "axis"]),
            Play(ghosts, until=until, seconds=min(2.3 * (until - ASKED), 16)),
            Play("Speed up time. Small dots are other starts, with the same energy and vertical momentum.",
                 until=16.5, seconds=4.5, hide="ghost"),
            Play("With the wheel at rest one more quantity is conserved, so each start keeps to a curve.",
                 until=23.0, seconds=5),
            Play(effect_of(wheel_rpm, parted=len(apart) > 0), until=DURATION, seconds=5),
            Pause(seconds=2),
        ],
    )
