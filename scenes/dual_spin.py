"""A satellite spins about its middle axis: with the wheel off it flips, and with the wheel on it holds."""

from typing import Annotated

import numpy as np

from animator import (
    Gyrostat,
    Hold,
    InputError,
    Part,
    Platform,
    Play,
    Rotor,
    Scene,
    Slider,
    phrase,
    rpm,
    simulate,
    stability,
)
from animator.layers import Equation, Inset, Trace

SATELLITE = Platform.from_parts(
    [
        Part.box(200, (1.0, 1.3, 0.8), color="#d9b36a"),
        *(Part.box(8, (1.3, 0.9, 0.04), at=(x, 0, 0), color="#2f66b5") for x in (-1.35, 1.35)),
        *(Part.box(0, (1.28, 0.88, 0.02), at=(x, 0, -0.02), color="#aab4c2") for x in (-1.35, 1.35)),
        Part.cylinder(0, 0.04, 1.5, axis=(1, 0, 0), color="#c5ccd6"),
        Part.ellipsoid(0, (0.34, 0.34, 0.08), at=(0, 0, 0.46), color="#eef1f5"),
        Part.cylinder(0, 0.02, 0.8, axis=(0, 1, 0), at=(0.3, -1.0, 0.2), color="#eef1f5"),
    ]
)


def craft(wheel_rpm: float) -> Gyrostat:
    return Gyrostat(SATELLITE, [Rotor((0, 1, 0), inertia=2.0, speed=rpm(wheel_rpm))])


def panel(title: str, wheel_rpm: float, rate: float, name: str) -> tuple[Scene, float]:
    """A craft's scene, and the degrees by which its spin axis strays in space."""
    system, (I1, I2, I3) = craft(wheel_rpm), SATELLITE.moments
    spin_axis = r"I_2 + \ell/\omega_2" if wheel_rpm else "I_2"
    moments = {"I_1": I1, "I_3": I3, spin_axis: I2 + system.rotor_momentum[1] / rate}
    order = Equation(" < ".join(sorted(moments, key=lambda key: moments[key])), name=f"{name}-order")
    chart = Inset("k1-k3", title=title, name=f"{name}-map")
    layers = ["body", Trace((0, 1, 0), reach=0.7, turns=2), "h", order, chart]
    motion = simulate(system, (0.03 * rate, rate, 0.0), duration=max(44 / rate, 22))
    axes = motion.at(np.linspace(0, motion.duration, 600)).matrix[:, :, 1]
    stray = np.degrees(np.arccos(np.clip(axes @ axes[0], -1, 1).min()))
    return Scene.from_motion(motion, title=title, layers=layers), stray


def scene(
    wheel_rpm: Annotated[float, Slider(50, 900)] = 300.0,
    rate: Annotated[float, Slider(1.5, 4)] = 2.0,
) -> Scene:
    if not rate:
        raise InputError("The craft has no spin whose stability could be shown. Give another rate.")
    report = stability(craft(wheel_rpm), omega=(0, rate, 0))
    assert report.dual_spin
    (_, under), (over, _) = report.dual_spin.stable_wheel_speeds()
    off, _ = panel("Wheel off", 0, rate, "off")
    on, stray = panel(phrase("Wheel at {speed:g} rpm", speed=wheel_rpm), wheel_rpm, rate, "on")
    values = {"speed": wheel_rpm, "angle": stray}
    if wheel_rpm < 0:
        ending = phrase("In theory this spin is stable below {limit:.0f} rpm. At {speed:g} its axis "
                        "strays {angle:.0f}° in space.", limit=under / rpm(1), **values)
    else:
        ending = phrase("In theory this spin is stable above {limit:.0f} rpm. At {speed:g} its axis "
                        "strays {angle:.0f}° in space.", limit=over / rpm(1), **values)
    return Scene.side_by_side(
        off,
        on,
        title="Dual-spin stabilisation",
        note="Illustrative spacecraft. The wheel's speed is relative to it. "
             "𝑘₁ = (𝐼₂ − 𝐼₃)/𝐼₁ and 𝑘₃ = (𝐼₂ − 𝐼₁)/𝐼₃",
        story=[
            Hold("Both spin about the middle axis, a little off true. Can a wheel make that spin hold?"),
            Play("With the wheel off, this shape lies in an unstable region of the diagram.",
                 until="flip-start", seconds=5.5),
            Play("It turns over, and will do so again and again.", until="flip-end"),
            Play("The wheel in effect adds 𝓁/ω₂ to 𝐼₂. The boundaries move, while the shape stays put.",
                 seconds=6, hide="off-map", show=["on-map", "on-order"]),
            Play(ending),
        ],
    )
