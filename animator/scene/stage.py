"""What every layer of a panel shares: the motion, sampled, and the scales at which it is drawn."""

import copy
import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from animator.checks import Array
from animator.drawing.mesh import unit
from animator.drawing.primitives import pose
from animator.physics import Motion, State
from animator.physics.models.joints.linkage import Linkage
from animator.scene.bodies.body_mesh import BodyMesh, body_mesh_of, scaled
from animator.scene.bodies.moving_parts import MovingParts
from animator.scene.style import Style
from animator.scene.trails import MOST_PAGES, PAGE, STEP, Trail

ORIGIN = np.zeros(3)
UP = np.array([0.0, 0.0, 1.0])
_ROUNDING = 1e-9  # A share of a quantity's scale below which it is the solver's error, and is not drawn.


class Stage:
    """What a layer knows of the whole motion. Your `@layer` function is called once with it.

    Layers draw in world axes, at a size of about 1. To match the arrow ω, multiply an angular velocity by
    `stage.omega_scale`; to match h, multiply a momentum by `stage.momentum_scale`. Neither changes with time.
    `system` and `motion` are what is shown, `samples` is one State for some 600 times, `up` is the vertical
    on screen, and `trail(point)` gives the path of a point.
    """

    def __init__(self, motion: Motion, space: str, body_size: float, looping: bool, style: Style) -> None:
        self.motion = motion
        self.system, self.traits = motion.system, motion.traits
        self.space = space  # "omega" or "momentum" where a layer draws surfaces there; otherwise "body".
        self.looping, self.style = looping, style
        self._body_size = body_size
        self.since = 0.0  # The time of the motion at which trails begin.
        # The arrows are drawn this many times larger than in the panels beside this one.
        self.omega_factor = self.momentum_factor = 1
        self.peer_samples: list[State] = []  # Of the other panels that have this body and these layers.

    def starting(self, time: float) -> "Stage":
        """Return a copy whose trails begin at this time of the motion, for a layer that is shown late."""
        if self.looping or not time:
            return self
        stage = copy.copy(self)
        stage.since = time
        return stage

    @cached_property
    def samples(self) -> State:
        """States over the whole motion, unevenly spaced so that no period can hide between them."""
        steps = np.arange(1, 600)
        fractions = (steps + 0.9 * (steps * 0.6180339887 % 1 - 0.5)) / 600
        span = self.motion.period if self.looping and self.motion.period else self.motion.duration
        return self.motion.at(np.concatenate([[0.0], fractions, [1.0]]) * span)

    @cached_property
    def peak_omega(self) -> float:
        peak = _longest(self.samples.omega)
        noise = _ROUNDING * max(1e-3 / self.motion.duration, self._joint_rate)
        return peak if peak > noise else 0.0

    @cached_property
    def moving(self) -> MovingParts | None:
        """The parts on the system's joints, if it has any."""
        for linkage in self.traits.of(Linkage):
            own = self.samples.joint_positions
            # Equal bodies side by side are drawn at one size, and with one magnification.
            alike = [
                peer.joint_positions for peer in self.peer_samples if peer.joint_positions.shape == own.shape
            ]
            return MovingParts(linkage, body_mesh_of(self.system, self.style.arm), np.vstack([own, *alike]))
        return None

    def compare_with(self, peers: list[State]) -> None:
        """Take note of the samples of other panels that have this body and these layers."""
        self.peer_samples = peers
        if peers:
            vars(self).pop("moving", None)

    @cached_property
    def _joint_rate(self) -> float:
        """The fastest rate of a joint as it is drawn, in rad/s or in reaches of the system each second."""
        if not (moving := self.moving):
            return 0.0
        sizes = np.array([1.0 if link.turns else moving.size for link in moving.links])
        return float(np.abs(self.samples.joint_rates * moving.factors / sizes).max())

    def link_poses(self, state: State) -> Array:
        """Return the 4x4 matrices that take each link, and last the platform, from metres to the stage."""
        assert self.moving is not None
        return np.asarray(pose(self.body.scale * state.matrix) @ self.moving.poses(state.joint_positions))

    def platform_pose(self, state: State) -> Array:
        """Return the pose of `body`. It shifts as joints move, so that the whole's mass centre is still."""
        return pose(state.matrix, self.link_poses(state)[-1, :3, 3] if self.moving else ORIGIN)

    def center_of_mass(self, state: State) -> Array:
        """Return the point at which the mass centre of the whole is drawn, in world axes."""
        if not self.moving:
            return np.asarray(state.matrix @ self.body.center)
        linkage = self.moving.linkage
        poses = linkage.poses(self.moving.drawn(state.joint_positions))
        center = linkage.center_of_mass(poses) - linkage.still_point(poses)
        if self.traits.weight and not self.system.platform.has_pivot:  # Only Gravity knows the platform's.
            center = center + (1 - linkage.moving_share) * self.traits.weight.center_of_mass
        return np.asarray(self.body.scale * state.matrix @ center)

    @cached_property
    def rate(self) -> float:
        """The fastest rate at which anything but a rotor turns or swings, in rad/s."""
        moments = np.sort(self.system.platform.moments)
        nutation = _longest(self.samples.rotor_momentum) / math.sqrt(moments[0] * moments[1])
        weight = self.traits.weight
        swing = math.sqrt(weight.force * _longest(weight.center_of_mass) / moments[0]) if weight else 0.0
        return max(self.peak_omega, nutation, swing, self._joint_rate) or 1 / self.motion.duration

    @cached_property
    def rate_in_body(self) -> float:
        """How fast ω runs round its path in the body, in rad/s, however small that path is."""
        if self.motion.period:
            return math.tau / self.motion.period
        step = min(0.05 / self.rate, self.motion.duration / 2)
        times = np.minimum(self.samples.time, self.motion.duration - step)
        change = _longest(self.motion.at(times + step).omega - self.motion.at(times).omega) / step
        size = float(np.ptp(self.samples.omega, axis=0).max()) / 2
        return change / size if size > _ROUNDING * self.peak_omega else 1 / self.motion.duration

    @cached_property
    def up(self) -> Array:
        """The direction that is vertical on screen: h if that stands still, and otherwise Z."""
        return self.first_axis if self.traits.conserves == "momentum" else UP

    @cached_property
    def first_axis(self) -> Array:
        """The direction from which a flip is measured: the system's vertical, or else h at the start."""
        momentum = self.samples.momentum[0]
        vanishing = _longest(momentum) <= 1e-9 * self.peak_momentum
        return UP if self.traits.upright or vanishing else unit(momentum)

    def energy_axes(self, state: State) -> Array:
        """The semi-axes of the energy ellipsoid in ω-space, along the principal axes."""
        platform = self.system.platform
        twice_energy = np.sum((state.omega @ platform.inertia) * state.omega, axis=-1, keepdims=True)
        return np.asarray(np.sqrt(twice_energy / platform.moments))

    @cached_property
    def omega_scale(self) -> float:
        """Stage units for each rad/s."""
        if self.space == "omega" and self.peak_omega:
            return 1 / float(self.energy_axes(self.samples).max())
        return (0.8 if self.space == "momentum" else self.style.omega_length) / (self.peak_omega or 1.0)

    @cached_property
    def peak_momentum(self) -> float:
        rotors = _longest(self.samples.rotor_momentum)
        peak = max(_longest(self.samples.momentum), rotors)
        # Joints move a body that has no momentum, and the rounding of that zero must not fill the picture.
        possible = self.moving.linkage.momentum_scale(self.samples.joint_rates) if self.moving else 0.0
        return possible if peak < _ROUNDING * possible else peak if self.peak_omega or rotors else 0.0

    @cached_property
    def momentum_scale(self) -> float:
        """Stage units for each N m s."""
        if self.space == "momentum":
            h = _longest(self.samples.momentum)
            return 1 / (h if h > _ROUNDING * self.peak_momentum > 0 else self.peak_momentum or 1.0)
        length = self.style.momentum_length
        if self.space == "omega":
            length = max(1.0, self.omega_scale * float(np.max(self.world_omega @ self.up)) + 0.5)
        return length / (self.peak_momentum or 1.0)

    @cached_property
    def world_omega(self) -> Array:
        return to_world(self.samples, self.samples.omega)

    def unit_body(self) -> BodyMesh:
        """Return the body with a reach of 1."""
        if self.moving:
            return self.moving.swept_body
        return body_mesh_of(self.system, self.style.arm)

    @cached_property
    def body(self) -> BodyMesh:
        """The body as drawn: inside the surfaces if there are any, and otherwise as large as can be."""
        body = self.unit_body()
        if self.space == "body" or not self.peak_omega:
            return scaled(
                body, (0.95 if self.traits.weight else 0.9) * self._body_size * self.style.body_size
            )
        if self.space == "momentum":
            return scaled(body, 0.48)
        semi_axes = self.omega_scale * self.energy_axes(self.samples).min(axis=0)
        reach = _longest(body.outline @ self.system.platform.axes / np.maximum(semi_axes, 1e-6))
        return scaled(body, max((0.72 if self.system.rotors else 0.58) / reach, 0.3))

    def body_reach(self, directions: Array) -> Array:
        """Return an upper bound on how far the platform reaches along each unit vector, in body axes."""
        parts = directions @ self.system.platform.axes
        low, high = self._box
        exits = np.abs(np.where(parts > 0, high, low)) / np.maximum(np.abs(parts), 1e-12)
        return np.asarray(np.minimum(exits.min(axis=-1), (directions @ self._hull.T).max(axis=-1).clip(0)))

    @cached_property
    def _hull(self) -> Array:
        return self.body.scale * self.moving.swept_platform if self.moving else self.body.extremes

    @cached_property
    def _box(self) -> tuple[Array, Array]:
        corners = self._hull @ self.system.platform.axes
        return corners.min(axis=0).clip(max=-1e-3), corners.max(axis=0).clip(min=1e-3)

    @property
    def longest_trail(self) -> float:
        """The most seconds of motion that a trail can hold."""
        return MOST_PAGES * PAGE * STEP / self.rate

    def beside(self, tip: Array) -> Array:
        """Return the `start` that sets a Label at `tip` sideways, clear of the vertical arrow."""
        return np.asarray((tip @ self.up) * self.up)

    def trail(self, point: Callable[[State], Array], turns: float = 16.0) -> Trail:
        """Return the path of `point(state)`, kept for so many `turns` of the fastest motion.

        `point` must also take a State for many times. To draw, call `.until(now.state)` on the result.
        """
        end = math.inf if self.traits.periodic else self.motion.duration
        return Trail(self.motion, point, self.rate, turns, (self.since, end))


def to_world(state: State, vectors: Array) -> Array:
    """Turn body components into world components, at one time or at many."""
    return np.asarray((state.matrix @ vectors[..., None])[..., 0])


def _longest(vectors: Array) -> float:
    return float(np.max(np.linalg.norm(vectors, axis=-1)))
