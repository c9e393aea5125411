"""The sections of the JSON report that only a top, an orbit or a controller has. Each is None otherwise."""

import math
from typing import Any

import numpy as np

from animator.analysis.account.pointing import error_of, pointing_error, settling_time
from animator.analysis.account.rotors import limits_reached
from animator.analysis.heavy.nodding import top_report
from animator.analysis.heavy.symmetric_top import SymmetricTop, sleeping_rate, steady_precession, why_no_top
from animator.analysis.measurements import Measurements
from animator.analysis.orbit.pointing import PointingReport, nearest_pointing, why_no_pointing
from animator.errors import InputError


def subject_reports(seen: Measurements) -> dict[str, Any]:
    traits = seen.motion.traits
    is_top = traits.source == "simulated" and not why_no_top(seen.motion.system)
    return {
        "top": _top(seen) if is_top else None,
        "orbit": _orbit(seen) if traits.orbit else None,
        "slew": _slew(seen) if traits.targets else None,
    }


def _top(seen: Measurements) -> dict[str, Any]:
    system, start = seen.motion.system, seen.motion.at(0.0)
    report, axis = top_report(system, start.omega, start.attitude), SymmetricTop.of(system).axis
    tilt = math.acos(min(max(float(start.matrix[2] @ axis), -1.0), 1.0))
    try:
        steady = [each.rate for each in steady_precession(system, tilt=tilt, spin=float(start.omega @ axis))]
    except InputError:  # The spin is too slow for any.
        steady = []
    return {
        "precession_rate": report.precession_rate,
        "fast_top_rate": report.fast_top_rate,
        "tilt_limits_deg": [round(math.degrees(limit), 6) for limit in report.tilt_limits],
        "nod_period": report.nod_period,
        "steady_precession_rates": steady,
        "sleeping_rate": sleeping_rate(system),
    }


def _slew(seen: Measurements) -> dict[str, Any]:
    error = pointing_error(seen)
    greatest = seen.greatest(error_of, error.since)
    axes = [rotor.start_axis for rotor in seen.motion.system.rotors if rotor.traits.targets]
    return {
        "final_error_deg": error.last,
        "greatest_error_deg": greatest,
        "settled_at": settling_time(error, greatest),
        "at_max_speed": list(limits_reached(seen, "max_speed")),
        "at_max_torque": list(limits_reached(seen, "max_torque")),
        "controlled_axes": int(np.linalg.matrix_rank(axes, tol=1e-9)) if axes else 0,
    }


def _orbit(seen: Measurements) -> dict[str, Any]:
    system, orbit, angles = seen.motion.system, seen.motion.traits.orbit, seen.states.roll_pitch_yaw
    assert orbit is not None
    assert angles is not None
    angles = np.degrees(angles).round(6)
    judged = seen.motion.traits.source == "simulated" and not why_no_pointing(system)
    nearest = nearest_pointing(system, seen.first.omega, seen.first.matrix) if judged else None
    return {
        "period": orbit.period,
        "eccentricity": orbit.eccentricity,
        "ranges_deg": {
            name: [column.min(), column.max()]
            for name, column in zip(("roll", "pitch", "yaw"), angles.T, strict=True)
        },
        "nearest": _pointing(*nearest, orbit.mean_motion) if nearest else None,
        "why_no_verdict": why_no_pointing(system),
    }


def _pointing(report: PointingReport, distance: float, n: float) -> dict[str, Any]:
    names = "verdict", "reason", "frequencies", "growth_rate", "survives_damping", "moments", "k1", "k3"
    vectors = {"up": report.up, "normal": report.omega / n}
    return {name: getattr(report, name) for name in names} | vectors | {"distance": distance}
