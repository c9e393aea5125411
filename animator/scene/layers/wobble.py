"""The wobble of ω about a principal axis, magnified until it can be seen."""

import math
from typing import NamedTuple

import numpy as np

from animator.analysis.measurements import Measurements, angle_between
from animator.analysis.number_text import figure
from animator.analysis.quantities import wobble_angle
from animator.checks import Array
from animator.drawing.primitives import Arrow, Curve
from animator.drawing.text import round_factor
from animator.physics import Gyrostat, State, Traits
from animator.scene.layers.items import Items, Label, Row
from animator.scene.layers.layer import Draw, Layer, Now
from animator.scene.layers.vectors import labelled_arrow
from animator.scene.stage import ORIGIN, Stage
from animator.scene.trails import Trail
from animator.words import phrase

UNSEEN = math.radians(5)  # A wobble below this leaves a polhode that the heads of the arrows cover.
DRAWN = math.radians(28)  # The most that a wobble is magnified to.
MOST_TURNS = 120  # More than these, seen from space, blur in a clip of a minute.
LENGTH = 1.25


class Wobble(NamedTuple):
    number: int  # Of the principal axis, from 0.
    axis: Array  # The end of it that ω is near, in body axes.
    angle: float  # The greatest between the two, in radians.
    rate: float  # At which ω circles it, in rad/s.


def wobble_of(system: Gyrostat, omega: Array) -> Wobble | None:
    """Return the linear wobble about the nearest principal axis, or None if that spin is not stable."""
    moments, axes = system.platform.moments, system.platform.axes
    parts = omega @ axes
    near = int(np.argmax(np.abs(parts)))
    others = [index for index in range(3) if index != near]
    gaps = moments[near] - moments[others]
    if not parts[near] or gaps.prod() <= (1e-9 * moments[near]) ** 2:
        return None
    # The path is the ellipse on which Σ I |gap| ω² is constant.
    weights = moments[others] * np.abs(gaps)
    widest = math.sqrt(weights @ parts[others] ** 2 / weights.min())
    spin = abs(parts[near])
    rate = spin * math.sqrt(gaps.prod() / moments[others].prod())
    return Wobble(near, axes[:, near] * np.sign(parts[near]), math.atan2(widest, spin), rate)


def hidden_wobble(system: Gyrostat, traits: Traits, omega: Array, duration: float) -> bool:
    """Tell whether a wobble needs magnifying: it is too small to see, or far slower than the spin."""
    disturbed = any(sphere.omega is not None for sphere in traits.spheres)
    if disturbed or _unsuited(system, traits) or not (wobble := wobble_of(system, omega)):
        return False
    moments = system.platform.moments
    if traits.dissipates and moments[wobble.number] < moments.max():
        return False  # It grows into a tumble.
    return 1e-8 < wobble.angle < (DRAWN if slow_wobble(system, omega, duration) else UNSEEN)


def slow_wobble(system: Gyrostat, omega: Array, duration: float) -> bool:
    """Tell whether the wobble is so much slower than the spin that it is best seen from the body."""
    wobble, spin = wobble_of(system, omega), math.hypot(*omega)
    return wobble is not None and spin * duration > math.tau * MOST_TURNS and wobble.rate < spin / 5


def _magnification(tangent: float) -> int:
    """Return the greatest round factor that keeps the drawn angle below DRAWN."""
    return round_factor(math.tan(DRAWN) / tangent) if tangent > 1e-13 else 1


def _angle_text(angle: float) -> tuple[str, str]:
    degrees = math.degrees(angle)
    return (figure(degrees), "°") if degrees >= 0.01 else (f"{degrees * 3600:.2g}", "″")


def wobble(stage: Stage) -> Draw:
    axes, samples = stage.system.platform.axes, stage.samples.omega
    number = int(np.argmax(np.abs(samples[0] @ axes)))
    axis = axes[:, number] * math.copysign(1, samples[0] @ axes[:, number])
    across = np.eye(3) - np.outer(axis, axis)
    widest = math.radians(wobble_angle(Measurements(stage.motion), axis))
    factor, name = _magnification(math.tan(min(widest, DRAWN))), f"𝐞{'₁₂₃'[number]}"

    def tip(state: State) -> Array:
        drawn = state.omega + (factor - 1) * state.omega @ across
        return np.asarray(LENGTH * drawn / np.maximum(np.linalg.norm(drawn, axis=-1, keepdims=True), 1e-300))

    end = math.inf if stage.traits.periodic else stage.motion.duration
    trail = Trail(stage.motion, tip, stage.rate_in_body, 4.0, (stage.since, end))
    size, unit = _angle_text(widest)
    rows = {"size": Row(phrase("𝛚 from {axis}, at most", axis=name), size + unit, "", "omega", size + unit)}
    if factor > 1:
        rows["factor"] = Row(
            phrase("drawn magnified"), times := phrase("×{factor:,}", factor=factor), "", "text", times
        )
    # Magnified about the axis, h would seem to move in space. So it is drawn as it is.
    lean = "".join(_angle_text(math.radians(angle_between(stage.samples.body_momentum, axis).max())))
    true_h = {"h": Row(phrase("𝐡 from {axis}, not magnified", axis=name), lean, "", "h", lean)}

    def draw(now: Now) -> Items:
        points, strength = trail.until(now.state)
        head, pole = now.state.matrix @ points[-1], 1.15 * LENGTH * now.state.matrix @ axis
        sign = "" if axis @ axes[:, number] > 0 else "−"
        return {
            **labelled_arrow(head, "𝛚", "omega", 45, 9.0, stage.beside(head)),
            "path": Curve(points, "polhode", 5.0, now.pose, strength),
            "axis": Arrow(ORIGIN, pole, "axis", 3.4),
            "axis-label": Label(sign + name, pole, "axis", 30),
            **rows,
            **(true_h if factor > 1 and "h" in now.shown else {}),
        }

    return draw


def _unsuited(system: Gyrostat, traits: Traits) -> str | None:
    if traits.conserves == "momentum" and not system.rotors:
        return None
    return 'It needs a body with no rotor and no torque. Use "omega" and "polhode" instead.'


LAYERS = (Layer("wobble", wobble, objection=_unsuited),)
