"""Control moment gyros turn a craft by tilting their wheels. A small gimbal torque gives a large one."""

import math
from typing import Annotated

from animator import (
    Gimbal,
    Gyrostat,
    Hold,
    Part,
    Pause,
    Platform,
    Play,
    Rotor,
    Scene,
    Schedule,
    Slider,
    State,
    degrees,
    phrase,
    rpm,
    tex,
)
from animator.layers import Equation, Inset, Vector

X, Y, SIDES = (1, 0, 0), (0, 1, 0), (-1, 1)
WHEELS = [Part.cylinder(0, 0.36, 0.1, Y, at=(0, 0.56 * side, 0.76)) for side in SIDES]
IMAGER = Platform(
    inertia=(900, 500, 1000),
    parts=[
        Part.box(0, (1.15, 1.7, 0.5), color="#d9b36a"),
        Part.cylinder(0, 0.21, 0.5, X, at=(0.82, 0, 0), inner_radius=0.18, color="#d9dee6"),
        Part.cylinder(0, 0.18, 0.02, X, at=(0.98, 0, 0), color="#22355c"),
        Part.cylinder(0, 0.035, 2.06, Y, color="#c5ccd6"),
        *(Part.box(0, (1.0, 0.36, 0.03), at=(0, y, 0), color="#2f66b5") for y in (-1.59, -1.2, 1.2, 1.59)),
        *(Part.box(0, (0.04, 0.1, 0.58), at=(0.52 * end, 0.56 * side, 0.54), color="#8d97a6")
          for side in SIDES for end in SIDES),
        *WHEELS,
    ],
)
J, TILT, ASKED, COAST = 0.1, degrees(55), degrees(35), 7.0
PAIR = r"2\,\textcolor{rotor}{J\Omega}"
EQUATIONS = [
    Equation(rf"I\omega = {PAIR}\sin\delta", name="balance"),
    Equation(rf"\tau = {PAIR}\,\dot\delta\cos\delta", name="torque"),
    Equation(rf"\textcolor{{axis-3}}{{\tau_{{\mathrm{{g}}}}}} = {PAIR}\,\omega\cos\delta", name="motors"),
]


def delta(state: State) -> float:
    return math.degrees(state.gimbal_angles[0])


def turned(state: State) -> float:
    return -2 * math.degrees(math.atan2(state.quaternion[2], state.quaternion[3]))


def torque(state: State, rate: float) -> float:
    """2 JΩ cos δ times a rate. The gimbals' rate gives the torque on the craft; the craft's, the motors'."""
    return float(2 * J * state.rotor_speeds[0] * math.cos(state.gimbal_angles[0]) * abs(rate))


def scene(
    wheel_rpm: Annotated[float, Slider(2000, 7000)] = 5000.0,
    gimbal_rate: Annotated[float, Slider(0.6, 2.0)] = 1.0,
) -> Scene:
    """Two gyros in a scissored pair. `gimbal_rate` is in rad/s."""
    swing, momentum = TILT / gimbal_rate, 2 * J * rpm(wheel_rpm)
    again = 2 * swing + COAST + 1
    end = again + degrees(90) / gimbal_rate
    plan = Schedule([(0, 0), (swing, TILT), (swing + COAST, TILT), (again - 1, 0), (again, 0),
                     (end, degrees(90))])
    gyros = [Rotor((0, side, 0), J, rpm(wheel_rpm), gimbal=Gimbal((side, 0, 0), angle=plan), part=wheel)
             for side, wheel in zip(SIDES, WHEELS, strict=True)]
    given = momentum * gimbal_rate * math.cos(ASKED)
    fastest = momentum / IMAGER.moments[2]  # The arrows start below the craft, which would hide them.
    gain = gimbal_rate * IMAGER.moments[2] / (momentum * math.sin(ASKED))

    return Scene(
        Gyrostat(IMAGER, gyros),
        omega=(0, 0, 0),
        duration=end,
        title="Control moment gyros",
        note="Illustrative spacecraft, with its gyros enlarged. The gimbals' own inertia is left out",
        layers=["body", "gimbal-momenta", *EQUATIONS,
                Vector("𝛚", lambda state: state.omega, tail=lambda state: (0, 0, -0.6 * fastest),
                       scale=0.42, color="omega", name="rate"),
                Vector("𝛕", lambda state: (0, 0, -torque(state, gimbal_rate)),
                       tail=lambda state: (0, 0, -0.6 * momentum * gimbal_rate), scale=0.42,
                       color="torque", name="output"),
                Inset({"gimbals δ": delta, "craft, in space": turned}, unit="°", title="Angle turned",
                      colors={"gimbals δ": "rotor", "craft, in space": "trace"}, name="angles"),
                Inset({"on the craft": lambda state: torque(state, gimbal_rate),
                       "from the motors": lambda state: torque(state, state.omega[2])},
                      against={"δ (°)": delta}, unit="N m", title="Torque while δ rises",
                      colors={"on the craft": "torque", "from the motors": "axis-3"}, name="torques")],
        elevation=14,
        azimuth=33,
        story=[
            Hold("Two wheels spin in opposite senses, and never change speed. Can they turn the craft?"),
            Play("Yes. Gimbals tilt both momenta upwards, so the craft must turn the other way.",
                 until=swing + COAST, seconds=6.5, show=["balance", "angles"]),
            Play("Tilt them back, and it stops.", until=again, seconds=3),
            Play("Again, slowly. The torque on the craft is the rate at which the momenta rise.",
                 until=again + ASKED / gimbal_rate, seconds=5.5, show=["torque", "output"],
                 hide=["balance", "rate"]),
            Hold(phrase("The craft now feels {torque:.0f} N m. How hard must the gimbals' motors push?",
                        torque=given), seconds=5),
            Pause(phrase("Only {torque:.1f} N m, against the craft's slow turn. "
                         "The torque is amplified {ratio} = {gain:.0f} times.",
                         torque=given / gain, ratio=tex(r"$\dot\delta/\omega$"), gain=gain),
                  seconds=7, show=["motors", "torques"], hide="angles", light=[r"\dot\delta", r"\omega"]),
            Play("But the torque fades as the momenta line up.", until=end, seconds=3.5),
            Pause("At 90° none is left: a singularity.", seconds=2.6, light=r"\cos\delta"),
        ],
    )
