"""A reaction wheel turns a telescope to its target. On a long slew it saturates, and the craft coasts."""

import math
from typing import Annotated

import numpy as np

from animator import (
    AttitudeController,
    Gyrostat,
    Hold,
    Part,
    Platform,
    Play,
    Rotor,
    Scene,
    Slider,
    degrees,
    euler_313,
    simulate,
)
from animator.layers import Equation, Inset, Vector

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
WHEEL = Part.cylinder(0, 0.15, 0.04, at=(0, 0, 0.21))
TELESCOPE = Platform(
    inertia=(1.2, 1.6, 2.0),
    parts=[
        Part.box(0, (0.40, 0.32, 0.28), at=(-0.03, 0, 0), color="#d9b36a"),
        Part.cylinder(0, 0.115, 0.56, X, at=(0.45, 0, 0), color="#d9dee6"),
        Part.cylinder(0, 0.098, 0.004, X, at=(0.732, 0, 0), color="#22355c"),
        Part.cylinder(0, 0.012, 0.5, Y, color="#c5ccd6"),
        *(Part.box(0, (0.26, 0.19, 0.008), at=(0, y, 0), color="#2f66b5")
          for y in (-0.54, -0.34, 0.34, 0.54)),
        Part.cylinder(0, 0.025, 0.1, at=(0, 0, 0.19), color="#c5ccd6"),
        WHEEL,
    ],
)
J, NEAR_DEG = 0.005, 40.0
BALANCE = Equation(r"\mathbf h = I\mathbf\omega + \mathbf\ell = \mathbf 0", name="balance")
LAW = Equation(r"\mathbf\tau = \underbrace{-K\textcolor{herpolhode}{\mathbf\sigma}}_{\text{spring}}"
               r"\ \underbrace{-\,P\mathbf\omega}_{\text{damper}}", name="law")


def scene(
    turn_deg: Annotated[float, Slider(110, 175)] = 130.0,
    max_speed: Annotated[float, Slider(115, 160)] = 120.0,
    settling_time: Annotated[float, Slider(5.5, 7.5)] = 6.0,
) -> Scene:
    """`turn_deg` is the second slew, and `max_speed` is the wheel's limit, in rad/s."""
    second, top_rate = 1.4 * settling_time, J * max_speed / TELESCOPE.moments[2]
    coast = degrees(turn_deg) / top_rate - settling_time / 3  # Roughly, until the controller brakes.
    end = second + max(coast, 0) + settling_time
    near, far = (euler_313(degrees(angle)) for angle in (NEAR_DEG, NEAR_DEG - turn_deg))
    control = AttitudeController([(0, near), (second, far)], settling_time)
    motion, unlimited = (
        simulate(Gyrostat(TELESCOPE, [Rotor(Z, J, torque=control, max_speed=limit, part=WHEEL)]),
                 omega=(0, 0, 0), duration=end)
        for limit in (max_speed, None)
    )
    ideal = unlimited.at(np.linspace(0, end, 2000))
    errors = {
        "with no limit": lambda state: math.degrees(np.interp(state.time, ideal.time, ideal.pointing_error)),
        "this wheel": lambda state: math.degrees(state.pointing_error),
    }
    slew = motion.at(np.linspace(second, end, 400))
    saturated = slew.time[np.abs(slew.rotor_speeds[:, 0]) > (1 - 1e-9) * max_speed]
    if len(saturated) > 1:
        answer = [
            Play("No: it saturates. At its top speed it gives no more torque, and the craft only coasts.",
                 until=np.quantile(saturated, 0.35), seconds=6, show="limit", hide="law"),
            Play("So the error falls along a straight line, however hard the controller pulls.",
                 until=np.quantile(saturated, 0.7), seconds=5.5, show="errors", hide="speed"),
            Play("The wheel can still brake. The craft arrives, but late.", until=end, seconds=4.5),
        ]
    else:
        answer = [Play("Yes. This wheel stays below its top speed, so its limit costs no time.",
                       until=end, seconds=8, show=["limit", "errors"], hide=["law", "speed"])]
    return Scene.from_motion(
        motion,
        title="Slewing with a reaction wheel",
        note="Illustrative spacecraft. A real one has a wheel for each axis, inside",
        layers=["body", "target", "pointing-error", BALANCE, LAW,
                Vector("𝛚", lambda state: state.omega, scale=0.8, color="omega"),
                Vector("𝓵", lambda state: state.rotor_momentum, scale=0.8, color="rotor"),
                Equation(r"\omega_{\text{max}} = \frac{\ell_{\text{max}}}{I} = \value{rate}°/\mathrm{s}",
                         values={"rate": math.degrees(top_rate)}, name="limit"),
                Inset("rotor-speeds", title="The wheel", name="speed"),
                Inset(errors, unit="°", colors={"with no limit": "muted", "this wheel": "herpolhode"},
                      title="Pointing error", name="errors")],
        azimuth=19,
        elevation=30,
        story=[
            Hold("The telescope must turn to its target, with nothing to push against. How?"),
            Play("A motor spins the wheel one way, so the craft turns the other way.",
                 until=0.25 * settling_time, seconds=4.5, show=["balance", "speed"]),
            Play("The controller pulls against the error 𝛔, and damps 𝛚. Wheel and craft stop together.",
                 until=second, seconds=6.5, show="law", hide="balance"),
            Hold("Now a far target. The controller asks for a faster turn. Will the wheel keep up?",
                 seconds=4.5),
            *answer,
        ],
    )
