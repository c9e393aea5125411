"""Your own body with no script: set its moments, its start, a rotor and damping."""

from typing import Annotated, Literal

import numpy as np

from animator import EnergySink, Gyrostat, Platform, Rotor, Scene, Slider, phrase, stability
from animator.analysis import Verdict
from animator.layers import Equation

Moment = Annotated[float, Slider(1, 6)]
Rate = Annotated[float, Slider(-4, 4)]
EULER = r"\dot{\mathbf h} + \mathbf\omega \times \mathbf h = \mathbf 0"
LOSS = (r"\frac{d}{dt}\big(\tfrac12\,\mathbf\omega \cdot I\mathbf\omega\big)"
        r" = -\varepsilon\,\frac{|\mathbf\omega \times \mathbf h|^2}{|\mathbf h|}")


def steady_caption(verdict: Verdict) -> str:
    if verdict == "unstable":
        return "𝛚 lies along 𝐡, so this spin is steady. But it is unstable: the least error grows."
    if verdict == "borderline":  # Some such spins withstand a push, and others do not.
        return "𝛚 lies along 𝐡, so this spin is steady, as long as nothing disturbs it."
    return "𝛚 lies along 𝐡. This spin is steady, so nothing changes."


def scene(
    i1: Moment = 2.0,
    i2: Moment = 3.5,
    i3: Moment = 4.5,
    omega1: Rate = 1.2,
    omega2: Rate = 0.0,
    omega3: Rate = 1.5,
    rotor_axis: Literal[1, 2, 3] = 2,
    rotor_momentum: Annotated[float, Slider(-10, 10)] = 0.0,
    damping: Annotated[float, Slider(0, 0.5)] = 0.0,
) -> Scene:
    """Moments in kg m², rates in rad/s, the rotor's momentum in N m s. Damping is an energy sink's ε."""
    platform, wheel = Platform(inertia=(i1, i2, i3)), 0.05 * min(i1, i2, i3)
    rotors = [Rotor(np.eye(3)[rotor_axis - 1], wheel, rotor_momentum / wheel)] if rotor_momentum else []
    effects = [EnergySink(strength=damping)] if damping else []
    system, omega = Gyrostat(platform, rotors, effects), np.array([omega1, omega2, omega3])
    h = platform.inertia @ omega + rotor_momentum * np.eye(3)[rotor_axis - 1]
    if not omega.any():
        caption = "The platform is at rest. Give it a spin."
    elif np.abs(h).max() < 1e-9:
        caption = "The rotor's momentum cancels the platform's. With no 𝐡, this spin is steady."
    elif np.abs(np.cross(h, omega)).max() < 1e-9:
        report = stability(system, omega)
        caption = steady_caption(report.verdict_if_damped if damping else report.verdict)
    elif damping and rotors:  # The motor that holds the rotor's speed may add to the total energy.
        caption = "½ 𝛚·𝐼𝛚 drains away while 𝐡 stays fixed, which leads towards a steady spin."
    elif damping:
        caption = "Energy drains away while 𝐡 stays fixed, which leads towards a steady spin."
    elif rotors:
        caption = "𝐡 stays fixed, while the rotor's share 𝓵 turns with the platform."
    else:
        caption = "The energy ellipsoid rolls on the invariable plane."
    note = f"𝐼 = ({i1:g}, {i2:g}, {i3:g}) kg m²"
    if 2 * max(i1, i2, i3) > (i1 + i2 + i3) * (1 + 1e-9):
        note = phrase("{moments}. No real body has these moments", moments=note)
    if damping:
        note = phrase("{moments}. Damping, ε = {damping:g}, is exaggerated", moments=note, damping=damping)
    momentum = r"\mathbf h = I\mathbf\omega" + (r" + \mathbf\ell" if rotors else "")
    laws = [Equation(momentum, name="momentum-law"), Equation(LOSS if damping else EULER, name="law")]
    return Scene(
        system,
        omega=omega,
        duration=24,
        title="Sandbox",
        note=note,
        caption=caption,
        layers=["default", "readouts", *laws],
        elevation=32,
    )
