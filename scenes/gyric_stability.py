"""A statically stable spin and a gyrically stable one both hold, until a damper tells them apart."""

from typing import Annotated

from animator import (
    Damper,
    Gyrostat,
    Hold,
    Part,
    Pause,
    Platform,
    Play,
    Rotor,
    Scene,
    Slider,
    phrase,
    rpm,
    stability,
)
from animator.layers import Equation, Inset, Readout, Trace

# Longer than it is wide, so the spin axis 2 is the minor axis.
CRAFT = Platform.from_parts(
    [
        Part.cylinder(30, 0.3, 0.9, axis=(0, 1, 0), color="#4a8be6"),
        Part.cylinder(0, 0.31, 0.12, axis=(0, 1, 0), at=(0, 0.2, 0), color="#d9b36a"),
        Part.box(0, (0.1, 0.5, 0.06), at=(0, -0.15, 0.29), color="#eef1f5"),
        Part.cylinder(0, 0.12, 0.2, axis=(0, 1, 0), at=(0, -0.52, 0), color="#aab4c2"),
    ]
)
ENERGY = Equation(
    r"\text{For small tilts,}\quad E - E_0 \approx \tfrac12 |\mathbf h|^2 \theta^2 \, (1/I_1 - 1/\lambda),"
    r"\qquad \lambda = I_2 + \ell/\omega_2",
    name="near-the-spin",
)
SIGN = [r"(1/I_1 - 1/\lambda)", r"\lambda = I_2 + \ell/\omega_2"]
KINDS = {"static": "Static", "gyric": "Gyric", "unstable": "Unstable", "borderline": "Borderline"}
LOST = Readout("energy lost", lambda state: state.motor_work - state.work, "J", digits=2, color="energy")
CHART = Inset("nutation", title="Angle 𝜃 of the rotor axis from 𝐡")  # Given to both panels, it is one chart.


def panel(wheel_rpm: float, kick: float, drag: float) -> Scene:
    wheels = [Rotor((0, 1, 0), inertia=0.2, speed=rpm(wheel_rpm))]
    undamped = stability(Gyrostat(CRAFT, wheels), omega=(0, 3, 0))
    assert undamped.dual_spin
    craft = Gyrostat(CRAFT, wheels, [Damper(inertia=0.5, drag=drag)])
    title = phrase("{kind}: {speed:g} rpm", kind=KINDS[undamped.dual_spin.kind], speed=wheel_rpm)
    layers = ["body", Trace((0, 1, 0), reach=0.95, turns=4), "h", ENERGY, LOST, CHART]
    return Scene(craft, (kick, 3.0, 0.0), duration=36, title=title, layers=layers, azimuth=-75)


def scene(drag: Annotated[float, Slider(0.3, 2)] = 0.6) -> Scene:
    return Scene.side_by_side(
        panel(wheel_rpm=400, kick=1.6, drag=drag),
        panel(wheel_rpm=30, kick=0.35, drag=drag),
        title="Static and gyric stability",
        note="Illustrative spacecraft. The wheel's speed is relative to it, and damping is exaggerated",
        speed=1.5,
        story=[
            Pause("Fast wheel: 𝜆 > 𝐼₁, so any tilt 𝜃 costs energy, and the spin is a minimum of 𝐸.",
                  light=SIGN),
            Pause("Slow wheel: 0 < 𝜆 < 𝐼₁, so a tilt gives energy up, and the spin is a maximum.",
                  light=SIGN),
            Hold("Without damping, both are stable. But each craft carries a damper. Which spin survives?"),
            Play("Both lose energy to the damper.", seconds=5, show=["inset", "energy lost"]),
            Play("That leads the static spin back to its minimum: its nutation dies away.", seconds=9),
            Play("It leads the gyric spin away from its maximum, towards a tumble."),
        ],
    )
