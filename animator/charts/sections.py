"""The energy and momentum surfaces cut by the three principal planes, from greatest to least energy."""

import math
from dataclasses import dataclass

import numpy as np

from animator.analysis.steady import SteadyState, steady_states
from animator.analysis.summary import Moment
from animator.analysis.words import SUBSCRIPTS
from animator.charts.curves import ellipse, fit, joined, track
from animator.charts.model import Chart, Line, Mark, Plot
from animator.checks import Array
from animator.physics import Motion, State


@dataclass(frozen=True, eq=False)
class _Space:
    """Coordinates in principal axes: scale × ω + shift."""

    symbol: str
    unit: str
    scale: Array
    shift: Array


def omega_sections(motion: Motion, start: Moment) -> Chart:
    return _sections(motion, start, _Space("ω", "rad/s", np.ones(3), np.zeros(3)))


def momentum_sections(motion: Motion, start: Moment) -> Chart:
    model = start.model
    return _sections(motion, start, _Space("ℎ", "N m s", model.moments, model.l @ model.axes))


def _sections(motion: Motion, start: Moment, space: _Space) -> Chart:
    model = start.model
    states = steady_states(model.moments, model.l @ model.axes, start.H)
    minor, middle, major = np.argsort(model.moments, kind="stable")
    # The first plane holds the spins of greatest and of least energy.
    planes = [sorted(pair) for pair in ((minor, major), (minor, middle), (middle, major))]

    def place(state: State) -> Array:
        return np.array(space.scale * (state.omega @ model.axes) + space.shift)

    path = None
    if not model.is_driven and motion.period is not None and motion.period <= motion.duration:
        path = track(motion, place, motion.period)[0]
    elif not model.is_driven and not model.is_damped:
        path = track(motion, place)[0]
    curves = [_curves(start, space, states, plane) for plane in planes]
    side = max(high - low for c in curves for line in c for low, high in map(fit, line.points.T)) / 1.16
    plots = []
    for plane, lines in zip(planes, curves, strict=True):
        if path is not None:
            lines.append(Line(path[:, plane], "polhode", "polhode"))
        everything = np.vstack([line.points for line in lines])
        x_range, y_range = (fit(values, least=side, margin=0.12) for values in everything.T)
        x_label, y_label = (f"{space.symbol}{SUBSCRIPTS[i]} ({space.unit})" for i in plane)
        plots.append(
            Plot(
                x_label,
                y_label,
                x_range,
                y_range,
                lines,
                marks=_marks(start, space, states, plane),
                equal=True,
                cursor=lambda state, plane=plane: place(state)[None, plane],  # type: ignore[misc]
            )
        )
    when = ", at the start" if model.is_driven or model.is_damped else ""
    return Chart(f"Sections in {'ω' if space.symbol == 'ω' else '𝐡'}-space{when}", plots)


def _curves(start: Moment, space: _Space, states: list[SteadyState], plane: list[int]) -> list[Line]:
    model = start.model
    I, l = model.moments, model.l @ model.axes

    def section(center: Array, radii: Array) -> list[Array]:
        """The cut through an ellipsoid given in ω-space; empty if the plane misses it."""
        center, radii = space.scale * center + space.shift, space.scale * radii
        normal = 3 - sum(plane)
        if abs(center[normal]) >= radii[normal]:
            return []
        return [ellipse(center[plane], radii[plane] * math.sqrt(1 - (center[normal] / radii[normal]) ** 2))]

    def energies(*levels: float) -> Array:
        return joined(cut for level in levels for cut in section(np.zeros(3), np.sqrt(2 * level / I)))

    least, greatest = states[0].energy, states[-1].energy
    omega = start.state.omega
    lines = [
        Line(energies(greatest), "muted", "greatest energy", dashed=True),
        Line(energies(least), "muted", "least energy", dashed=True),
        Line(
            energies(*{s.energy for s in states if s.verdict == "unstable"}), "unstable", "separatrix", True
        ),
        Line(joined(section(-l / I, start.H / I)), "momentum", "momentum"),
        Line(energies(float(omega @ model.inertia @ omega) / 2), "energy", "energy"),
    ]
    return [line for line in lines if len(line.points)]


def _marks(start: Moment, space: _Space, states: list[SteadyState], plane: list[int]) -> list[Mark]:
    """The permanent rotations that lie in the plane, where the two sections touch."""
    model = start.model
    marks = []
    for state in states:
        point = space.scale * (state.h - model.l @ model.axes) / model.moments + space.shift
        if abs(point[3 - sum(plane)]) <= 1e-9 * math.hypot(*point):
            marks.append(Mark(tuple(point[plane]), state.verdict.role))
    return marks
