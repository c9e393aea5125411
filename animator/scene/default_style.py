"""The style that goes with the default layers. It keeps any motion readable from any side."""

import math
from dataclasses import replace

import numpy as np

from animator.drawing.mesh import unit
from animator.drawing.shapes import about_z
from animator.physics.models.joints.axle import OnAxle
from animator.scene.bodies.moving_parts import MovingParts
from animator.scene.default_front import across_arrows, across_lean, towards_joints
from animator.scene.layers.body import TINTED
from animator.scene.layers.space_axes import AXIS_LENGTH
from animator.scene.stage import Stage
from animator.scene.style import Style
from animator.scene.table_stage import TableStage

# A shorter arm makes the body larger, and longer axes take the label of a plate's normal off the plate.
_READABLE = Style(arm=0.8, axis_length=0.72, hull_opacity=TINTED, pointers=True, clear_labels=True)
_JOINTED = 0.93  # How far a body with joints reaches, in stage units, at body_size=1.2.


def default_style(stage: Stage) -> Style:
    traits = stage.traits
    if isinstance(stage, TableStage):
        return replace(
            _READABLE,
            body_size=1.16,
            omega_length=1.25,
            momentum_length=1.5,
            hull_opacity=0.5,
            front=stage.front,
        )
    for axle in traits.of(OnAxle):
        # Seen from nearer its end, a level axle shows the plane in which the body swings.
        line = stage.samples.matrix[0] @ axle.axis
        swings = (traits.weight or stage.moving) and abs(line[2]) < 0.7
        return replace(_READABLE, body_size=1.12, front=about_z(math.radians(22)) @ line if swings else None)
    if stage.moving and not traits.weight and not traits.orbit:
        return _with_joints(stage, stage.moving)
    if traits.weight:
        # A top's arrows run near its axis, so they must reach past the axis's trace.
        front = None if traits.euler else across_lean(stage.samples.matrix @ traits.weight.center_of_mass)
        return replace(_READABLE, omega_length=1.16, momentum_length=1.36, front=front, centered=True)
    if traits.conserves != "momentum" and traits.targets and not traits.orbit:
        return replace(_READABLE, front=across_arrows(stage), centered=True)
    if traits.conserves != "momentum" and not traits.upright:
        # A torque changes the arrows' lengths, and the shorter ones too must stand clear of the body.
        return replace(_READABLE, body_size=0.76 / 0.9, front=across_arrows(stage))
    return _READABLE


def _with_joints(stage: Stage, moving: MovingParts) -> Style:
    """The parts are the subject, so the arrows only just clear the platform, and all is centred."""
    states, scale = stage.samples, _JOINTED * moving.swept_body.scale
    origins = -moving.poses(states.joint_positions[::10])[:, -1, :3, 3]
    clear = 0.0
    for vectors, peak in ((states.omega, stage.peak_omega), (states.body_momentum, stage.peak_momentum)):
        # Where an arrow is far from its longest, a pointer helps it out.
        long = np.linalg.norm(vectors[::10], axis=1) >= 0.5 * peak
        depths = moving.way_out(origins[long], unit(vectors[::10][long]))
        clear = max(clear, scale * float(np.quantile(depths, 0.8))) if long.any() else clear
    length = clear + 0.42
    if _spins(stage):  # Up to the height that the parts reach, a longer h costs no room.
        tall = ((stage.up @ states.matrix) @ moving.swept_body.extremes.T).max()
        length = max(length, _JOINTED * float(tall))
    length = max(length, 0.7)
    # The torque and the fixed axes have one length, so the body grows to meet them.
    grown = max(AXIS_LENGTH / (length + 0.1), 1.0) if stage.traits.conserves != "momentum" else 1.0
    return replace(
        _READABLE,
        body_size=1.2 * grown,
        omega_length=grown * (length - 0.18),
        momentum_length=grown * length,
        front=towards_joints(stage, moving),
        centered=True,
    )


def _spins(stage: Stage) -> bool:
    """Tell whether h stands still and upright on screen."""
    return stage.traits.conserves == "momentum" and bool(
        stage.samples.momentum[0] @ stage.up > 0.1 * stage.peak_momentum
    )
