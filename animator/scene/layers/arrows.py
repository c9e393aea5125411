"""The external torque, and an arrow for any vector function of the state."""

import math
from collections.abc import Callable
from operator import attrgetter

import numpy as np
from numpy.typing import ArrayLike

from animator.checks import Array, positive, vector
from animator.drawing.markup import plain
from animator.drawing.mesh import unit
from animator.drawing.primitives import placed
from animator.drawing.theme import check_color
from animator.errors import InputError, choose
from animator.physics import State
from animator.physics.models.joints.joint import Joint
from animator.physics.motion import events_of
from animator.physics.motions.firings import firings_of
from animator.physics.state_rows import each_state
from animator.scene.afterglow import afterglow, together
from animator.scene.layers.items import Items, Label, Row, faded
from animator.scene.layers.layer import Draw, Layer, Now
from animator.scene.layers.short_arrows import kept_readable
from animator.scene.layers.vectors import labelled_arrow
from animator.scene.stage import ORIGIN, Stage
from animator.scene.text_checks import checked_text
from animator.words import phrase

LONGEST = 1.15  # Enough to stand clear of the body.
PAST_H = 0.17  # Room for the label of h, beside a torque that lies along it.
POINTS: dict[str, Callable[[Stage, State], Array]] = {
    "origin": lambda stage, state: ORIGIN,
    "h": lambda stage, state: stage.momentum_scale * state.momentum,
    "omega": lambda stage, state: stage.omega_scale * state.matrix @ state.omega,
    "center-of-mass": Stage.center_of_mass,
}
_SCALES: dict[str, Callable[[Stage], float]] = {
    "h": lambda stage: stage.momentum_scale,
    "omega": lambda stage: stage.omega_scale,
    "length": lambda stage: 1.0,
}
# From a shaft to its label, given the vertical and the arrow.
_SIDES: dict[str, Callable[[Array, Array], Array]] = {
    "above": lambda up, span: math.hypot(*span) * up,
    "left": lambda up, span: np.cross(up, span),
    "right": lambda up, span: np.cross(span, up),
}


def Vector(
    label: str,
    value: Callable[[State], ArrayLike],
    *,
    frame: str = "body",
    tail: str | Joint | Callable[[State], ArrayLike] = "origin",
    scale: float | str = LONGEST,
    color: str = "trace",
    label_at: str = "tip",
    name: str | None = None,
) -> Layer:
    """A layer that draws a vector as an arrow. See docs/scenes.md, Layers.

    Parameters
    ----------
    label
        Its symbol or name.
    value
        A function of the state that returns three numbers, in any unit.
    frame
        The axes of those numbers: "body", as for state.omega, or "space", as for state.momentum.
    tail
        Where it starts: "origin", "center-of-mass", the tip of "h" or "omega", the parts of a Hinge or a
        Rail, or a function of the state in the axes and the unit of `value`, to draw vectors head to tail.
    scale
        The length at which its greatest value is drawn, where the body reaches about 1; "h" or "omega",
        to share the scale of that arrow; or "length", to draw the numbers as they are.
    color
        A CSS colour, or a role such as "omega".
    label_at
        "tip"; "above" the shaft; or "left" or "right" of it, as seen from above.
    name
        What a story calls it. By default its label.
    """
    label = checked_text(label, "label")
    if not callable(value):
        raise InputError(
            f"The vector {label!r} needs a function of the state, such as lambda state: state.omega."
        )
    in_body = choose("frame", frame, ("body", "space")) == "body"
    point = None if callable(tail) else _point(tail)
    size = choose("scale", scale, _SCALES) if isinstance(scale, str) else positive(scale, "scale")
    side = _SIDES.get(choose("label_at", label_at, ("tip", *_SIDES)))
    check_color(color)

    def checked(state: State, function: Callable[[State], ArrayLike] = value) -> Array:
        given = function(state)
        if in_body and given is vars(state).get("momentum", ORIGIN):
            raise InputError(f'The vector {label!r} is state.momentum, in world axes. Add frame="space".')
        return vector(given, f"The vector {label!r}")

    def in_world(state: State, function: Callable[[State], ArrayLike] = value) -> Array:
        return state.matrix @ checked(state, function) if in_body else checked(state, function)

    def build(stage: Stage) -> Draw:
        if isinstance(size, str):
            factor = _SCALES[size](stage)
        else:
            peak = _greatest(stage, lambda states: np.array([checked(s) for s in each_state(states)]))
            # Its unit is unknown, but this far below the motion's own sizes it can only be rounding.
            omega, h = stage.peak_omega, stage.peak_momentum
            factor = size / peak if peak > 1e-12 * min(omega, h, h * omega) else 0.0

        def draw(now: Now) -> Items:
            start = point(stage, now.state) if point else factor * in_world(now.state, tail)  # type: ignore[arg-type]
            span = factor * in_world(now.state)
            items = dict(_arrow(stage, start, span, label, color))
            if side and items:
                middle, aside = start + 0.55 * span, side(stage.up, span)
                # The label of a short arrow fades, since it would cover the arrow.
                opacity = min(16 * float(span @ span), 1.0)
                items["label"] = Label(label, middle + 0.06 * aside, color, 40, middle - aside, opacity)
            return items

        return draw

    return Layer(name or (label if plain(label) else "vector"), build, words=label)


def _point(tail: str | Joint) -> Callable[[Stage, State], Array]:
    if not isinstance(tail, Joint):
        return POINTS[choose("tail", tail, POINTS)]

    def center_of_parts(stage: Stage, state: State) -> Array:
        for index, link in enumerate(stage.moving.links if stage.moving else ()):
            if link.joint is tail:
                return placed(link.center, stage.link_poses(state)[index])
        raise InputError(f"A Vector starts at the {tail.name}, which is not among this system's joints.")

    return center_of_parts


def torque(stage: Stage) -> Draw:
    return _torque(stage, attrgetter("torque"), "𝛕", "|𝛕|", 42)


def applied_torque(stage: Stage) -> Draw:
    """Leave out the torques of gravity and of a support, which could swamp the one that a script applies."""
    return _torque(stage, attrgetter("applied_torque"), phrase("applied 𝛕"), phrase("applied |𝛕|"), 36)


def _torque(stage: Stage, value: Callable[[State], Array], label: str, size_label: str, size: float) -> Draw:
    peak = _greatest(stage, value)
    # Rounding, or the error of a derivative taken from samples, must not be drawn at full length.
    noise = (1e-12 if stage.traits.source == "simulated" else 1e-6) * stage.peak_momentum * stage.rate
    factor = _length(stage, value(stage.samples)) / peak if peak > noise else 0.0

    def draw(now: Now) -> Items:
        return _arrow(stage, ORIGIN, factor * now.state.matrix @ value(now.state), label, "torque", size)

    row, firings = Row(size_label, "", "N m", "torque", ""), firings_of(stage.motion)
    if not firings:
        return kept_readable(stage, draw, value(stage.samples), factor, row, 0.25)
    readable = kept_readable(stage, draw, value(stage.motion.at(_middles(stage))), factor, row, 0.25)
    any_fires = together(firings)

    def lingering(now: Now) -> Items:
        state, strength = afterglow(stage.motion, any_fires, now.state, now.speed)
        items = dict(readable(now))
        if state is now.state:
            return items
        earlier = readable(Now(state, now.shown, ORIGIN, now.speed))
        return items | {key: faded(item, strength) for key, item in earlier.items() if key != "length"}

    return lingering


def _length(stage: Stage, torques: Array) -> float:
    """A steady torque soon has h along it. It then reaches past h, or their labels would meet."""
    sizes, along = np.linalg.norm(torques, axis=1), unit(torques) * unit(stage.samples.body_momentum)
    shared = np.mean((along.sum(axis=1) > 0.85) & (sizes > 0.8 * sizes.max())) > 0.5
    return max(LONGEST, stage.style.momentum_length + PAST_H) if shared and stage.style.pointers else LONGEST


def _arrow(stage: Stage, tail: Array, span: Array, label: str, role: str, size: float = 42) -> Items:
    tip = tail + span
    start = tail if tail.any() or stage.style.clear_labels else stage.beside(tip)
    return labelled_arrow(tip, label, role, size, 7.0, start, tail)


def _greatest(stage: Stage, vectors: Callable[[State], Array]) -> float:
    """Return a vector's greatest length. A short pulse of torque is found even between the samples."""
    values = np.concatenate([vectors(stage.samples), vectors(stage.motion.at(_middles(stage)))])
    return float(np.hypot.reduce(values, axis=-1).max())


def _middles(stage: Stage) -> Array:
    """Return a time between each two switches or events."""
    end, planned = stage.motion.duration, (t for effect in stage.system.effects for t in effect.switches)
    switches = np.unique([0.0, end, *planned, *(event.time for event in events_of(stage.motion))])
    return np.asarray(((switches[1:] + switches[:-1]) / 2).clip(0.0, end))


LAYERS = (Layer("torque", torque),)
