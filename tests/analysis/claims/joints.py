"""Checks of what is said of joints and of an axle."""

import numpy as np

from animator import Hinge
from tests.analysis.claims import claim, labels
from tests.analysis.claims.curve import Curve
from tests.analysis.claims.quantities import axle, joints, no_energy, spin_axis
from tests.analysis.sampled_run import angle as between
from tests.analysis.sampled_run import near, round_pole, size


@claim("joints_still")
def still(run):
    return np.ptp(run.states.joint_positions, axis=0).max() < 1e-5


@claim("more_joints")
def more_move(run, count):
    told = sum(labels(each)[0] in ("hinge", "rail", "hinge_spins") for each in run.report["did"])
    travel = np.ptp(run.states.joint_positions, axis=0)
    return (travel > 1e-5).sum() <= count + told <= (travel > 1e-7).sum()


@claim("hinge_spins")
def spins(run, number, turns):
    angle = Curve(run, "hinge", number=number)
    gone = angle.values[-1] - angle.values[0]
    return near(turns, abs(gone) / 360) and angle.goes_one_way(np.sign(gone))


@claim("recoils")
def recoils(run):
    own = np.einsum("tij,tj->ti", run.states.inertia, run.omega)
    return size(run.h).max() < 1e-4 * size(own).max() and not still(run) and not run.system.rotors


@claim("turns_by_shape")
def turns_by_shape(run, angle):
    first, last = run.states.joint_positions[[0, -1]]
    is_hinge = [isinstance(joint, Hinge) for joint in joints(run)]
    gaps = np.where(is_hinge, np.sin((last - first) / 2), last - first)
    return recoils(run) and near(angle, run.net_turn) and np.abs(gaps).max() < 1e-5


@claim("somersaults")
def somersaults(run, turns, twists, axis):
    about_h, about_axis = round_pole(run.in_space(axis), run.h[0]), round_pole(run.h_in_body, axis)
    return near((turns, twists), np.abs([about_h[-1], about_axis[-1]]) / (2 * np.pi))


@claim("moment_goes")
def moment_goes(run, moment, other_moment, rate, other_rate):
    """The one must explain the other: their product stays the same."""
    moments, rates = Curve(run, "moment"), (spin_axis(run) * run.omega).sum(axis=1)
    return (
        between(spin_axis(run), run.omega[0]).max() < 16
        and moments.has_ends(moment, other_moment)
        and moments.goes_one_way(np.sign(other_moment - moment))
        and near((rate, other_rate), rates[[0, -1]])
        and abs(moment * rate / (other_moment * other_rate) - 1) < 0.04
    )


@claim("dampers_take")
def dampers_take(run, loss):
    times = np.linspace(0, run.time[-1], 40_001)  # A damper may absorb a jolt within a few milliseconds.
    power = run.motion.at(times).joint_rates ** 2 @ [joint.damping for joint in joints(run)]
    return near(loss, (power[1:] + power[:-1]).sum() * times[1] / 2, 0.02 * loss)


@claim("keeps_axle_momentum")
def keeps_axle_momentum(run, size):
    return near(size, np.abs(run.h_in_body @ axle(run)), 1e-6 * run.h_scale) and not run.is_constant(
        run.h, run.h_scale / 3
    )


@claim("no_bearing_torque")
def no_bearing_torque(run):
    return size(run.states.bearing_torque).max() <= no_energy(run)


@claim("bearing_torque_turns")
def bearing_torque_turns(run, torque):
    torques = run.states.bearing_torque
    return near(torque, size(torques)) and between(torques, torques[0]).max() < 0.01 and run.rate > 0


@claim("bearing_force")
def bearing_force(run, offset, force):
    platform = run.system.platform
    pull = np.cross(run.omega[0], np.cross(run.omega[0], platform.center_of_mass))
    return near(force, platform.mass * size(pull)) and near(offset, size(pull) / run.rate**2)
