"""How fast a motion plays when the scene does not say, and how long a loop of it is."""

import math
from collections.abc import Sequence

import numpy as np

from animator.errors import InputError
from animator.scene.stage import Stage
from animator.scene.story import Play
from animator.scene.timeline import Span, Timeline

# In rad/s. Real time is kept between these; outside them the eye sees only a blur, or nothing at all.
TOO_SLOW, TOO_FAST = 0.02, 60.0
COMFORTABLE = 4.0


def suitable_speed(stages: Sequence[Stage]) -> float:
    rate = max(stage.rate for stage in stages)
    duration = min(stage.motion.duration for stage in stages)
    if rate <= TOO_FAST and (rate >= TOO_SLOW or duration <= 120):
        return 1.0
    ideal = COMFORTABLE / rate
    power = 10.0 ** math.floor(math.log10(ideal))
    return min((power * factor for factor in (1, 2, 5, 10)), key=lambda speed: abs(math.log(speed / ideal)))


def loop_timeline(stages: Sequence[Stage], speed: float, caption: str) -> Timeline:
    periods = [_period(stage) for stage in stages]
    if max(periods) - min(periods) > 1e-9 * max(periods):
        raise InputError("The panels have different periods, so no length closes them all. Leave out --loop.")
    period = periods[0]
    # Begin late enough for every trail to have its full length.
    periods_before = math.ceil(max(stage.longest_trail for stage in stages) / period)
    return Timeline([Span(Play(), 0.0, period / speed, speed)], caption, origin=periods_before * period)


def _period(stage: Stage) -> float:
    motion = stage.motion
    if motion.period:
        return motion.period
    if not stage.system.is_free:
        cause = "Under gravity, torques, damping or changing rotors the motion does not repeat"
    elif np.ptp(stage.samples.omega, axis=0).any():
        cause = "This motion lies on the separatrix and never returns"
    elif stage.peak_omega:
        return math.tau / stage.peak_omega
    else:
        return motion.duration
    raise InputError(f"{cause}, so no length closes it. Leave out --loop.")
