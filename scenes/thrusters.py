"""One pulse in each turn steers a spinner, and leaves it nutating. A dead band gives a limit cycle."""

import math
from typing import Annotated

import numpy as np

from animator import (
    Gyrostat,
    Hold,
    Part,
    Platform,
    Play,
    Scene,
    Schedule,
    Slider,
    State,
    Thruster,
    degrees,
    euler_313,
    phrase,
)
from animator.layers import Angle, Equation, Inset, Readout, Style, Trace

X, Y, Z = np.eye(3)
RADIUS, ACROSS, AXIAL = 0.5, 4.0, 6.0
SPINNER = Platform(
    inertia=(ACROSS, ACROSS, AXIAL),
    parts=[
        Part.cylinder(0, 0.41, 0.24, color="#2f66b5"),
        *(Part.cylinder(0, 0.43, 0.06, at=(0, 0, z), color="#77808f") for z in (-0.15, 0.15)),
        Part.cylinder(0, 0.09, 0.1, at=(0, 0, 0.23), color="#d9dee6"),
        Part.box(0, (0.32, 0.07, 0.05), at=(0.26, 0, 0.205), color="#d9b36a"),
    ],
)
SPIN, WIDTH = math.pi, degrees(40)  # One turn takes 2 s, and a pulse lasts this angle of it.
DESPIN, STOPPED, HOLD, END = 18.04, 22.04, 23.0, 70.0
LEAD, ACCELERATION = 1.0, 0.06  # The dead band's jets look this many seconds ahead, and give these rad/s².


def yaw(state: State) -> float:
    z, w = state.quaternion[2:]
    return math.remainder(2 * math.atan2(z, w), math.tau)


def angle_deg(a: np.ndarray, b: np.ndarray) -> float:
    return math.degrees(math.atan2(np.linalg.norm(np.cross(a, b)), a @ b))


def steering_jet(step: float) -> Thruster:
    """It fires as it passes −X, five times, and turns h by `step` each time. Later it ends the nutation."""
    torque = step * AXIAL * SPIN**2 / (2 * math.sin(WIDTH / 2))
    center = torque / ((AXIAL - ACROSS) * SPIN)  # While it fires, (ω₁, ω₂) circles (center, 0).

    def when(t: float, state: State) -> float:
        if t < 13.5:
            phase = math.atan2(state.matrix[0, 1], -state.matrix[0, 0])
            return min(WIDTH / 2 - abs(phase), 10 - t)
        # The last pulse starts on the circle that leads to ω₁ = ω₂ = 0, and stops there.
        x, y, _ = state.omega
        return y if state.firing[2] else min(math.hypot(x - center, y) - center, y - 0.01, 17 - t)

    return Thruster(RADIUS * X, Z, torque / RADIUS, when)


def holding_jet(sign: int, number: int, on: float) -> Thruster:
    """A Schmitt trigger: it starts when the error passes `on`, and stops when that is down to a third."""

    def when(t: float, state: State) -> float:
        error = sign * (yaw(state) + LEAD * state.omega[2])
        return min(error - (on / 3 if state.firing[number] else on), t - HOLD)

    return Thruster(-RADIUS * Y, -sign * X, ACCELERATION * AXIAL / RADIUS, when)


def scene(
    step_deg: Annotated[float, Slider(4, 7)] = 6.0,
    dead_band_deg: Annotated[float, Slider(5, 9)] = 7.0,
) -> Scene:
    """`step_deg` is the turn of h for each pulse, and `dead_band_deg` is the error at which a jet starts."""
    burn = Schedule([(DESPIN, 0), (DESPIN, 1), (STOPPED, 1), (STOPPED, 0)])
    jets = [
        holding_jet(1, 0, degrees(dead_band_deg)),
        holding_jet(-1, 1, degrees(dead_band_deg)),
        steering_jet(degrees(step_deg)),
        Thruster(RADIUS * Y, X, AXIAL * SPIN / (STOPPED - DESPIN) / RADIUS, burn),
    ]
    rate = dead_band_deg / 3 / LEAD
    period = 4 * degrees(rate) / ACCELERATION + 8 * LEAD
    return Scene(
        Gyrostat(SPINNER, effects=jets),
        omega=SPIN * Z,
        attitude=euler_313(nutation=degrees(6 * step_deg)),
        duration=END,
        title="Steering and holding with thrusters",
        note="Illustrative spacecraft, with strong jets and a wide dead band",
        layers=["body", "thrusters", "space-axes", "torque", "h", Trace(Z, turns=7, reach=1.15),
                Readout("𝐡 from 𝑍", lambda state: angle_deg(state.momentum, Z), "°", color="h", name="tilt"),
                Readout("nutation", lambda state: angle_deg(state.body_momentum, Z) * (state.time < DESPIN),
                        "°", digits=2, color="trace"),
                Angle("𝜃", "X", "e1", radius=1.0, name="error"),
                Equation(r"\Delta\mathbf h = \int\mathbf\tau\,dt", name="impulse"),
                Equation(r"\text{fire when } |\theta + T\dot\theta| > \value{on}°",
                         values={"on": dead_band_deg}, digits=2, name="law"),
                Inset("phase-plane", name="phase")],
        style=Style(body_size=0.72, momentum_length=1.4),
        azimuth=-17,
        elevation=18,
        story=[
            Hold("The spin axis must come upright. When should the jet fire?", seconds=3.5),
            Play(phrase("Once in each turn, at the same place. Each pulse turns 𝐡 by about {step:.0f}°.",
                        step=step_deg),
                 until=10, seconds=8, show="impulse"),
            Play("Now 𝐡 stands still, but the axis circles it. The pulses left a nutation.",
                 until=14.5, seconds=4.5),
            Play("One more pulse, at the right phase, takes it away.",
                 until=DESPIN, seconds=3.5),
            Play("Another jet stops the spin.", until=HOLD - 0.2, seconds=3,
                 hide=["impulse", "trace", "tilt", "nutation"]),
            Hold("Two on-off jets must hold 𝜃 near zero. Will the craft settle?", seconds=3.8,
                 show=["error", "law"], hide=["h", "torque", "space-axes"],
                 azimuth=-35, elevation=55, zoom=1.5),
            Play("It coasts across the dead band. At each edge a jet turns it back.",
                 until=46, seconds=7.2, show="phase"),
            Play(phrase("It never rests: it ends in a limit cycle, with a period of {period:.1f} s.",
                        period=period),
                 until=END, seconds=6.3),
        ],
    )
