"""Rigid bodies and gyrostats, and their motion. The conventions are in docs/physics.md."""

from animator.physics.effects import Damper, EnergySink, Gravity, GyroscopicTorque, Torque
from animator.physics.gyrostat import Gyrostat
from animator.physics.integrate import progress
from animator.physics.meshes import script_folder
from animator.physics.motion import Motion, simulate
from animator.physics.parts import Part
from animator.physics.platform import Platform
from animator.physics.rotors import Rotor
from animator.physics.schedule import Schedule
from animator.physics.state import State
from animator.physics.units import degrees, euler_313, rpm

__all__ = [
    "Damper",
    "EnergySink",
    "Gravity",
    "GyroscopicTorque",
    "Gyrostat",
    "Motion",
    "Part",
    "Platform",
    "Rotor",
    "Schedule",
    "State",
    "Torque",
    "degrees",
    "euler_313",
    "progress",
    "rpm",
    "script_folder",
    "simulate",
]
