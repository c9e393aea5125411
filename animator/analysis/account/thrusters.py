"""How often the thrusters fire, and what becomes of the motion meanwhile."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.control_axis import ControlAxis
from animator.analysis.facts import CAUSE, PIECE, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import ROUNDING, Measurements, sizes
from animator.analysis.paths import named
from animator.physics import Motion
from animator.physics.models.switching.thruster import thrusters_of
from animator.physics.motions.firings import firings_of

CYCLES = 2  # So many whole cycles at the end must be alike, within this share:
ALIKE = 0.02
MOST_LISTED = 8  # With more thrusters at work, only the total is told.


def facts(seen: Measurements) -> Iterator[Fact]:
    if not (thrusters := thrusters_of(seen.motion.traits)):
        return
    firings = firings_of(seen.motion)
    used = {i: each for i, each in enumerate(firings) if len(each.starts)}
    if not used:
        yield Fact("never_fires", rank=20)
        return
    count = sum(len(each.starts) for each in used.values())
    impulses = {i: thrusters[i].force * each.seconds for i, each in used.items()}
    if len(used) > 1:
        yield Fact("all_fire", {"count": count, "impulse": sum(impulses.values())}, CAUSE + 1)
    for i, each in used.items() if len(used) <= MOST_LISTED else ():
        values = {"number": i + 1, "count": len(each.starts), "seconds": each.seconds, "impulse": impulses[i]}
        yield Fact("fires", values, CAUSE + 1 if len(used) == 1 else 6)
    if (last := max(each.ends[-1] for each in used.values())) < seen.motion.duration:
        yield Fact("last_firing", time=float(last), rank=1)
    if seen.rotors_change and is_dump(seen.motion):
        quantity, floor = Quantity("rotor_momentum", "N m s"), 100 * ROUNDING * seen.momentum_scale
        yield History(seen, quantity, lambda state: sizes(state.rotor_momentum), floor).fact(PIECE)
    # If wheels hold the attitude, a firing only disturbs it.
    if not seen.motion.traits.targets:
        yield from _limit_cycle(seen)


def is_dump(motion: Motion) -> bool:
    """Return whether the wheels end with far less momentum than they had, and the whole craft too."""
    states = motion.at(np.linspace(0, motion.duration, 400))
    wheels, whole = sizes(states.rotor_momentum), sizes(states.momentum)
    peak = int(wheels.argmax())
    return bool(wheels[-1] < 0.7 * wheels[peak] and whole[peak] - whole[-1] > (wheels[peak] - wheels[-1]) / 2)


def last_cycle(motion: Motion, control: ControlAxis) -> tuple[float, float] | None:
    """Return the start and the end of the last whole cycle, if the motion ends in a limit cycle."""
    starts = max((control.firings[i].starts for i in control.thrusters), key=_latest, default=np.empty(0))
    if len(starts) <= CYCLES:
        return None
    starts = starts[-CYCLES - 1 :]
    periods, points = np.diff(starts), control(motion.at(np.linspace(starts[0], motion.duration, 400)))
    alike = np.ptp(periods) < ALIKE * periods[-1] and motion.duration - starts[-1] < 1.05 * periods[-1]
    returns = (np.ptp(control(motion.at(starts)), axis=0) <= ALIKE * np.ptp(points, axis=0)).all()
    return (starts[-2], starts[-1]) if alike and returns and np.ptp(points[:, 0]) < 120 else None


def _latest(starts: np.ndarray) -> float:
    return float(starts[-1]) if len(starts) > CYCLES else -1.0


def _limit_cycle(seen: Measurements) -> Iterator[Fact]:
    control = ControlAxis(seen.motion)
    if cycle := last_cycle(seen.motion, control):
        angles = control(seen.motion.at(np.linspace(*cycle, 2000)))[:, 0]
        values = {"period": cycle[1] - cycle[0], "angle": np.ptp(angles), "axis": named(seen, control.axis)}
        yield Fact("limit_cycle", values, PIECE + 1, replaces=("spin_axis",))
