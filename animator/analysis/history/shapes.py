"""Chooses the sentence for a curve, and measures the values that it needs. See text/history.py.

A verb such as "rises" or "oscillates" is used only if it is true of the whole run. A curve that fits no verb
is told by its range in each quarter of the run, which hides no trend and suggests none.
"""

from itertools import pairwise

import numpy as np

from animator.analysis.facts import Item, digits_to_tell
from animator.analysis.history.curve import Curve
from animator.analysis.history.one_way import one_way, rings_down
from animator.analysis.history.readings import Shape, Values, alike, band_during, bands, reading
from animator.analysis.history.stages import MOST_STAGES, Stage, hides_a_jump, stages_of
from animator.analysis.history.swings import RIPPLE
from animator.analysis.number_text import figure


def shape_of(curve: Curve) -> Shape:
    if curve.is_constant:
        return "stays", {"value": reading(curve, curve.first, 3)}
    if not curve.sense and curve.span < 1e-3 * min(abs(curve.low), abs(curve.high)):
        return "stays_near", {"value": reading(curve, (curve.low + curve.high) / 2, 4)}
    if curve.seen.repeats:
        return "varies", bands(curve, 1)[0]
    if _folds(curve):
        return _quarters(curve)
    return one_way(curve) or _swinging(curve) or _in_stages(curve) or _quarters(curve)


def _folds(curve: Curve) -> bool:
    """Say whether this is an angle between two directions that passes 180°. It then only seems to go back."""
    return curve.quantity.name in ("error", "last_error") and curve.high > 179 and curve.swings.count > 0


def _swinging(curve: Curve) -> Shape | None:
    swings = curve.swings
    if rings_down(curve):
        sign = np.sign(swings.extremes[0] - curve.last)
        turn = sign * curve.seen.greatest(lambda state: sign * curve.measure(state), curve.since)
        away = curve.times[np.abs(curve.values - curve.last) > RIPPLE * curve.span][-1]
        when = curve.seen.first_time(
            lambda state: np.abs(curve.measure(state) - curve.last) <= RIPPLE * curve.span, away
        )
        values = {"first": curve.first, "turn": turn, "last": curve.last}
        return "rings_down", {name: reading(curve, v) for name, v in values.items()} | {"when": when}
    if swings.drift or not swings.fill_the_run:
        return None
    # A size that passes through zero repeats twice in each period of the motion.
    if swings.period and not 0 <= curve.low < 0.05 * curve.span:
        return "oscillates", bands(curve, 1)[0] | {"period": swings.period}
    return "varies", bands(curve, 1)[0]


def _in_stages(curve: Curve) -> Shape | None:
    if curve.swings.count > MOST_STAGES - 2 or curve.swings.are_ripples:
        return None
    stages = stages_of(curve)
    if not 2 < len(stages) <= MOST_STAGES or hides_a_jump(curve, stages):
        return None
    times = sorted({time for stage in stages for time in stage[1:3]})
    gaps = [digits_to_tell(*two) - 1 for two in pairwise(times) if two[1] - two[0] > 1e-4 * two[1]]
    digits = max([3, *gaps])
    # A small turn must not read as no change at all.
    steps = [digits_to_tell(a.value, b.value) - 1 for a, b in pairwise(stages)]
    value_digits = max(digits_to_tell(curve.low, curve.high), *steps)
    items = [_item(curve, stage, digits, value_digits) for stage in stages]
    return f"stages_{len(items)}", dict(zip("abcde", items, strict=False))


def _item(curve: Curve, stage: Stage, digits: int, value_digits: int) -> Item:
    value = reading(curve, stage.value, value_digits, is_extreme=stage.kind == "turn")
    if stage.kind == "end":
        return Item("value", {"value": value})
    if stage.kind == "turn":
        return Item("at", {"value": value, "when": stage.start}, digits)
    if stage.start == curve.since:
        return Item(f"{stage.kind}_until", {"value": value, "stop": stage.stop}, digits)
    if stage.stop == curve.times[-1]:
        return Item(f"{stage.kind}_from", {"value": value, "start": stage.start}, digits)
    if stage.kind == "near":
        # One value would hide that the quantity may change tenfold, if it is near zero.
        return Item(
            "near",
            band_during(curve, stage.start, stage.stop) | {"start": stage.start, "stop": stage.stop},
            digits,
        )
    return Item("hold", {"value": value, "start": stage.start, "stop": stage.stop}, digits)


def _quarters(curve: Curve) -> Shape:
    parts = bands(curve, 4)
    if min(band["high"].value - band["low"].value for band in parts) > 0.95 * curve.span and not _folds(
        curve
    ):
        return "varies", bands(curve, 1)[0]
    # With nothing to damp or drive them, swings that shrink or grow may be half of a beat.
    growth = 0 if _folds(curve) or curve.seen.is_undamped else curve.swings.growth
    kind = {1: "quarters_grow", -1: "quarters_shrink", 0: "quarters"}[growth]
    return kind, dict(zip("abcd", (_range(curve, band) for band in alike(curve, parts)), strict=True))


def _range(curve: Curve, band: Values) -> Item:
    """Give a band that is too narrow to show as one value."""
    low, high = band["low"], band["high"]
    size = max(abs(low.value), abs(high.value))
    is_level = high.value - low.value <= max(1e-3 * min(curve.span, size), curve.floor)
    is_level = is_level or figure(low.value, low.digits) == figure(high.value, high.digits)
    if not is_level and size >= 1e-5 * curve.span:
        return Item("range", band)
    value = reading(curve, (low.value + high.value) / 2, high.digits if size > 0.1 * curve.span else None)
    return Item("value", {"value": value._replace(is_tiny=bool(value.value) and not is_level)})
