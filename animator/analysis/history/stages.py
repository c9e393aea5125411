"""Divides a curve with few turning points into stages. From each stage to the next it goes one way."""

from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from animator.analysis.history.curve import Curve
from animator.analysis.history.swings import RIPPLE
from animator.checks import Array

MOST_STAGES = 5
_EXACT = 1e-6  # Of the range. A quantity that changes less is held.
_MOST = 0.1  # Of a move. With only so much left, the quantity is most of the way.
_SHORTEST = 0.04  # Of the run. A shorter hold is not told,
_SHORTEST_END = 0.15  # nor a shorter time near the first or the last value.


class Stage(NamedTuple):
    """A value, and the times between which the quantity has it: exactly, or nearly."""

    value: float
    start: float
    stop: float
    kind: Literal["end", "turn", "hold", "near"]


def stages_of(curve: Curve) -> list[Stage]:
    """Return the start, each turning point, each hold between them, and the end."""
    last = len(curve.values) - 1
    places = [0, *curve.times.searchsorted(curve.swings.times).tolist(), last]
    holds, flat = (_middles_of_holds(curve, share) for share in (2.5e-3, 1e-4))
    stages = [_stage_at(curve, index, holds, flat) for index in places]
    for index in holds:
        time = curve.times[index]
        if not any(_is_within(curve, stage, time, curve.values[index]) for stage in stages):
            stages.append(_stage_at(curve, index, [], []))
    return sorted(stages, key=_middle)


def hides_a_jump(curve: Curve, stages: list[Stage]) -> bool:
    """Say whether a long way between two stages is half done at once, or only at the last moment."""
    for before, after in pairwise(stages):
        seconds = after.start - before.stop
        if seconds > 0.25 * (curve.times[-1] - curve.times[0]):
            edges = before.stop + seconds * np.array([0, 0.05, 0.95, 1])
            moves = np.abs(np.diff(np.interp(edges, curve.times, curve.values)))
            if max(moves[0], moves[2]) > 0.5 * moves.sum():
                return True
    return False


def _middle(stage: Stage) -> float:
    return (stage.start + stage.stop) / 2


def _is_within(curve: Curve, stage: Stage, time: float, value: float) -> bool:
    """Say whether the curve stays near this stage's value all the way from the stage to this time."""
    between = (curve.times >= min(stage.start, time)) & (curve.times <= max(stage.stop, time))
    is_inside = stage.start <= time <= stage.stop
    return is_inside or bool(
        np.abs(np.append(curve.values[between], value) - stage.value).max() <= _MOST * curve.span
    )


def _middles_of_holds(curve: Curve, share: float) -> list[int]:
    """Return a sample in each stretch where no fiftieth of the run changes by this share of the range."""
    length = (curve.times[-1] - curve.times[0]) / 50
    edges = curve.times.searchsorted(curve.times[0] + length * np.arange(50))
    widths = np.maximum.reduceat(curve.values, edges) - np.minimum.reduceat(curve.values, edges)
    level = np.flatnonzero(np.diff(np.pad(widths < share * curve.span, 1))).reshape(-1, 2)
    return [int(edges[(start + stop) // 2]) for start, stop in level if stop - start >= 4]


def _stage_at(curve: Curve, index: int, holds: list[int], flat: list[int]) -> Stage:
    """Return the stage round one sample. `holds` are in nearly level stretches, and `flat` in level ones."""
    value = float(curve.values[index])
    # A small turn after a great move must not be lost in what is near the value beside that move.
    move, seconds = _least_leg(curve, index, holds)
    near = RIPPLE * min(curve.span, 5 * move)
    held = min(max(_EXACT * curve.span, curve.floor), near / 40)
    exact, close, loose = (np.ptp(_stretch(curve, index, gap)) for gap in (held, near / 20, near))
    # A quantity that only tends to a value takes longer over the last thousandth than over the last 2%.
    approach = close - exact - 2 * np.diff(curve.times).max()
    if exact > max(_SHORTEST * np.ptp(curve.times), 0.3 * loose) and approach < 0.5 * (loose - close):
        return Stage(value, *_refined(curve, value, _stretch(curve, index, held), held), "hold")
    if index in (0, len(curve.values) - 1):
        # The end is told by when it is mostly reached, but the start only while very little happens.
        return _end(curve, index, _MOST * move if index else near, seconds)
    return _nearly_level(curve, index, move, near, flat) or _turn(curve, index, held)


def _least_leg(curve: Curve, index: int, holds: list[int]) -> tuple[float, float]:
    """Return the lesser move, and the shorter time, from a sample to the stages beside it."""
    value, time = curve.values[index], curve.times[index]
    apart = [hold for hold in holds if abs(curve.values[hold] - value) > _MOST * curve.span]
    places = np.sort([0, *curve.times.searchsorted(curve.swings.times), *apart, len(curve.times) - 1])
    beside = np.r_[places[curve.times[places] < time][-1:], places[curve.times[places] > time][:1]]
    return float(np.abs(curve.values[beside] - value).min()), float(np.abs(curve.times[beside] - time).min())


def _end(curve: Curve, index: int, gap: float, leg_seconds: float) -> Stage:
    value, time, stretch = float(curve.values[index]), float(curve.times[index]), _stretch(curve, index, gap)
    if np.ptp(stretch) > max(_SHORTEST_END * np.ptp(curve.times), 0.4 * leg_seconds):
        return Stage(value, *_refined(curve, value, stretch, gap), "near")
    return Stage(value, time, time, "end")


def _nearly_level(curve: Curve, index: int, move: float, near: float, flat: list[int]) -> Stage | None:
    value, wide, least = float(curve.values[index]), _MOST * move, 2 * _SHORTEST * np.ptp(curve.times)
    inner, outer, tight, loose = (_stretch(curve, index, gap) for gap in (wide / 2, wide, near / 4, near))
    # A level with ripples, or with a slight slope, is left as abruptly as a hold is.
    if np.ptp(inner) > max(0.82 * np.ptp(outer), least):
        return _level(curve, value, inner, wide / 2)
    # A smooth peak is near its value twice as long within 2% as within 0.5%. A level is not.
    is_level = (
        np.ptp(tight) > max(0.65 * np.ptp(loose), least) or curve.times[index] not in curve.swings.times
    )
    # A small jump at the end of a hold is no peak.
    if is_level or any(loose[0] <= curve.times[hold] <= loose[1] for hold in flat):
        return _level(curve, value, loose, near)
    return None


def _turn(curve: Curve, index: int, held: float) -> Stage:
    value, exact = float(curve.values[index]), _stretch(curve, index, held)
    # A brief hold, as at a wheel's limit, is told by when it begins.
    if np.count_nonzero((curve.times >= exact[0]) & (curve.times <= exact[1])) > 5:
        arrival = _refined(curve, value, exact, held)[0]
        return Stage(value, arrival, arrival, "turn")
    sign = 1 if value >= curve.values[index - 1 : index + 2].mean() else -1
    when, peak = curve.seen.peak(lambda state: sign * curve.measure(state), *_around(curve, index))
    return Stage(sign * peak, when, when, "turn")


def _level(curve: Curve, value: float, stretch: Array, gap: float) -> Stage:
    """Return the stage of a stretch that is nearly level, without the steep ways into it and out of it."""
    inside = (curve.times >= stretch[0]) & (curve.times <= stretch[1])
    times, values = curve.times[inside], curve.values[inside]
    is_gentle = np.abs(np.diff(values)) * np.ptp(stretch) < 4 * gap * np.diff(times)
    first, last = np.flatnonzero(is_gentle)[[0, -1]] + (0, 1) if is_gentle.any() else (0, len(times) - 1)
    level = values[first : last + 1]
    if np.ptp(level) <= max(_EXACT * curve.span, curve.floor):
        return Stage(
            float(level[0]),
            *_refined(curve, level[0], times[[first, last]], np.ptp(level) + curve.floor),
            "hold",
        )
    return Stage(value, float(times[first]), float(times[last]), "near")


def _around(curve: Curve, index: int) -> tuple[float, float]:
    """Return the times of the turning points on either side of this one."""
    times, time = curve.swings.times, curve.times[index]
    return times[times < time].max(initial=curve.since), times[times > time].min(initial=curve.seen.seconds)


def _stretch(curve: Curve, index: int, gap: float) -> Array:
    """Return the first and the last time of the samples round one that stay within `gap` of its value."""
    away = np.flatnonzero(np.abs(curve.values - curve.values[index]) > gap)
    first, last = away[away < index].max(initial=-1) + 1, away[away > index].min(initial=len(curve.times)) - 1
    return curve.times[[first, last]]


def _refined(curve: Curve, value: float, stretch: Array, gap: float) -> tuple[float, float]:
    """Move each end of a stretch out to where the curve leaves it, between two samples."""
    beyond = curve.times.take(curve.times.searchsorted(stretch) + np.array([-1, 1]), mode="clip")
    grid = np.linspace(stretch, beyond, 101, axis=1)
    is_away = np.abs(curve.measure(curve.seen.motion.at(grid.ravel())) - value).reshape(grid.shape) > gap
    inside = np.where(is_away.any(axis=1), np.maximum(is_away.argmax(axis=1) - 1, 0), -1)
    return float(grid[0, inside[0]]), float(grid[1, inside[1]])
