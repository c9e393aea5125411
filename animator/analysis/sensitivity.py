"""Whether a run's later figures depend on digits of its start that nobody knows, as they do in chaos."""

import warnings

import numpy as np
from scipy.spatial.transform import Rotation

from animator.analysis.history.swings import turning_points
from animator.analysis.measurements import Measurements, sizes
from animator.errors import InputError
from animator.physics import simulate
from animator.physics.models.switching.thruster import thrusters_of
from animator.physics.models.table.table import OnTable
from animator.physics.traits import Applied

NUDGE = 1e-9
_SHOWS = 0.05  # Of the greatest rate.
_FEWEST_SWINGS = 12  # With fewer there is no time to magnify so small a change.
_MOST_SWINGS = 400  # The second run stops after so many, so that a long report does not take twice as long.


def time_to_part(seen: Measurements) -> float | None:
    """Return the time by which a second run, from a slightly changed start, has visibly another ω."""
    motion, first = seen.motion, seen.first
    traits = motion.traits
    # A user's law may remember its calls, and a second run would then spoil the first.
    has_law = traits.of(Applied) or traits.steered or thrusters_of(traits)
    # With no torque and no joints, the motion repeats or is damped into a steady spin.
    is_regular = traits.conserves == "momentum" and not traits.driven and not motion.system.joints
    if traits.source != "simulated" or is_regular or has_law or seen.is_steady:
        return None
    swings = max((turning_points(part, 0.3 * seen.rate) for part in seen.states.omega.T), key=len)
    if len(swings) < _FEWEST_SWINGS:
        return None
    duration = (
        float(seen.states.time[swings[_MOST_SWINGS]]) if len(swings) > _MOST_SWINGS else motion.duration
    )
    # The nudge keeps any symmetry of the start, so that a motion in a plane stays in it.
    turn = Rotation.from_rotvec(NUDGE * seen.states.omega[1] / sizes(seen.states.omega[1:2]).clip(1e-300))
    try:
        with warnings.catch_warnings(action="ignore"):
            velocity = first.velocity[:2] if traits.of(OnTable) and sizes(first.slip) > NUDGE else None
            twin = simulate(
                motion.system,
                first.omega * (1 + NUDGE),
                first.attitude * turn,
                duration=duration,
                velocity=velocity,
            )
    except InputError:
        return None
    times = seen.states.time[seen.states.time <= twin.duration]
    gaps = sizes(twin.at(times).omega - seen.states.omega[: len(times)])
    return float(times[np.argmax(gaps > _SHOWS * seen.rate)]) if gaps.max() > _SHOWS * seen.rate else None
