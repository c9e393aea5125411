"""Laws that hold for every system, on seeded random ones."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from animator.physics import (
    Damper,
    EnergySink,
    Gravity,
    GyroscopicTorque,
    Gyrostat,
    Platform,
    Rotor,
    Schedule,
    Torque,
    simulate,
)

DURATION = 6.0
TIMES = np.linspace(0, DURATION, 26)
MIXES = [
    "",
    "held",
    "held ramp step motor",
    "held free",
    "held gravity gyroscopic",
    "ramp motor damper sink",
    "held step gravity damper sink gyroscopic",
    "ramp free gravity damper body world",
]


def build(mix, seed, turn=None, moment=1.0, rate=1.0, sign=1):
    """The same system and start for a seed, in turned axes, in other units, or with its spins reversed."""
    random = np.random.default_rng(seed)
    turn = Rotation.identity() if turn is None else turn
    torque = moment * rate**2

    def vector():
        return turn.apply(random.normal(size=3))

    def schedule(unit, *points):
        return Schedule([(time / rate, value * unit) for time, value in points])

    axes = (turn * Rotation.random(rng=random)).as_matrix()
    platform = Platform(moment * axes @ np.diag(random.uniform(2, 4, 3)) @ axes.T)
    rotors = {
        "held": Rotor(vector(), 0.2 * moment, 5 * rate * sign),
        "free": Rotor(vector(), 0.3 * moment, 3 * rate * sign, torque=0),
        "ramp": Rotor(vector(), 0.1 * moment, schedule(rate, (1, 2), (4, -9))),
        "step": Rotor(vector(), 0.1 * moment, schedule(rate, (2.5, 0), (2.5, 8))),
        "motor": Rotor(vector(), 0.3 * moment, rate, torque=schedule(torque, (0, 0.3), (5, -0.2))),
    }
    effects = {
        "gravity": Gravity(torque, vector()),
        "gyroscopic": GyroscopicTorque(0.7 * moment * rate * sign),
        "damper": Damper(0.4 * moment, 0.3 * moment * rate, vector() * rate),
        "sink": EnergySink(0.1),
        "body": Torque(body=0.1 * torque * vector()),
        "world": Torque(world=0.1 * torque * random.normal(size=3)),
    }
    chosen = [[pool[name] for name in mix.split() if name in pool] for pool in (rotors, effects)]
    return Gyrostat(platform, *chosen), vector() * rate, Rotation.random(rng=random) * turn.inv()


def states(mix, seed, rate=1.0, **changes):
    return simulate(*build(mix, seed, rate=rate, **changes), duration=DURATION / rate).at(TIMES / rate)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("mix", MIXES)
def test_conservation(mix, seed):
    state = states(mix, seed)
    assert_allclose(state.energy - state.work, state.energy[0], rtol=0, atol=1e-9)
    kept = [] if "world" in mix else [2] if "gravity" in mix else [0, 1, 2]
    assert_allclose((state.momentum - state.momentum[0])[:, kept], 0, atol=1e-9)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("mix", ["", "held", "held gravity gyroscopic", "held body world"])
def test_time_reversal(mix, seed):
    forward = states(mix, seed)
    reverse = build(mix, seed, sign=-1)[0]
    back = simulate(reverse, -forward.omega[-1], forward.attitude[-1], duration=DURATION).at(TIMES[::-1])
    assert_allclose(back.omega, -forward.omega, rtol=0, atol=1e-9)
    assert_allclose(back.matrix, forward.matrix, rtol=0, atol=1e-9)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("mix", MIXES)
def test_change_of_body_axes(mix, seed):
    turn = Rotation.random(rng=np.random.default_rng(100 + seed))
    plain, turned = states(mix, seed), states(mix, seed, turn=turn)
    assert_allclose(turned.omega, turn.apply(plain.omega), rtol=0, atol=1e-9)
    assert_allclose(turned.matrix @ turn.as_matrix(), plain.matrix, rtol=0, atol=1e-9)
    assert_allclose(turned.rotor_angles, plain.rotor_angles, rtol=0, atol=1e-9)


@pytest.mark.parametrize(("moment", "rate"), [(1e-7, 1e4), (1e37, 1e-5), (1e-7, 1e-5), (1e37, 1e4)])
@pytest.mark.parametrize("mix", MIXES)
def test_change_of_units(mix, moment, rate):
    plain, scaled = states(mix, 7), states(mix, 7, moment=moment, rate=rate)
    assert_allclose(scaled.omega / rate, plain.omega, rtol=0, atol=1e-10)
    assert_allclose(scaled.matrix, plain.matrix, rtol=0, atol=1e-10)
    assert_allclose(scaled.energy / (moment * rate**2), plain.energy, rtol=0, atol=1e-9)


@pytest.mark.parametrize("mix", MIXES)
def test_one_time_and_any_array_of_times_give_the_same_state(mix):
    motion = simulate(*build(mix, 0), duration=DURATION)
    alone, grid, empty = motion.at(4), motion.at([[0, 1, 2], [3, 4, 5]]), motion.at([])
    fields = "omega matrix momentum body_momentum energy work rotor_speeds rotor_angles motor_torques"
    for name in fields.split():
        assert_allclose(
            getattr(grid, name)[1, 1], getattr(alone, name), atol=1e-13, strict=True, err_msg=name
        )
        assert getattr(empty, name).shape == (0, *np.shape(getattr(alone, name)))
