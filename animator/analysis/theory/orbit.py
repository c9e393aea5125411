"""The equilibrium in the orbit's frame that a run stays near or leaves. See docs/spacecraft.md, Pointing."""

import math

import numpy as np

from animator.analysis.facts import Fact
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between, sizes
from animator.analysis.orbit.pointing import PointingReport, nearest_pointing, why_no_pointing
from animator.analysis.steady.verdict import Verdict
from animator.analysis.theory.statement import Theory, reason, run_beside
from animator.checks import Array
from animator.physics import State

LIBRATION = 60.0  # Degrees. A run that stays so near a minimum of the energy swings about it.
NEAR = 35.0  # Degrees, for any other equilibrium.
DISTURBANCE = 0.55  # Radians. A start so near an equilibrium is a disturbance of it.
SMALL = 0.05  # Radians.
_REGIONS = {"pointing_minimum": "lagrange_region", "pointing_gyroscopic": "debra_delp_region"}


def orbit_theory(seen: Measurements) -> Theory | None:
    system, first = seen.motion.system, seen.first
    if why_no_pointing(system):
        return None
    report, distance = nearest_pointing(system, first.omega, first.matrix)
    if distance < DISTURBANCE:
        stray = _stray(seen, report)
        # That an equilibrium is stable says nothing of a run that starts well away from it, and leaves.
        if report.verdict == Verdict.UNSTABLE or stray <= _near(report) or distance < SMALL:
            return _statement(seen, report, stray)
    # A wide libration may start nearer to another equilibrium than to the one that it swings about.
    relative = _in_orbit_frame(seen, seen.states)
    left, _, right = np.linalg.svd(seen.mean(relative))
    if np.linalg.det(left @ right) < 0 or seen.seconds < math.pi / (2 * math.hypot(*report.omega)):
        return None
    report = nearest_pointing(system, first.omega, left @ right)[0]
    stray = _stray(seen, report)
    return _statement(seen, report, stray) if report.verdict == Verdict.STABLE and stray < LIBRATION else None


def _near(report: PointingReport) -> float:
    return LIBRATION if report.verdict == Verdict.STABLE else NEAR


def _in_orbit_frame(seen: Measurements, states: State) -> Array:
    orbit = seen.motion.traits.orbit
    assert orbit is not None
    return np.asarray(np.swapaxes(orbit.axes(states.time), 1, 2) @ states.matrix)


def _stray(seen: Measurements, report: PointingReport) -> float:
    back = report.attitude.as_matrix().T

    def turn(states: State) -> Array:
        R = back @ _in_orbit_frame(seen, states)
        twice_sine = sizes(R[:, [2, 0, 1], [1, 2, 0]] - R[:, [1, 2, 0], [2, 0, 1]])
        return np.asarray(np.degrees(np.arctan2(twice_sine, np.einsum("nii->n", R) - 1)))

    return seen.greatest(turn)


def _spares_pitch(seen: Measurements, report: PointingReport) -> bool:
    """Say whether only roll and yaw are unstable, and the run stays in the orbit's plane."""
    vertical, track, _ = report.moments
    normals = seen.states.matrix[:, 2]
    is_planar = angle_between(normals, normals[0]).max() < NO_ANGLE
    return bool(report.verdict == Verdict.UNSTABLE and track >= vertical * (1 - 1e-9) and is_planar)


def _statement(seen: Measurements, report: PointingReport, stray: float) -> Theory:
    n = math.hypot(*report.omega)
    moments = {"moments": np.array(report.moments), "k1": round(report.k1, 12), "k3": round(report.k3, 12)}
    facts = [
        Fact("pointing_unstable_unseen" if _spares_pitch(seen, report) else f"pointing_{report.verdict}"),
        Fact("pointing_is", {"up": report.up, "normal": report.omega / n}, digits=4),
        reason(report),
        Fact("pointing_moments", moments, digits=4),
    ]
    if seen.motion.traits.running_rotor:
        facts.append(Fact("pointing_with_rotors"))
    elif report.cause in _REGIONS:
        facts.append(Fact(_REGIONS[report.cause]))
    if report.growth_rate:
        facts.append(Fact("doubles", {"seconds": math.log(2) / report.growth_rate}))
    elif report.frequencies:
        kind = "damped_cycles" if seen.motion.traits.spheres else "libration_cycles"
        facts.append(Fact(kind, {"cycles": [f / n for f in report.frequencies]}, digits=4))
    return Theory(report, [*facts, run_beside("pointing", stray, _near(report), seen.is_steady)], stray)
