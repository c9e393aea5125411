"""What a body on an axle does, and what its bearings must give."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import ROUNDING, Measurements, is_constant, sizes
from animator.checks import Array
from animator.physics.models.joints.axle import OnAxle

# On an axle h turns with the body. These would suggest that it can tip.
_OF_MOMENTUM = ("momentum", "momentum_in_space", "keeps_vertical_momentum")


def facts(seen: Measurements) -> Iterator[Fact]:
    for (axis,) in seen.motion.traits.of(OnAxle):
        yield from _bearings(seen, axis)
        along = seen.states.body_momentum @ axis
        if seen.keeps != "momentum" and is_constant(along[:, None], 100 * seen.momentum_scale):
            size = abs(along[0]) if abs(along[0]) > 100 * ROUNDING * seen.momentum_scale else 0.0
            yield Fact("keeps_axle_momentum", {"size": float(size)}, rank=4, replaces=_OF_MOMENTUM)


def _bearings(seen: Measurements, axis: Array) -> Iterator[Fact]:
    torques, system = seen.states.bearing_torque, seen.motion.system
    floor = ROUNDING * max(seen.momentum_scale * seen.rate, seen.energy_scale, seen.states.energy.max())
    torque = History(
        seen, Quantity("bearing_torque", "N m"), lambda state: sizes(state.bearing_torque), floor
    )
    if torque.is_zero:
        yield Fact("no_bearing_torque", rank=6, replaces=("momentum_in_space",))
    elif not seen.is_still and is_constant(torques, 100 * torque.high):
        rank = 53 if seen.is_steady else 20
        yield Fact("bearing_torque_turns", {"torque": torque.high}, rank, replaces=("momentum_in_space",))
    else:
        yield torque.fact(6, ("momentum_in_space",))
    offset = float(sizes(np.cross(system.platform.center_of_mass, axis)))
    radius = np.sqrt(system.platform.moments.max() / (system.platform.mass or 1.0))
    if seen.is_steady and not seen.is_still and not system.joints and offset > ROUNDING * radius:
        force = (system.platform.mass or 0.0) * offset * seen.rate**2
        yield Fact("bearing_force", {"offset": offset, "force": float(force)}, rank=51)
