"""Gravity is stronger at a satellite's lower end, so its long axis swings about the vertical."""

import math
from typing import Annotated

from scipy.spatial.transform import Rotation
from scipy.special import ellipk

from animator import (
    Gyrostat,
    Hold,
    Orbit,
    Part,
    Pause,
    Platform,
    Play,
    Scene,
    Slider,
    State,
    degrees,
    euler_313,
    phrase,
)
from animator.layers import Angle, Equation, Inset

ORBIT = Orbit.from_altitude(700e3)
ROLL, PITCH, YAW = r"I_{\text{roll}}", r"I_{\text{pitch}}", r"I_{\text{yaw}}"


def theta_deg(state: State) -> float:
    assert state.roll_pitch_yaw is not None  # The system has an Orbit.
    return math.degrees(state.roll_pitch_yaw[1])


BOARD = [
    Equation(rf"{PITCH}\,\ddot\theta = -\tfrac32\,n^2\,({ROLL} - {YAW})\sin 2\theta", name="pendulum"),
    Equation(rf"k_1 = ({PITCH} - {YAW})/{ROLL} \qquad k_3 = ({PITCH} - {ROLL})/{YAW}", name="ratios"),
    Inset({"θ": theta_deg}, unit="°", title="Pitch", name="pitch"),
    Inset("debra-delp", name="map"),
]


def satellite(boom: float, turn: Rotation) -> Platform:
    """A bus with a camera and two wings, and a mass on a boom. With no `turn`, the boom is up."""
    along, across = turn.apply([(1, 0, 0), (0, 1, 0)])
    return Platform.from_parts([
        Part.box(40, (0.7, 0.7, 0.8), attitude=turn, color="#d9b36a"),
        Part.cylinder(0, 0.22, 0.22, along, at=-0.46 * along, inner_radius=0.18, color="#d9dee6"),
        Part.cylinder(0, 0.03, 1.0, across, color="#c5ccd6"),
        *(Part.box(2, (0.6, 0.36, 0.03), y * across, turn, "#2f66b5") for y in (-1.02, -0.63, 0.63, 1.02)),
        Part.cylinder(0, 0.035, boom, along, at=boom / 2 * along, color="#c5ccd6"),
        Part.sphere(30, 0.22, at=boom * along, color="#c4603c"),
    ])


def panel(title: str, boom: float, turn_deg: float, offset: float) -> Scene:
    turn = euler_313(degrees(turn_deg))

    def unpitched(state: State) -> tuple[float, float, float]:
        """Where the boom would point with no pitch. The angle runs from there to where it points."""
        angle = degrees(turn_deg - theta_deg(state))
        return math.cos(angle), math.sin(angle), 0.0

    pitch = Angle("θ", unpitched, turn.apply((1, 0, 0)), radius=0.37)
    return Scene(
        Gyrostat(satellite(boom, turn), effects=[ORBIT]),
        omega=(0, 0, ORBIT.mean_motion),
        attitude=euler_313(offset),
        duration=2.1 * ORBIT.period,
        title=title,
        layers=["planet", "body", "tide", pitch, *BOARD],
        frame="orbit",
        azimuth=-16,
        elevation=10,
    )


def scene(
    pitch_deg: Annotated[float, Slider(3, 30)] = 15.0,
    boom: Annotated[float, Slider(1.6, 4.0)] = 2.2,
) -> Scene:
    """Both craft start at this pitch from an equilibrium. `boom` is its length, in metres."""
    offset, (yaw, roll, pitch) = degrees(pitch_deg), satellite(boom, euler_313()).moments
    period = 4 * ellipk(math.sin(offset) ** 2) / (ORBIT.mean_motion * math.sqrt(3 * (roll - yaw) / pitch))
    return Scene.side_by_side(
        panel("Upright", boom, 0, offset),
        panel("Level", boom, -90, offset),
        title="The gravity gradient",
        note=phrase("Illustrative, and not to scale. An orbit takes 2π/𝑛 = {minutes:.0f} min",
                    minutes=ORBIT.period / 60),
        speed=480,
        story=[
            Hold(phrase("Two like satellites are pitched by {pitch:.0f}° in the orbit's frame. "
                        "Which will keep its pointing?", pitch=pitch_deg)),
            Play("The upright one swings back. The level one swings further away.",
                 until=lambda state: theta_deg(state) > 55, seconds=4, panel=2),
            Pause("Gravity weakens with height: in orbit, the low end is pulled down and the high end up.",
                  seconds=5.5, show="tide"),
            Play("That restores the pitch only if the moment about the vertical, in yaw, is the smaller.",
                 until=0.75 * ORBIT.period, show="pendulum", light=f"({ROLL} - {YAW})"),
            Play(phrase("So the upright one librates like a pendulum, every {minutes:.0f} minutes.",
                        minutes=period / 60),
                 until=1.15 * ORBIT.period),
            Play("Roll and yaw must hold too. They do in Lagrange's region, where pitch has most inertia.",
                 until=1.65 * ORBIT.period, show=["ratios", "map"], hide=["pendulum", "pitch"]),
            Play("In the thin DeBra–Delp region they hold only gyroscopically, and damping upsets them."),
        ],
    )
