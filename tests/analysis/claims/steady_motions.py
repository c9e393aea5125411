"""Checks of what theory says. The steady motion that it names is simulated with small nudges."""

import numpy as np
from scipy.spatial.transform import Rotation

from animator.analysis.text import catalogue
from tests.analysis.claims import claim
from tests.analysis.nudged_motion import Steady
from tests.analysis.sampled_run import UP, near, peak, round_pole, size
from tests.analysis.sampled_run import angle as between

NO_GROWTH = 1e-5  # Of the pace. This is the error of the measurement.
DOUBLE_ZERO = 3e-3  # That error splits a double exponent by its square root.


def steady_at(run, omega, attitude=None):
    """A free wheel has kept its spin in space since the start."""
    lag = [(r.torque is not None) * (r.axis @ (run.omega[0] - omega)) for r in run.system.rotors]
    steady = Steady(run.system, np.array(omega, dtype=float), run.states.rotor_speeds[0] + lag, attitude)
    # Several sentences speak of one motion, and its simulations are slow.
    known = vars(run).setdefault("steady_motions", {})
    return steady if attitude is not None else known.setdefault(tuple(steady.omega), steady)


def named(run):
    """The steady motion that the report's theory names."""
    if not hasattr(run, "named"):
        values = run.report["theory"][1]["values"]
        up, orbit = values.get("up"), run.motion.traits.orbit
        if orbit:
            attitude = Rotation.from_matrix([up, np.cross(values["normal"], up), values["normal"]])
            run.named = steady_at(run, orbit.mean_motion * np.array(values["normal"]), attitude)
        elif up:
            run.named = steady_at(
                run, values.get("rate", 0) * np.array(up), Rotation.align_vectors(UP, up)[0]
            )
        else:
            run.named = steady_at(run, values["omega"])
    return run.named


def ending_in(*endings):
    subjects = ("spin", "gyrostat", "despun", "rotation", "sleeping", "rest", "pointing")
    return [kind for kind in (f"{a}_{b}" for a in subjects for b in endings) if kind in catalogue()]


def _is_about(run, axis):
    omega = named(run).omega
    with_rotors = run.kind.startswith("gyrostat") == any(
        r.speed or r.torque is not None for r in run.system.rotors
    )
    return axis is None or (with_rotors and size(np.cross(omega, axis)) <= 1e-5 * size(omega))


@claim(*ending_in("stable", "stable_undamped", "linearly_stable"))
def stable(run, axis=None):
    is_ring = any("ring" in each["kind"] for each in run.report["theory"])
    return _is_about(run, axis) and named(run).growth < (DOUBLE_ZERO if is_ring else 10 * NO_GROWTH)


@claim(*ending_in("unstable", "unstable_damped"))
def unstable(run, axis=None):
    damped = run.system.traits.dissipates or not run.kind.endswith("damped")
    return _is_about(run, axis) and damped and named(run).growth > NO_GROWTH / 10


@claim("pointing_unstable_unseen")
def unstable_out_of_plane(run):
    R, normals = named(run).attitude.as_matrix(), run.in_body(UP)
    vertical, track, _ = np.diag(R @ run.system.platform.inertia @ R.T)
    return unstable(run) and track > vertical * (1 - 1e-6) and between(normals, normals[0]).max() < 1e-3


@claim(*ending_in("borderline"), "because_ring", "because_degenerate")
@claim("because_heavy_borderline", "because_pointing_neutral")
def borderline(run, axis=None):
    exponents = named(run).exponents / named(run).pace
    gaps = np.abs(exponents[:, None] - exponents) + np.eye(len(exponents))
    return _is_about(run, axis) and named(run).growth < 10 * DOUBLE_ZERO and gaps.min() < 10 * DOUBLE_ZERO


@claim("spin_neutral")
def neutral(run, axis):
    """Nudged along the axis of symmetry, ω goes far round that axis, and keeps its distance from it."""
    steady = named(run)
    moments, axes = np.linalg.eigh(run.system.platform.inertia)
    pole = axes[:, 0 if moments[1] - moments[0] > moments[2] - moments[1] else 2]
    kick = 0.02 * size(steady.omega) * pole
    moved = steady.run(1 / steady.pace, kick).at(np.array([0, 1 / steady.pace])).omega
    seconds = 2 / steady.pace / abs(round_pole(moved, pole)[-1])
    omega = steady.run(seconds, kick).at(np.linspace(0, seconds, 50)).omega
    drifts = abs(round_pole(omega, pole)[-1]) > 1.9 and np.ptp(between(omega, pole)) < 0.1
    return borderline(run, axis) and drifts


@claim("ring_stable")
def ring_stable(run, axis):
    """One exponent more than that of |h| is zero, and none grows."""
    exponents = np.abs(named(run).exponents) / named(run).pace
    is_ring = np.count_nonzero(exponents < DOUBLE_ZERO) > 1
    return is_ring and _is_about(run, axis) and named(run).growth < DOUBLE_ZERO


@claim("any_spin_steady")
def any_spin_steady(run):
    return all(steady_at(run, omega).is_steady() for omega in [(1, 2, 3), (-2, 0.5, 1)])


@claim("precession_stable")
def precession_stable(run):
    """After a nudge of a thousandth, the tilt goes up and down by far less than a degree."""
    steady, arm = named(run), np.array(run.motion.traits.weight.center_of_mass)
    seconds, kick = 30 / steady.pace, 1e-3 * size(steady.omega) * np.array([0.6, 0.64, 0.48])
    tilts = between(steady.run(seconds, kick).at(np.linspace(0, seconds, 200)).attitude.apply(arm), UP)
    return steady.growth < DOUBLE_ZERO and 0 < np.ptp(tilts) < 1


@claim("because_minimum", "because_heavy_stable", "because_pointing_minimum", "because_no_momentum")
def holds_with_damping(run):
    return named(run).damped.growth < 10 * NO_GROWTH


@claim("because_maximum", "because_heavy_linearly_stable", "because_sleeping", "because_pointing_gyroscopic")
def lost_with_damping(run):
    return not run.system.traits.dissipates and named(run).damped.growth > NO_GROWTH / 100


@claim("because_saddle", "because_heavy_unstable", "because_pointing_growing")
@claim("because_damping", "because_pointing_damped")
def grows(run):
    return named(run).growth > NO_GROWTH / 10 and (run.system.traits.dissipates or "damp" not in run.kind)


@claim("because_damped_ring_minimum", "because_damped_ring_maximum")
def ring(run):
    least, middle, most = np.linalg.eigvalsh(run.system.platform.inertia)
    omega = named(run).omega
    moment = omega @ run.system.platform.inertia @ omega / (omega @ omega)
    return bool(run.system.rotors) or np.allclose([moment, middle], most if "minimum" in run.kind else least)


@claim("spin_is", "despun_is")
def spin_is(run, omega=None):
    steady = named(run)
    state = steady.undisturbed.at(0)
    if omega is None:
        fits = size(run.system.platform.inertia @ steady.omega) < 0.07 * size(state.rotor_momentum)
    else:
        fits = near(omega, steady.omega, 1e-7 * size(omega))
    return fits and steady.is_steady() and np.isclose(size(state.momentum), size(run.h[0]), rtol=1e-6)


@claim("rotation_is", "rest_is", "pointing_is")
def rotation_is(run, up, rate=None, normal=None):
    steady = named(run)
    rows = steady.attitude.as_matrix()
    if normal is not None:
        return near(up, rows[0], 1e-6) and near(normal, rows[2], 1e-6) and steady.is_steady()
    return near(up, rows[2], 1e-6) and near(rate or 0, steady.omega @ rows[2]) and steady.is_steady()


@claim("pointing_moments")
def pointing_moments(run, moments, k1, k3):
    R = named(run).attitude.as_matrix()
    vertical, track, normal = found = np.diag(R @ run.system.platform.inertia @ R.T)
    return near(moments, found) and near(
        (k1, k3), ((normal - vertical) / track, (normal - track) / vertical), 1e-9
    )


@claim("lagrange_region", "debra_delp_region")
def region(run):
    """The regions are those of a rigid craft. Its moments have one order in each."""
    R = named(run).attitude.as_matrix()
    vertical, track, normal = np.diag(R @ run.system.platform.inertia @ R.T)
    ordered = normal > track > vertical if run.kind == "lagrange_region" else track > vertical > normal
    return ordered and not named(run).speeds.any() and named(run).growth < 10 * NO_GROWTH


@claim("with_rotors", "pointing_with_rotors")
def with_rotors(run, energy=None):
    rotors = run.system.rotors
    is_named = energy is None or ("locked" in energy) == any(rotor.torque is None for rotor in rotors)
    return is_named and any(rotor.speed or rotor.torque is not None for rotor in rotors)


@claim("phase_drifts")
def phase_drifts(run):
    return size(named(run).omega) > 0


@claim("wobbles", "wobbles_twice", "damped_modes")
def wobbles(run, rates):
    return named(run).has_frequencies(rates)


@claim("nutates")
def nutates(run, rate, moments):
    formula = size(run.states.rotor_momentum[0]) / np.sqrt(moments.prod())
    return near(rate, formula) and steady_at(run, (0, 0, 0)).has_frequencies([rate])


@claim("libration_cycles", "damped_cycles")
def libration_cycles(run, cycles):
    dies_away = run.kind == "libration_cycles" or (
        run.system.traits.spheres and named(run).growth < NO_GROWTH
    )
    return dies_away and named(run).has_frequencies(cycles * run.motion.traits.orbit.mean_motion)


@claim("doubles")
def doubles(run, seconds):
    growth = np.log(2) / seconds / named(run).pace
    return near(growth, named(run).growth, NO_GROWTH)


def _strays(run):
    steady = named(run)
    if orbit := run.motion.traits.orbit:
        frames = Rotation.from_rotvec(np.outer(orbit.mean_motion * run.time, UP))
        return np.degrees(((frames * steady.attitude).inv() * run.attitude).magnitude())
    if steady.attitude is not None:
        return between(run.in_body(UP), steady.attitude.as_matrix()[2])
    return between(run.h_in_body, steady.undisturbed.at(0).momentum)


@claim("run_is_steady")
def run_is_steady(run):
    return _strays(run).max() < 2e-4 and near(named(run).omega, run.omega, 1e-5 * named(run).pace)


@claim("run_near_spin", "run_near_rotation", "run_near_pointing")
def stays_near(run, angle):
    return angle < 61 and peak(angle, _strays(run))


@claim("run_leaves_spin", "run_leaves_rotation", "run_leaves_pointing")
def leaves(run, angle):
    strays = _strays(run)
    return strays[0] < min(32, angle) and angle > 14 and peak(angle, strays)


@claim("run_reaches_spin", "run_reaches_ring")
def reaches(run, angle):
    return angle < 2 and near(angle, _strays(run)[-1], 2e-4)
