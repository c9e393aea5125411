"""How a craft lies in its orbit's frame."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import Axis, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, Measure, Measurements, angle_between
from animator.analysis.paths import UP, named, narrowest, net_bearing, path_length, principal_axes, unwrapped
from animator.analysis.quantities import angle_of, arrival_of
from animator.checks import Array
from animator.physics import State

UPRIGHT = 85.0  # Degrees. An axis that tilts further is about to turn its other end to the planet.
RANK = 53
# A slow craft turns in space mostly because its orbit does, and its small h only follows its swings.
_IN_SPACE = (
    *("spin_axis", "attitude", "turn", "turns_only_about", "turns_to_and_fro", "turns_about_axis"),
    *("makes_turns_about", "turns_through", "makes_turns", "momentum_in_space", "momentum"),
)


def facts(seen: Measurements) -> Iterator[Fact]:
    orbit = seen.motion.traits.orbit
    if orbit is None:
        return

    def vertical(state: State) -> Array:
        return np.asarray(np.einsum("...j,...ji->...i", orbit.axes(state.time)[..., 0], state.matrix))

    yield Fact("orbits", {"seconds": seen.motion.duration, "period": orbit.period}, rank=2)
    # In a small part of an orbit, any slow body keeps some axis near the vertical.
    if seen.motion.traits.targets or (seen.seconds < orbit.period / 8 and seen.turned < 360):
        return
    axes = principal_axes(seen)
    if len(axes) < 3:  # Any line across an axis of symmetry is a principal axis too.
        axes += [Axis("direction", each) for each in seen.motion.system.platform.axes.T]
    starts_slowly = max(np.linalg.norm(seen.first.omega), seen.rate / 5) < 2 * orbit.turning_rate(0.0)
    is_slow = bool(starts_slowly) or seen.turned / 360 < 3 * seen.seconds / orbit.period
    normal = seen.states.matrix[:, 2]
    yield from _escape(seen, axes, vertical)
    if angle_between(normal, normal[0]).max() < NO_ANGLE:
        yield from _in_plane(seen, axes, vertical, is_slow)
    else:
        yield from _out_of_plane(seen, axes, vertical, is_slow)


def _period(seen: Measurements) -> float:
    orbit = seen.motion.traits.orbit
    assert orbit is not None
    return orbit.period


def _nearest(axes: list[Axis], directions: Array) -> tuple[Axis, float]:
    found = narrowest(axes, directions)
    assert found is not None
    return found


def _in_plane(seen: Measurements, axes: list[Axis], vertical: Measure, is_slow: bool) -> Iterator[Fact]:
    """Tell of a craft that turns only about the orbit's normal, so that one angle with a sign says it all."""
    up, normal = vertical(seen.states), seen.first.matrix[2]
    level = [axis for axis in axes if abs(axis.direction @ normal) < 1e-6] or [named(seen, up[0])]
    axis, farthest = _nearest(level, up)
    axis = axis if farthest < UPRIGHT else _nearest(level, up[:1])[0]
    behind = np.cross(axis.direction, normal)

    def angle(state: State) -> Array:
        return np.asarray(np.degrees(np.arctan2(vertical(state) @ behind, vertical(state) @ axis.direction)))

    orbit = seen.motion.traits.orbit
    assert orbit is not None
    relative = seen.states.omega @ normal - orbit.turning_rate(seen.states.time)
    measure = unwrapped(seen, angle, angle(seen.first) + np.degrees(seen.integral(relative)))
    pitch = History(seen, Quantity("planar_pitch", "°", {"axis": axis}), measure, NO_ANGLE)
    hidden = _IN_SPACE if is_slow else ()
    if pitch.is_zero:
        yield Fact("points_down", {"axis": axis}, RANK, replaces=_IN_SPACE)
    elif farthest > 90 and (capture := _capture(seen, level, vertical)):
        yield capture
        yield pitch.fact(RANK - 1, _IN_SPACE)
    elif pitch.span > 360 and pitch.sense and np.ptp(pitch.late) > 0.05 * pitch.span:
        values = {"axis": named(seen, normal * pitch.sense), "turns": abs(pitch.last - pitch.first) / 360}
        yield Fact("turns_in_pitch", values, RANK if is_slow else 20, replaces=hidden)
    else:
        if pitch.span > 360:
            yield Fact("goes_over_in_pitch", rank=RANK + 1)
        elif farthest < UPRIGHT and pitch.low < 0 < pitch.high and _keeps_swinging(pitch):
            yield _librates(seen, axis, lambda state: np.abs(measure(state)))
        yield pitch.fact(RANK - 1, _IN_SPACE)


def _escape(seen: Measurements, axes: list[Axis], vertical: Measure) -> Iterator[Fact]:
    """Tell when a craft that has been upright for half an orbit or more first turns over."""
    # A wide swing about another axis is no turning over.
    if _nearest(axes, vertical(seen.states))[1] < 90:
        return
    axis, gap = _nearest(axes, vertical(seen.first)[None])
    when = seen.first_time(lambda state: angle_between(vertical(state), axis.direction) > 90)
    if gap < 45 and when and when > _period(seen) / 2 and not _capture(seen, axes, vertical):
        yield Fact("escapes", {"axis": axis, "when": when}, RANK + 1.5, replaces=("faces_no_way",))


def _capture(seen: Measurements, axes: list[Axis], vertical: Measure) -> Fact | None:
    """Tell of a craft that turns over at first, and then keeps an axis upright for an orbit or more."""
    late = min(seen.late_start(), seen.seconds - _period(seen))
    # With nothing to damp or drive it, a tumbling craft only pauses.
    if late <= 0 or seen.is_undamped:
        return None
    axis, angle = _nearest(axes, vertical(seen.states)[seen.states.time >= late])
    if angle > UPRIGHT:
        return None
    arrival = arrival_of(seen, lambda state: angle_between(vertical(state), axis.direction), late, 45.0)
    return Fact("is_captured", {"axis": axis, **arrival}, RANK + 1, replaces=_IN_SPACE)


def _keeps_swinging(angle: History) -> bool:
    """Say whether an angle swings to the end without growing or dying away. Beats do so too."""
    halves = [
        np.ptp(half) for half in np.split(angle.values, [angle.times.searchsorted(angle.times[-1] / 2)])
    ]
    is_even = not angle.drifts or bool(min(halves) > 0.8 * angle.span)
    return angle.swings.count > 2 and angle.swings.go_on and not angle.swings.growth and is_even


def _librates(seen: Measurements, axis: Axis, angle: Measure) -> Fact:
    return Fact("librates", {"axis": axis, "angle": seen.greatest(angle)}, RANK, replaces=_IN_SPACE)


def _out_of_plane(seen: Measurements, axes: list[Axis], vertical: Measure, is_slow: bool) -> Iterator[Fact]:
    up, hidden = vertical(seen.states), _IN_SPACE if is_slow else ()
    (upright, farthest), (across, off_normal) = _nearest(axes, up), _nearest(axes, seen.states.matrix[:, 2])
    if is_slow and farthest < UPRIGHT and (farthest < 45 or path_length(up) > 4 * farthest):
        yield from _upright(seen, axes, upright, vertical)
    elif farthest > 90 and (capture := _capture(seen, axes, vertical)) and capture.values["angle"] < 60:
        yield capture
        yield angle_of(seen, "from_local_vertical", capture.values["axis"], vertical).fact(RANK)
    elif off_normal < 45:
        yield from _near_normal(seen, across, up, is_slow)
    elif farthest < 45:
        yield angle_of(seen, "from_local_vertical", upright, vertical).fact(30)
    elif not is_slow:
        return
    elif angle_between(up, up[0]).max() > 90:
        yield Fact("faces_no_way", rank=RANK, replaces=hidden[1:])
        start, gap = _nearest(axes, up[:1])
        if gap < 30:
            yield angle_of(seen, "from_local_vertical", start, vertical).fact(RANK - 1, hidden)
    else:
        yield angle_of(seen, "from_local_vertical", upright, vertical).fact(RANK, hidden)


def _near_normal(seen: Measurements, axis: Axis, up: Array, is_slow: bool) -> Iterator[Fact]:
    """Tell of a craft that keeps one axis near the orbit's normal, but none near the vertical."""
    angle = angle_of(seen, "from_normal", axis, lambda state: state.matrix[..., 2, :])
    yield angle.fact(RANK - 1 if is_slow else 46, ("tumbles", *(_IN_SPACE if is_slow else ())))
    precession = abs(net_bearing(seen.states.matrix @ axis.direction, UP) or 0.0)
    # An axis that cones about h may go round the normal too, but that is not the gravity gradient's doing.
    follows_h = abs(abs(net_bearing(seen.states.momentum, UP) or 0.0) - precession) < 0.1 * precession
    if not is_slow and follows_h and precession * np.sin(np.radians(angle.low)) > 3 * angle.span > 0:
        yield Fact("precesses_round_normal", {"axis": axis, "angle": precession}, 47)
    if abs(around := net_bearing(up, axis.direction) or 0.0) > 360:
        # In the body the vertical goes round against the body's own turning.
        sense = named(seen, -np.sign(around) * axis.direction)
        yield Fact("turns_in_pitch", {"axis": sense, "turns": abs(around) / 360}, RANK if is_slow else 5)
    elif is_slow and angle_between(up, up[0]).max() > 90:
        yield Fact("faces_no_way", rank=RANK)


def _upright(seen: Measurements, axes: list[Axis], axis: Axis, vertical: Measure) -> Iterator[Fact]:
    angle = angle_of(seen, "from_local_vertical", axis, vertical)
    # The craft may still turn far about the vertical. The axis that starts nearest the normal shows that.
    level = [each for each in axes if abs(each.direction @ axis.direction) < 0.5]
    across = _nearest(level, seen.states.matrix[:1, 2])[0]
    yawing = angle_of(seen, "from_normal", across, lambda state: state.matrix[..., 2, :])
    is_far, early = yawing.span > max(45, 1.5 * angle.high), yawing.values[yawing.times < seen.seconds / 2]
    grows = yawing.late.max() > max(2 * early.max(), 0.3 * angle.high, 100 * NO_ANGLE)
    if is_far and angle.high < 45:
        values = {"axis": axis, "angle": max(seen.greatest(angle.measure), NO_ANGLE)}
        yield Fact("turns_in_yaw", values, RANK + 1)
    if grows or (is_far and angle.high < 45):
        yield yawing.fact(RANK + 0.5)
    # Less than an orbit does not show whether a swing stays bounded.
    is_bounded = seen.seconds >= 0.99 * _period(seen) and not (is_far or grows)
    if angle.is_zero:
        yield Fact("points_down", {"axis": axis}, RANK, replaces=_IN_SPACE)
    elif is_bounded and angle.low < angle.high / 2 and _keeps_swinging(angle):
        yield _librates(seen, axis, angle.measure)
    else:
        yield angle.fact(RANK, _IN_SPACE)
    # Near a right angle the three stop being distinct, and further on they jump.
    if np.abs(np.asarray(seen.states.roll_pitch_yaw)).max() < np.radians(80):
        for index, name in enumerate(("roll", "pitch", "yaw")):
            part = History(seen, Quantity(name, "°"), _attitude_angle(index), NO_ANGLE)
            if not part.is_zero:
                yield part.fact(46 + part.span / 360 if part.drifts else 15)


def _attitude_angle(index: int) -> Measure:
    return lambda state: np.asarray(np.degrees(np.asarray(state.roll_pitch_yaw)[..., index]))
