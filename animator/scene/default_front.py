"""The side from which a scene is seen, if its script chooses none."""

import math

import numpy as np

from animator.checks import Array
from animator.drawing.mesh import unit
from animator.drawing.shapes import about_z, axes_along
from animator.scene.bodies.moving_parts import MovingParts
from animator.scene.camera.direction import HOME, CameraAngle
from animator.scene.stage import Stage, to_world

# Degrees from X to the eye. None shows X or Y end on.
_OBLIQUE = (35, 55, -35, -55, 125, 145, -125, -145)
_EVERY = 10  # Of the stage's samples, for the view of joints.
_BURIED = 0.08  # A point is hidden by this much of the platform, as a share of the system's reach.


def across_lean(centers: Array) -> Array | None:
    """Return a front that shows the true tilt of a top, if its mass centre stays to one side."""
    leans = centers * (1, 1, 0)
    one_sided = np.linalg.norm(leans.mean(axis=0)) > 0.5 * np.linalg.norm(leans, axis=1).mean()
    return about_z(math.radians(-25)) @ leans.mean(axis=0) if one_sided else None


def across_arrows(stage: Stage) -> Array:
    """Return a front that shows ω, h and the torque from the side, and neither X nor Y end on."""
    fronts, eyes = _views(stage, _OBLIQUE[:6])
    # X and Y are best read in front of the body.
    return np.array(fronts[np.argmin(_end_on(stage, eyes) + 0.04 * np.sum(eyes[:, :2] < 0, axis=1))])


def towards_joints(stage: Stage, moving: MovingParts) -> Array:
    """Return a front from which the platform hides the joints least, and their motion is seen best."""
    has_axes = stage.traits.conserves != "momentum"
    fronts, eyes = _views(stage, _OBLIQUE if has_axes else tuple(range(0, 360, 15)))
    states = stage.samples
    poses = moving.poses(states.joint_positions[::_EVERY])
    sights = eyes @ states.matrix[::_EVERY]  # By time and view, in body axes.
    # The times at which a joint moves count most.
    speeds = np.abs(states.joint_rates[::_EVERY]) + 1e-12
    weights = speeds / speeds.mean(axis=0) + 0.5
    costs = 0.5 * _end_on(stage, eyes)
    for index, link in enumerate(moving.links):
        turn, place = poses[:, index, :3, :3], poses[:, index, :3, 3]
        axis = link.joint.axis
        pin = link.anchor + ((link.center - link.anchor) @ axis) * axis if link.turns else link.center
        pins, centers = (turn @ point + place for point in (pin, link.center))
        hidden = sum(
            moving.way_out((points - poses[:, -1, :3, 3])[:, None], sights) > _BURIED * moving.size
            for points in (pins, centers)
        )
        along, away = (np.einsum("tvi,ti->tv", sights, each) for each in (turn @ axis, unit(centers)))
        # A hinge is best seen from halfway to its axis, which shows both its angle and its panel's face.
        aslant = 2 * (along**2 - 0.5) ** 2 if link.turns else along**4
        cost = 0.5 * hidden + aslant + 0.5 * away**4
        costs = costs + np.average(cost, axis=0, weights=weights[:, index]) / len(moving.links)
    return np.array(fronts[costs.argmin()])


def _views(stage: Stage, bearings: tuple[int, ...]) -> tuple[Array, Array]:
    """Return the fronts that put the eye at these bearings, and the directions to the eye, in world axes."""
    basis, azimuths = axes_along(stage.up, (1, 0, 0)), [each - HOME["space"] for each in bearings]
    fronts = np.array([about_z(math.radians(azimuth))[:, 0] for azimuth in azimuths])
    return fronts @ basis.T, np.array([CameraAngle(azimuth=each).axes[2] for each in azimuths]) @ basis.T


def _end_on(stage: Stage, eyes: Array) -> Array:
    """Return for each eye how nearly the arrows point along its line of sight."""
    states = stage.samples
    along = (
        unit(np.concatenate([stage.world_omega, states.momentum, to_world(states, states.torque)])) @ eyes.T
    )
    # The body hides an arrow that points away.
    return np.asarray(np.mean(along**4 * np.where(along < 0, 2.0, 1.0), axis=0))
