"""Systems for the tests, and a linearisation that shares no code with the analysis."""

import json
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from animator.physics import Gravity, Gyrostat, Platform, Rotor

REFERENCE = json.loads((Path(__file__).parents[1] / "reference.json").read_text(encoding="utf-8"))
PAPER_BODY = Platform(inertia=REFERENCE["figures"]["inertia"])


def upright(gamma=1.0):
    return Gravity(weight=gamma, center_of_mass=(0, 0, 1))


def craft(inertia, l=(0, 0, 0), effects=(), torque=None):
    """A gyrostat with one rotor that carries the momentum l."""
    platform, size = Platform(inertia=inertia), float(np.hypot.reduce(l))
    J = 0.05 * min(platform.moments)
    rotors = [Rotor(axis=l, inertia=J, speed=size / J, torque=torque)] if size else []
    return Gyrostat(platform, rotors=rotors, effects=effects)


def random_tensor(rng):
    axes = Rotation.from_quat(rng.normal(size=4)).as_matrix()
    return axes @ np.diag(rng.uniform(2, 4, 3)) @ axes.T


def attitude_for(up):
    return Rotation.align_vectors([[0, 0, 1]], [up])[0]


def eigenvalues(I, l, omega, r=(0, 0, 0), k=None, gyroscopic=0.0):
    """Of Iω̇ = h×ω + k×r + L k×ω and k̇ = k×ω. Central differences are exact for quadratics."""

    def rates(state):
        w, up = state[:3], state[3:]
        torque = np.cross(I @ w + l, w) + np.cross(up, r) + gyroscopic * np.cross(up, w)
        return np.concatenate([np.linalg.solve(I, torque), np.cross(up, w)])

    state = np.concatenate([omega, np.zeros(3) if k is None else k])
    jacobian = np.array([rates(state + step) - rates(state - step) for step in np.eye(6)]).T / 2
    return np.linalg.eigvals(jacobian[:3, :3] if k is None else jacobian)


def degrees_from(vectors, reference):
    across = np.linalg.norm(np.cross(vectors, reference), axis=-1)
    return np.degrees(np.arctan2(across, vectors @ reference))
