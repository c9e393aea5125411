"""Paths laid flat: the herpolhode in its plane, and the vertical on its sphere in the body."""

import math

import numpy as np

from animator.analysis.heavy import across
from animator.analysis.summary import Moment
from animator.analysis.words import SUBSCRIPTS
from animator.charts.curves import against_time, ellipse, fit, times, track
from animator.charts.histories import angle_between
from animator.charts.model import Chart, Line, Mark, Plot
from animator.checks import Array
from animator.physics import Motion, State


def herpolhode(motion: Motion, start: Moment) -> Chart:
    model, normal = start.model, start.momentum / start.H
    plane = across(normal)

    def in_world(state: State) -> Array:
        return np.array(np.einsum("...ij,...j", state.matrix, state.omega))

    points, note = track(motion, lambda state: in_world(state) @ plane.T)
    rigid = not model.system.rotors or not (model.l.any() or model.is_driven)
    radii = motion.herpolhode_radii if rigid and not model.is_damped else None
    lines = [
        Line(ellipse((0, 0), (r, r)), "plane", dashed=True) for r in (() if radii is None else radii) if r
    ]
    lines.append(Line(points, "herpolhode"))
    rate = math.hypot(*start.state.omega)
    reach = 1.15 * max(*(np.hypot(*line.points.T).max() for line in lines), 1e-6 * rate) or 1.0
    plots = [
        Plot(
            "ω across 𝐡 (rad/s)",
            "ω across 𝐡 (rad/s)",
            (-reach, reach),
            (-reach, reach),
            lines,
            marks=[Mark((0.0, 0.0), "h", "𝐡"), Mark(tuple(points[0]), "omega", "start")],
            equal=True,
            cursor=lambda state: in_world(state)[None] @ plane.T,
            title=note,
        )
    ]
    if rigid and not model.is_damped:
        return Chart("The herpolhode", plots)

    # Here the path is not flat, and hiding its height would suggest a fixed plane that does not exist.
    def height(state: State) -> Array:
        return in_world(state) @ normal[:, None]

    states = motion.at(times(motion.duration))
    y_range = fit(height(states), least=1e-4 * rate)
    plots.append(against_time(motion, states, height, [("herpolhode", "")], "ω along 𝐡 (rad/s)", y_range))
    return Chart("The path of ω, seen along 𝐡", plots)


def k_track(motion: Motion, start: Moment) -> Chart:
    """An azimuthal equidistant map, so that distance from the centre is the true angle."""
    states = motion.at(times(motion.duration))
    mean = states.matrix[:, 2].mean(axis=0)
    if start.is_near and start.nearest.up is not None:
        center, mark = (
            start.nearest.up,
            Mark((0.0, 0.0), start.nearest.verdict.role, start.nearest.verdict.words),
        )
    else:
        center = mean / math.hypot(*mean) if mean.any() else start.state.matrix[2]
        mark = Mark((0.0, 0.0), "muted", "mean")
    plane = across(center)

    def on_map(state: State) -> Array:
        k = state.matrix[..., 2, :]
        flat = k @ plane.T
        bearing = np.arctan2(flat[..., 1], flat[..., 0])
        return np.stack([np.cos(bearing), np.sin(bearing)], axis=-1) * angle_between(k, center)[..., None]

    points, note = track(motion, on_map)
    side = max(float(np.ptp(np.vstack([points, [0, 0]]), axis=0).max()), 0.01)
    x_range, y_range = (fit(values, 0.0, least=side, margin=0.14) for values in points.T)
    the_map = Plot(
        "offset (°)",
        "offset (°)",
        x_range,
        y_range,
        [Line(points, "gravity")],
        marks=[mark, Mark(tuple(points[0]), "text", "start")],
        equal=True,
        cursor=lambda state: on_map(state)[None],
        title=note,
    )
    curves = [(f"axis-{i + 1}", f"𝑘{SUBSCRIPTS[i]}") for i in range(3)]
    parts = against_time(motion, states, lambda s: s.matrix[..., 2, :], curves, "𝐤 in body axes", (-1.1, 1.1))
    return Chart("The vertical 𝐤, seen from the body", [the_map, parts])
