"""A spinning bicycle wheel, held at one end of its axle, does not fall: the weight's torque turns h."""

import math
from typing import Annotated

import numpy as np

from animator import Gravity, Gyrostat, Hold, Part, Pause, Platform, Play, Scene, Slider, degrees, phrase
from animator.analysis import steady_precession
from animator.layers import Angle, Equation, Group, Track, Vector

MASS, RADIUS, STEEL = 2.0, 0.31, "#cfd6e0"
STEP = 0.42  # Radians of precession in the time Δt.
LAW = Equation(r"\frac{d\mathbf h}{dt} = \mathbf\tau = \mathbf d \times m\mathbf g", name="law")
TURN = Equation(r"\Delta\varphi \approx \frac{\tau\,\Delta t}{I_3\omega_3}", name="turn")
RATE = r"\Omega &= \frac{mgd}{I_3\omega_3} \\ &= \value{rate}\ \mathrm{rad/s}"


def wheel(arm: float) -> Platform:
    """All the mass is in the rim. The axle is axis 3, and its end is the pivot."""
    hub = np.array([0, 0, arm])
    parts = [
        Part.cylinder(MASS, RADIUS, 0.026, at=hub, inner_radius=RADIUS - 0.018, color=STEEL),
        Part.cylinder(0, RADIUS + 0.02, 0.04, at=hub, inner_radius=RADIUS, color="#4d5360"),
        Part.cylinder(0, RADIUS + 0.03, 0.022, at=hub, inner_radius=RADIUS, color="#4d5360"),
        Part.cylinder(0, 0.02, 0.09, at=hub, color=STEEL),
        Part.ellipsoid(0, (0.018, 0.05, 0.008), at=(0.235, 0, arm), color="#ff5a4d"),
    ]
    for index, angle in enumerate(np.linspace(0, math.tau, 20, endpoint=False)):
        root = np.array([0, 0, arm + 0.04 * (-1) ** index])
        spoke = hub + (RADIUS - 0.01) * np.array([math.cos(angle), math.sin(angle), 0]) - root
        parts.append(Part.cylinder(0, 0.0022, math.hypot(*spoke), spoke, root + spoke / 2, STEEL))
    return Platform.from_parts(parts).about(pivot=(0, 0, 0))


def scene(
    spin: Annotated[float, Slider(18, 30)] = 22.0,
    arm: Annotated[float, Slider(0.18, 0.3)] = 0.25,
) -> Scene:
    """The wheel's spin in rad/s, and the distance d in metres from the pivot to its hub."""
    body = wheel(arm)
    gyroscope = Gyrostat(body, effects=[Gravity.on(body)])
    (steady,) = steady_precession(gyroscope, tilt=degrees(90), spin=spin)
    dt = STEP / steady.rate

    layers = [
        "pivot", "body", "gravity", "h", "torque", Group("spin", "spin-arrow"), Group("arm", "lever-arm"),
        Track("h", width=2.6, name="path"), LAW, TURN,
        Vector("𝛕 Δ𝑡", lambda state: state.torque * dt, tail="h", scale="h", color="torque", name="gain"),
        Angle("Δφ", "h", lambda state: state.body_momentum + state.torque * dt, radius=1.1, name="angle"),
        Equation(RATE, values={"rate": steady.rate}, name="rate"),
    ]
    return Scene(
        gyroscope, steady.omega, steady.attitude, duration=6.0, speed=0.25, layers=layers,
        azimuth=120, elevation=18,
        title="The gyroscope",
        note="Started in steady precession. Let go from rest, it would also nod.",
        story=[
            Hold("A spinning wheel rests on one end of its axle. Which way will its weight move it?"),
            Pause("The weight's torque about the pivot is horizontal, and at right angles to 𝐡.",
                  show=["torque", "law"], seconds=4.5),
            Play("So the tip of 𝐡 moves sideways, not down, and the axle follows. The wheel precesses.",
                 show="path", hide="arm", seconds=6.6),
            Play("From above: in a short time 𝐡 gains 𝛕 Δ𝑡, which turns it without lengthening it.",
                 show=["gain", "angle", "turn"], hide=["gravity", "spin"], elevation=70, seconds=6.5),
            Play(phrase("It circles the vertical in {period:.1f} s. What if the wheel spun twice as fast?",
                        period=math.tau / steady.rate),
                 show=["rate", "gravity", "spin"], hide=["gain", "angle", "turn"],
                 light=r"I_3\omega_3", elevation=18, seconds=5.5),
            Play("The same torque would turn twice the momentum, so it would precess half as fast."),
        ],
    )
