"""What the joints do, and what that does to the platform and to the energy."""

from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import CAUSE, PIECE, Fact, Quantity
from animator.analysis.history import History
from animator.analysis.measurements import NO_ANGLE, ROUNDING, Measurements, angle_between, momentum_in_body
from animator.analysis.paths import bearings, named, unit
from animator.checks import Array
from animator.physics import State
from animator.physics.models.joints.axle import OnAxle
from animator.physics.models.joints.linkage import Linkage

MOST_LISTED = 6  # With more joints than this, only those that move farthest are told of.
WHEEL = 720.0  # Degrees. A hinge that turns farther is told of by its turns.


def facts(seen: Measurements) -> Iterator[Fact]:
    for linkage in seen.motion.traits.of(Linkage):
        sizes = np.array([1.0 if link.turns else linkage.length for link in linkage.links])
        positions = seen.states.joint_positions / sizes
        yield from _moves(seen, linkage, np.ptp(positions, axis=0))
        moved = positions[-1] - positions[0]
        whole_turns = np.where([link.turns for link in linkage.links], np.round(moved / (2 * np.pi)), 0)
        yield from _turn_without_momentum(seen, bool(np.abs(moved - 2 * np.pi * whole_turns).max() < 1e-6))
        yield from _change_of_moment(seen)
        yield from _twist(seen)
        yield from _energies(seen, linkage)


def _moves(seen: Measurements, linkage: Linkage, travel: Array) -> Iterator[Fact]:
    moving = np.flatnonzero(travel > 100 * ROUNDING)
    if not moving.size:
        yield Fact("joints_still", rank=5)
    elif moving.size > MOST_LISTED:
        farthest = sorted(moving, key=lambda i: -round(travel[i] / travel.max(), 3))
        yield Fact("more_joints", {"count": moving.size - 2}, rank=4)
        moving = np.sort(farthest[:2])
    for index in moving.tolist():
        yield _move(seen, linkage, index, travel[index] / travel.max())


def _move(seen: Measurements, linkage: Linkage, index: int, share: float) -> Fact:
    link, number = linkage.links[index], {"number": index + 1}
    factor, size = (180 / np.pi, 180 / np.pi) if link.turns else (1.0, linkage.length)
    quantity = Quantity("hinge", "°", number) if link.turns else Quantity("rail", "m", number)
    move = History(seen, quantity, lambda state: factor * state.joint_positions[..., index], 1e-7 * size)
    if link.turns and move.is_one_way and move.span > WHEEL:
        return Fact("hinge_spins", {**number, "turns": move.span / 360}, rank=5)
    if seen.is_still:
        return move.fact(66 + share)
    # Of several joints that move alike, the headline needs only one.
    rank = min(move.rank(size), CAUSE) + share if link.joint.is_driven else move.rank(size)
    # A joint that only swings is there for what it does to the spin, as a damper is.
    rank = min(rank, CAUSE - 2) if move.swings.count > 4 and seen.has_momentum else rank
    return move.fact(rank if share > 0.999 and _is_first(seen, index) else min(rank, 16))


def _is_first(seen: Measurements, index: int) -> bool:
    travel = np.ptp(seen.states.joint_positions, axis=0)
    return not np.isclose(travel[:index], travel[index], rtol=1e-3, atol=0).any()


def _turn_without_momentum(seen: Measurements, same_shape: bool) -> Iterator[Fact]:
    if seen.has_momentum or seen.motion.system.rotors or seen.is_still:
        return
    angle = float(np.degrees((seen.first.attitude.inv() * seen.last.attitude).magnitude()))
    if same_shape and angle > NO_ANGLE:
        yield Fact("turns_by_shape", {"angle": angle}, PIECE, replaces={"no_momentum"})
    else:
        yield Fact("recoils", rank=17, replaces={"no_momentum"})


def _change_of_moment(seen: Measurements) -> Iterator[Fact]:
    """Tell of a spin about one axis whose moment changes, as a skater's does."""
    omega, axles = seen.states.omega, seen.motion.traits.of(OnAxle)
    if not seen.has_momentum or seen.starts_at_rest or not (axles or seen.keeps == "momentum"):
        return
    if not axles and angle_between(momentum_in_body(seen.states), omega[0]).max() > 15:
        return

    def axis(state: State) -> Array:
        return unit(seen.first.omega) if axles else unit(momentum_in_body(state))

    def moment(state: State) -> Array:
        return np.asarray(np.einsum("...i,...ij,...j", axis(state), state.inertia, axis(state)))

    def rate(state: State) -> Array:
        return np.asarray((state.omega * axis(state)).sum(axis=-1))

    floor = ROUNDING * float(moment(seen.first))
    moments = History(seen, Quantity("moment", "kg m²"), moment, floor)
    rates = History(seen, Quantity("rate", "rad/s"), rate, seen.rate_floor)
    if moments.high < 1.1 * moments.low:
        return
    products = moments.values * rates.values
    # One sentence sets the two side by side, which is fair only if the one explains the other.
    if moments.is_one_way and rates.is_one_way and np.ptp(products) < 0.02 * products[0]:
        values = {"moment": moments.first, "other_moment": moments.last}
        yield Fact(
            "moment_goes",
            values | {"rate": rates.first, "other_rate": rates.last},
            PIECE,
            replaces={"spin", "rate"},
        )
    else:
        yield moments.fact(CAUSE + 2)


def _twist(seen: Measurements) -> Iterator[Fact]:
    """Tell of a long body that turns end over end and also about its length, as a diver does."""
    platform = seen.motion.system.platform
    least, middle, _ = np.sort(platform.moments)
    if least > middle / 3 or seen.keeps != "momentum" or not seen.has_momentum:
        return
    axis, h = named(seen, platform.axes[:, platform.moments.argmin()]), momentum_in_body(seen.states)
    if np.abs(angle_between(h, axis.direction) - 90).max() > 45:
        return
    over, twist = (
        bearings(seen.states.matrix @ axis.direction, seen.first.momentum),
        bearings(h, axis.direction),
    )
    if (
        over is None
        or twist is None
        or any(abs(each[-1]) < max(150, 0.8 * np.ptp(each)) for each in (over, twist))
    ):
        return
    values = {"turns": abs(over[-1]) / 360, "twists": abs(twist[-1]) / 360, "axis": axis}
    yield Fact("somersaults", values, 49, replaces={"tumbles"})


def _energies(seen: Measurements, linkage: Linkage) -> Iterator[Fact]:
    states = seen.states
    floor = 10 * ROUNDING * max(np.abs(states.energy).max(), seen.energy_scale, states.spring_energy.max())
    if np.ptp(states.spring_energy) > floor:
        quantity = Quantity("spring_energy", "J")
        yield History(seen, quantity, lambda state: state.spring_energy, 1e-5 * floor).fact(2)
    if seen.last.damping_loss > floor:
        yield Fact("dampers_take", {"loss": float(seen.last.damping_loss)}, rank=2)
    if any(link.joint.is_driven for link in linkage.links) and np.abs(states.motor_work).max() > floor:
        floor = max(floor, 1e-6 * np.abs(states.motor_work).max())
        yield History(
            seen, Quantity("motor_work", "J"), lambda state: np.array(state.motor_work), floor
        ).fact(2)
