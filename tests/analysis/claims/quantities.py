"""A measure for each quantity whose history a report tells. None uses the analysis.

A measure gets Samples at any times, and the blanks of the quantity's name as they are printed.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from animator import AttitudeController, Axle, Gravity, Hinge, Table
from tests.analysis.sampled_run import UP, angle, signed_angle, size

NO_ANGLE = 2e-4  # Degrees.
MEASURES = {}


class Measure(NamedTuple):
    values: Callable
    unit: str
    words: str  # The printed name must hold these.
    noise: Callable  # Of the Run. A smaller value or change is the solver's error.
    winds: bool  # The values lack their whole turns.


def measure(name, unit, words, noise=lambda run: NO_ANGLE, winds=False):
    def register(values):
        MEASURES[name] = Measure(values, unit, words, noise, winds)
        return values

    return register


def no_rate(run):
    return 2e-6 * run.rate


def no_momentum(run):
    own = run.system.platform.moments.max() * run.rate
    return 2e-6 * max(run.h_scale, own)


def no_energy(run):
    weight, moment = run.motion.traits.weight, run.system.platform.moments.max()
    kinetic = moment * max(run.rate, 1e-5 / run.time[-1]) ** 2
    potential = weight.force * size(weight.center_of_mass) if weight else 0
    return 2e-7 * (kinetic + potential + np.abs(run.states.energy).max())


def no_speed(run):
    length = table(run).touching.size.max()
    return 2e-6 * max(np.sqrt(table(run).g * length), length * run.rate, size(run.states.velocity).max())


def table(run):
    return next(effect for effect in run.system.effects if isinstance(effect, Table))


def axle(run):
    return next((effect.axis for effect in run.system.effects if isinstance(effect, Axle)), None)


def joints(run):
    return [one for joint in run.system.joints for one in joint.depth_first()]


def controlled(run):
    """The wheels that a controller drives, sampled or not, each with it."""
    pairs = [(rotor, getattr(rotor.torque, "law", rotor.torque)) for rotor in run.system.rotors]
    return [pair for pair in pairs if isinstance(pair[1], AttitudeController)]


def first_clear(values):
    """The first of the values that is not rounding. It sets the sign of an angle that has two sides."""
    return values[np.argmax(size(values.reshape(len(values), -1)) > 1e-6)]


@measure("rate", "rad/s", "rate in space", no_rate)
def rate(at):
    return size(at.in_space(at.omega))


@measure("spin", "rad/s", "rate in space about", no_rate)
def spin(at, axis):
    return np.sum(at.in_space(at.omega) * at.in_space(axis), axis=1)


@measure("turn", "°", "angle of turn in space", winds=True)
def turn(at, axis):
    q = (at.run.attitude[0].inv() * at.attitude).as_quat()
    return 2 * np.degrees(np.arctan2(q[:, :3] @ axis, q[:, 3]))


@measure("attitude", "°", "from its first attitude")
def attitude(at):
    return np.degrees((at.run.attitude[0].inv() * at.attitude).magnitude())


@measure("nutation", "°", "and 𝐡")
def nutation(at, axis):
    return angle(at.in_space(axis), at.h)


@measure("wobble", "°", "and 𝛚")
def wobble(at, axis):
    return angle(at.omega, axis)


@measure("axis_travel", "°", "} from its first direction in space")
def axis_travel(at, axis):
    return angle(at.in_space(axis), at.run.matrix[0] @ axis)


@measure("momentum_in_body", "°", "𝐡 from its first direction in the body")
def momentum_in_body(at):
    return angle(at.h, at.in_space(at.run.h_in_body[0]))


@measure("momentum_in_space", "°", "𝐡 from its first direction in space")
def momentum_in_space(at):
    return angle(at.h, at.run.h[0])


@measure("momentum", "N m s", "size of 𝐡", no_momentum)
def momentum(at):
    return size(at.h_in_body)


@measure("energy", "J", "{energy}", no_energy)
def energy(at, energy):
    """The total, or else what is left when held rotors are counted as part of the platform."""
    states, rotors = at.states, at.system.rotors
    if "locked" not in energy:
        assert (energy == "total energy") == bool(rotors)
        return np.array(states.energy)
    held = [j for j, rotor in enumerate(rotors) if rotor.torque is None]
    assert (energy == "locked energy") == (len(held) == len(rotors))
    J = np.array([rotors[j].inertia for j in held])
    carried = np.einsum("tjk,tk->tj", states.rotor_axes[:, held], at.omega)
    return states.energy - ((carried + states.rotor_speeds[:, held]) ** 2 - carried**2) @ J / 2


@measure("tilt", "°", "from the upward vertical")
@measure("from_normal", "°", "from the orbit's normal")
def tilt(at, axis):
    return at.tilt(axis)


@measure("hanging", "°", "angle of {axis} from the downward vertical")
def hanging(at, axis):
    return at.tilt(-axis)


@measure("swing", "°", "signed angle of {axis} from the downward vertical", winds=True)
def swing(at, axis):
    """It is positive on the side where the axis starts, or to which it first goes."""
    path = at.run.in_space(axis)
    normal = np.cross(-UP, path[size(path[:, :2]).argmax()])
    assert np.abs(path @ normal).max() < 1e-4 * normal @ normal, "is false: it leaves the plane"
    return signed_angle(
        -UP, at.in_space(axis), normal * np.sign(first_clear(path[:, :2]) @ np.cross(normal, -UP)[:2])
    )


@measure("lean", "°", "lean from upright")
def lean(at):
    """It is positive on the side to which the disc first leans."""
    axis = table(at).touching.axes[:, 2]
    return np.degrees(np.arcsin(at.in_space(axis)[:, 2])) * np.sign(first_clear(at.run.in_space(axis)[:, 2]))


@measure("heading_rate", "rad/s", "plane turns about the vertical", lambda run: 100 * no_rate(run))
def heading_rate(at):
    axis = at.in_space(table(at).touching.axes[:, 2])
    return np.cross(axis, np.cross(at.in_space(at.omega), axis))[:, 2] / size(axis[:, :2]) ** 2


@measure("vertical_spin", "rad/s", "spin about the vertical", no_rate)
def vertical_spin(at):
    return at.in_space(at.omega)[:, 2]


@measure("height", "m", "height of its mass centre", lambda run: 2e-6 * table(run).touching.size.max())
def height(at):
    return (at.states.position - at.states.contact_point)[:, 2]


@measure("speed", "m/s", "speed over the table", no_speed)
def speed(at):
    return size(np.cross(at.states.velocity, UP))


@measure("slip", "m/s", "slips on the table", no_speed)
def slip(at):
    arm = at.states.contact_point - at.states.position
    return size(at.states.velocity + np.cross(at.in_space(at.omega), arm))


@measure("normal_force", "N", "normal force", lambda run: 2e-6 * run.system.platform.mass * table(run).g)
def normal_force(at):
    return at.states.contact_force @ UP


@measure("from_local_vertical", "°", "angle of {axis} from the local vertical")
def from_local_vertical(at, axis):
    return angle(at.local_vertical, axis)


@measure("planar_pitch", "°", "pitch of {axis} from the local vertical", winds=True)
def planar_pitch(at, axis):
    assert np.abs(at.in_space(axis)[:, 2]).max() < 1e-4, "is false: it leaves the orbit's plane"
    return signed_angle(at.in_space(at.local_vertical), at.in_space(axis), UP)


def _from_orbit_frame(at):
    """Pitch, roll and yaw. If z starts far from the normal, they count from the nearest alignment."""
    levels, start = Rotation.create_group("O"), at.run.attitude[0]
    attitude = at.orbit_frame.inv() * at.attitude
    if angle(start.apply(UP), UP) > 45:
        attitude = attitude * levels[int((levels.inv() * start).magnitude().argmin())].inv()
    return attitude.as_euler("ZYX", degrees=True).T


for _index, _name in enumerate(("pitch", "roll", "yaw")):
    measure(_name, "°", f"{_name} of its body axes")(lambda at, i=_index: _from_orbit_frame(at)[i])


def last_target(run):
    """When the last target of the run is set, that target, and how many there are."""
    target = controlled(run)[0][1].target
    is_one = callable(target) or isinstance(target, Rotation | str)
    steps = [step for step in ([(0.0, target)] if is_one else target) if step[0] < run.motion.duration]
    return *steps[-1], len(steps)


def off_target(at):
    """The turn from the last target to the body, as a vector in degrees."""
    target = last_target(at)[1]
    if isinstance(target, str):
        target = at.orbit_frame
    elif callable(target):
        target = Rotation.from_quat([target(t).as_quat() for t in at.time])
    return (target.inv() * at.attitude).as_rotvec(degrees=True)


@measure("error", "°", "pointing error", lambda run: 2e-6)
@measure("last_error", "°", "pointing error after", lambda run: 2e-6)
def error(at, since=None):
    return size(off_target(at))


@measure(
    "rotor", "rad/s", "relative to the platform", lambda run: 2e-6 * np.abs(run.states.rotor_speeds).max()
)
def rotor(at, number):
    return at.states.rotor_speeds[:, int(number) - 1]


@measure("gimbal", "°", "gimbal angle", winds=True)
def gimbal(at, number):
    j, first = int(number) - 1, at.run.states
    gone = signed_angle(first.rotor_axes[0, j], at.states.rotor_axes[:, j], at.system.rotors[j].gimbal.axis)
    return np.degrees(first.gimbal_angles[0, j]) + gone


@measure("rotor_momentum", "N m s", "size of the rotors' momentum", no_momentum)
def rotor_momentum(at):
    inertias = [rotor.inertia for rotor in at.system.rotors]
    return size(np.einsum("j,tj,tjk->tk", inertias, at.states.rotor_speeds, at.states.rotor_axes))


@measure("hinge", "°", "angle of joint")
def hinge(at, number):
    assert isinstance(joints(at)[int(number) - 1], Hinge)
    return np.degrees(at.states.joint_positions[:, int(number) - 1])


@measure("rail", "m", "along its rail", lambda run: 1e-6 * max(1, np.abs(run.states.joint_positions).max()))
def rail(at, number):
    assert not isinstance(joints(at)[int(number) - 1], Hinge)
    return at.states.joint_positions[:, int(number) - 1]


def spin_axis(at):
    """That of a body whose parts move: its axle, or else h."""
    axes = at.h_in_body if axle(at) is None else at.omega
    return axes / size(axes)[:, None]


@measure("moment", "kg m²", "moment about the spin axis", lambda run: 1e-7 * run.states.inertia.max())
def moment(at):
    return np.einsum("ti,tij,tj->t", spin_axis(at), at.states.inertia, spin_axis(at))


@measure("spring_energy", "J", "springs", no_energy)
def spring_energy(at):
    stiffness, rest = np.array([(joint.stiffness, joint.rest) for joint in joints(at)]).T
    return (at.states.joint_positions - rest) ** 2 @ stiffness / 2


@measure(
    "motor_work", "J", "work done", lambda run: no_energy(run) + 2e-6 * np.abs(run.states.motor_work).max()
)
def motor_work(at):
    """If nothing else does work, it is the energy that the system has gained and that its dampers took."""
    if all(isinstance(effect, Axle | Gravity) for effect in at.system.effects):
        return at.states.energy - at.run.states.energy[0] + at.states.damping_loss
    return at.states.motor_work


@measure("bearing_torque", "N m", "torque across the axle", no_energy)
def bearing_torque(at):
    return size(np.cross(at.states.bearing_torque, axle(at)))
