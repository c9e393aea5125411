"""What a body did on a table: whether it slipped, where it went, and whether it rose, reversed or fell."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import CAUSE, PIECE, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between, sizes
from animator.analysis.paths import named
from animator.analysis.quantities import RIGHT_ANGLE, tilt_of
from animator.analysis.table_motion import BEND, TableMotion, ground_speed, vertical_spin
from animator.checks import Array
from animator.physics import State
from animator.physics.models.table.friction import FALLS_FLAT, JAMS, LIFTS_OFF, ROLLS, SLIPS
from animator.physics.models.table.table import OnTable
from animator.physics.motion import events_of

_ENDINGS = {LIFTS_OFF: "table_lifts_off", JAMS: "table_jams", FALLS_FLAT: "table_falls_flat"}
# These are the words for a body in flight. On a table they would suggest a theory that does not hold.
_IN_FLIGHT = ("spin_axis", "attitude", "momentum", "momentum_in_space", "slews_about_axis")
_BENDS = ("table_bends_left", "table_bends_right")
_NO_SPEED = 1e-8  # Of a typical speed. Anything less is the solver's error.


def facts(seen: Measurements) -> Iterator[Fact]:
    if not seen.motion.traits.of(OnTable):
        return
    found = TableMotion(seen)
    size, g = found.surface.size, found.table.g
    least = _NO_SPEED * max(size * seen.rate, (g * size) ** 0.5, ground_speed(seen.states).max())
    for event in events_of(seen.motion):
        if event.kind in _ENDINGS:
            yield Fact(_ENDINGS[event.kind], rank=PIECE + 9, time=event.time)
    yield from _height(found)
    yield from _tilt(found) if found.surface.disc_axis is None else _lean(found, found.surface.disc_axis)
    yield from _spin(found)
    yield from _slipping(found, least)
    yield from _travel(found, least)
    yield _normal_force(found)


def _height(found: TableMotion) -> Iterator[Fact]:
    size = found.surface.size
    height = History(found.seen, Quantity("height", "m"), lambda state: state.position[..., 2], 1e-6 * size)
    if not height.is_constant:
        yield height.fact(height.rank(size) if height.drifts else 11)


def _tilt(found: TableMotion) -> Iterator[Fact]:
    if found.axis is None:
        return
    axis, semi_axes = named(found.seen, found.axis), found.surface.semi_axes
    tilt = tilt_of(found.seen, axis)
    if found.turned_over is not None:
        kind = "table_turns_over" if found.ends_upside_down else "table_turns_over_and_back"
        yield Fact(kind, {"axis": axis, "when": found.turned_over}, PIECE + 8)
    if np.sort(semi_axes)[1] < 0.99 * semi_axes.max():
        long = found.surface.part.axes[:, semi_axes.argmax()]
        upright = 90 - np.abs(90 - angle_between(found.states.matrix[:, 2], long))
        since = found.seen.late_start()
        if upright[0] > 45 and upright[found.states.time >= since].max() < 20:
            yield Fact("table_stands_up", rank=PIECE + 8)
    # A body that rolls along brings each of its axes up and down, and a rocking one has its angle told.
    if found.seen.fixed_axis is None or found.seen.is_still:
        spins = abs(vertical_spin(found.seen.first)) > 0.7 * sizes(found.seen.first.omega)
        if spins and tilt.drifts and tilt.span > 30:
            yield tilt.fact(PIECE + 6.5)
        else:
            is_news = not found.travels or (tilt.drifts and tilt.swings.count > 2)
            yield tilt.fact(tilt.rank(RIGHT_ANGLE / 2) + 20 * (tilt.span > 5) if is_news else 11)


def _lean(found: TableMotion, axis: Array) -> Iterator[Fact]:
    """A leaning disc's rolling gives ω an upward part, so the turning of its plane is told instead."""
    seen, heights = found.seen, found.states.matrix[:, 2] @ axis
    raised = axis * np.sign(heights[np.argmax(np.abs(heights) > 1e-6)] or 1.0)

    def lean(state: State) -> Array:
        return 90 - angle_between(state.matrix[..., 2, :], raised)

    def heading_rate(state: State) -> Array:
        sine = state.matrix[..., 2, :] @ axis
        return np.asarray((vertical_spin(state) - sine * (state.omega @ axis)) / (1 - sine * sine))

    leans = History(seen, Quantity("lean", "°"), lean, NO_ANGLE)
    if not leans.is_zero:
        yield leans.fact(PIECE + 6 if leans.drifts and leans.span > 10 else PIECE + 1)
    heading = History(seen, Quantity("heading_rate", "rad/s"), heading_rate, 100 * seen.rate_floor)
    if not heading.is_zero:
        yield heading.fact(11 if found.travels else PIECE)


def _spin(found: TableMotion) -> Iterator[Fact]:
    seen = found.seen
    if found.surface.disc_axis is not None or seen.is_steady:
        return
    if times := found.reversals:
        yield Fact("table_reverses", {"count": len(times), "when": times[0]}, PIECE + 7)
    spin = History(seen, Quantity("vertical_spin", "rad/s"), vertical_spin, seen.rate_floor)
    is_wheel = found.travels and np.ptp(found.surface.semi_axes) > 0
    if max(spin.high, -spin.low) > (0.7 if is_wheel else 0.1) * seen.rate and seen.fixed_axis is None:
        is_mostly_spin = (np.abs(spin.values) > 0.95 * sizes(found.states.omega)).all()
        rank = 11 if found.travels else max(spin.rank(seen.rate), 40) + 20 * bool(times)
        yield spin.fact(rank, ("rate",) if is_mostly_spin else ())


def _slipping(found: TableMotion, least: float) -> Iterator[Fact]:
    seen = found.seen
    changes = [event for event in events_of(seen.motion) if event.kind in (SLIPS, ROLLS)]
    if len(changes) == 2 and changes[0].time == 0:
        until = changes[1].time
        speed = float(ground_speed(seen.motion.at(until)))
        values = {"until": until, "speed": speed if speed > least else 0.0}
        yield Fact("table_slips_until", values, PIECE + 4 if found.travels else CAUSE + 6)
        if found.travels and (bend := found.bend(until)) and abs(found.bend() - bend) < BEND:
            kind = "table_hooks_left" if bend > 0 else "table_hooks_right"
            yield Fact(kind, {"until": until, "angle": abs(bend)}, PIECE + 6, replaces=_BENDS)
    elif any(event.time for event in changes):
        count = sum(event.kind == SLIPS for event in changes)
        yield Fact("table_slips_at_times", {"count": count}, CAUSE - 1)
        yield from (Fact(f"table_{event.kind}", time=event.time) for event in changes)
    elif sizes(seen.states.slip).max() > least:
        yield History(seen, Quantity("slip", "m/s"), lambda state: sizes(state.slip), least).fact(CAUSE - 1)
    elif not seen.is_still:
        yield _rolling(seen)


def _rolling(seen: Measurements) -> Fact:
    if any(event.kind == LIFTS_OFF for event in events_of(seen.motion)):
        return Fact("table_never_slips", rank=CAUSE - 1)
    needed = seen.greatest(lambda state: sizes(state.contact_force[..., :2]) / state.contact_force[..., 2])
    if needed < 1e-8:
        return Fact("table_never_slips", rank=CAUSE - 1)
    return Fact("table_grips", {"friction": needed}, CAUSE - 1)


def _travel(found: TableMotion, least: float) -> Iterator[Fact]:
    seen = found.seen
    if ground_speed(seen.states).max() <= least:
        yield Fact("table_stays", rank=16)
        return
    farthest = seen.greatest(lambda state: sizes(state.position[..., :2]))
    # The length of many small loops is no journey.
    if found.distance > 3 * farthest and (not found.travels or _wanders(found, farthest)):
        yield Fact("table_stays_near", {"distance": farthest}, rank=16)
        return
    net = float(sizes(seen.last.position[:2]))
    values = {"distance": found.distance, "net": net if net > least * seen.seconds else 0.0}
    yield Fact("table_travels", values, PIECE + 3 if found.travels else CAUSE)
    yield History(seen, Quantity("speed", "m/s"), ground_speed, 100 * least).fact(CAUSE - 2)
    if (when := found.turns_back) is not None:
        yield Fact(
            "table_turns_back" if found.leaves_a_line else "table_comes_back", {"when": when}, PIECE + 7
        )
    if found.travels and abs(bend := found.bend()) > 360:
        kind = "table_circles_left" if bend > 0 else "table_circles_right"
        yield Fact(kind, {"turns": abs(bend) / 360}, PIECE + 5)
    elif found.travels and bend:
        yield Fact(_BENDS[bend < 0], {"angle": abs(bend), "distance": found.distance}, PIECE + 5)


def _wanders(found: TableMotion, farthest: float) -> bool:
    """Say whether a path that is long for its reach is anything but a few wide circles."""
    loops = max(abs(found.bend()) / 360, 1.0)
    return not 1.5 < found.distance / loops / farthest < 8


def _normal_force(found: TableMotion) -> Fact:
    weight = (found.seen.motion.system.platform.mass or 0.0) * found.table.g
    quantity = Quantity("normal_force", "N")
    force = History(found.seen, quantity, lambda state: state.contact_force[..., 2], 1e-6 * weight)
    if force.is_constant:
        return Fact("table_bears_weight", {"weight": weight}, rank=5, replaces=_IN_FLIGHT)
    return force.fact(5, _IN_FLIGHT)
