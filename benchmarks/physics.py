"""Time and drift of `simulate`, beside plain solve_ivp and heyoka.

Run `python benchmarks/physics.py`. heyoka comes with the `bench` extra; without it, its rows are left
out. The exit status is 1 if a target is missed. Times are processor seconds, each the best of a few
runs where a run is short. It takes about a minute; with --all, solve_ivp runs the 10,000 turns too.
"""

import importlib.util
import math
import sys
import time
import tracemalloc

import numpy as np
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from animator.physics import Gravity, Gyrostat, Platform, Rotor, simulate

MOMENTS = np.array([2.0, 3.0, 4.0])
ROTOR = Rotor(axis=(1, 2, 2), inertia=0.2, speed=2.5)
L = ROTOR.inertia * ROTOR.speed * ROTOR.axis
OMEGA = np.array([0.5, -0.3, 2.0])
START = np.r_[OMEGA, 0, 0, 0, 1]
ARMS = {"free": np.zeros(3), "heavy": np.array([0.0, 0.0, 1.0])}  # Weight times mass centre.
TURNS = (100, 1_000, 10_000)
# Longer runs of solve_ivp take over a minute more, so they wait for --all.
PLAIN_TURNS = math.inf if "--all" in sys.argv else 1_000


def sample_times(turns):
    return np.linspace(0, turns * math.tau / np.linalg.norm(OMEGA), 200)


def equations(y, arm):
    """The same seven equations for both peers, on floats or on heyoka's expressions."""
    w1, w2, w3, x, y, z, s = y
    (I1, I2, I3), (l1, l2, l3), (r1, r2, r3) = MOMENTS.tolist(), L.tolist(), arm.tolist()
    h1, h2, h3 = I1 * w1 + l1, I2 * w2 + l2, I3 * w3 + l3
    k1, k2, k3 = 2 * (x * z - y * s), 2 * (y * z + x * s), 1 - 2 * (x * x + y * y)
    return [
        (h2 * w3 - h3 * w2 + k2 * r3 - k3 * r2) / I1,
        (h3 * w1 - h1 * w3 + k3 * r1 - k1 * r3) / I2,
        (h1 * w2 - h2 * w1 + k1 * r2 - k2 * r1) / I3,
        0.5 * (s * w1 + y * w3 - z * w2),
        0.5 * (s * w2 + z * w1 - x * w3),
        0.5 * (s * w3 + x * w2 - y * w1),
        -0.5 * (x * w1 + y * w2 + z * w3),
    ]


def with_animator(arm, times):
    system = Gyrostat(Platform(MOMENTS), [ROTOR], [Gravity(1, arm)] if arm.any() else [])
    state = simulate(system, OMEGA, duration=times[-1]).at(times)
    return np.column_stack([state.omega, state.quaternion])


def with_solve_ivp(arm, times):
    # Dense output, since `simulate` too can be read at any time afterwards.
    options = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-12, "dense_output": True}
    return solve_ivp(lambda t, y: equations(y, arm), (0, times[-1]), START, **options).sol(times).T


def with_heyoka(arm, times):
    import heyoka

    variables = heyoka.make_vars("w1", "w2", "w3", "x", "y", "z", "s")
    system = list(zip(variables, equations(variables, arm), strict=True))
    return heyoka.taylor_adaptive(system, START).propagate_grid(times)[-1]


def drift(rows, arm):
    """The greater relative drift of the energy and of the conserved part of the momentum."""
    omega, attitude = rows[:, :3], Rotation.from_quat(rows[:, 3:])
    h = attitude.apply(omega * MOMENTS + L)
    energy = omega**2 @ MOMENTS / 2 + attitude.apply(arm)[:, 2]
    change = (h - h[0])[:, 2:] if arm.any() else h - h[0]
    return max(np.abs(change).max() / np.linalg.norm(h[0]), np.abs(energy / energy[0] - 1).max())


def measure(method, arm, turns):
    """Seconds and drift."""
    seconds = []
    while sum(seconds) < 1 and len(seconds) < 7:
        start = time.process_time()
        rows = method(arm, sample_times(turns))
        seconds.append(time.process_time() - start)
    return min(seconds), drift(rows, arm)


def peak_memory(turns):
    tracemalloc.start()
    with_animator(ARMS["heavy"], sample_times(turns))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def compare():
    methods = {"animator": with_animator, "solve_ivp": with_solve_ivp}
    if importlib.util.find_spec("heyoka"):
        methods["heyoka"] = with_heyoka
    print("| Gyrostat | Turns | Method | Seconds | Time / animator's | Drift |\n|---|--:|---|--:|--:|--:|")
    results = {}
    for case, arm in ARMS.items():
        for turns in TURNS:
            for name, method in methods.items():
                if name == "solve_ivp" and turns > PLAIN_TURNS:
                    continue
                seconds, error = results[case, turns, name] = measure(method, arm, turns)
                ratio = seconds / results[case, turns, "animator"][0]
                print(
                    f"| {case} | {turns:,} | {name} | {seconds:.3g} | {ratio:.4g} | {error:.0e} |",
                    flush=True,
                )
    return results


def targets(results):
    """Each as its description, the measured value and the most that it may be."""
    seconds, error = measure(with_animator, ARMS["free"], 1_000_000)
    yield "Free: time for a million turns / for 100", seconds / results["free", 100, "animator"][0], 3
    yield "Free: drift over a million turns", error, 1e-11
    for turns in (turns for turns in TURNS if turns <= PLAIN_TURNS):
        ours, plain = results["heavy", turns, "animator"], results["heavy", turns, "solve_ivp"]
        # Where ours drifts more, charge it the steps that an eighth-order method would need to catch up.
        handicap = max(ours[1] / plain[1], 1) ** (1 / 8)
        yield f"Heavy, {turns:,} turns: time / solve_ivp's at equal drift", handicap * ours[0] / plain[0], 1
    # A quarter is allowed for the noise of a single long run.
    growth = results["heavy", 10_000, "animator"][0] / results["heavy", 1_000, "animator"][0]
    yield "Heavy: time for 10,000 turns / for 1,000", growth, 12.5
    yield "Heavy: peak memory for 300 turns / for 30", peak_memory(300) / peak_memory(30), 10


def main():
    results = compare()
    print("\n| Target | Measured | At most | Met |\n|---|--:|--:|---|")
    met = []
    for name, value, limit in targets(results):
        met.append(value <= limit)
        print(f"| {name} | {value:.3g} | {limit:g} | {'yes' if met[-1] else 'NO'} |", flush=True)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
