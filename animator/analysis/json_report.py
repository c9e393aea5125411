"""Everything known about one motion, as plain values fit for JSON."""

import math
from typing import Any

import numpy as np

from animator.analysis.account import in_order, ranked_facts
from animator.analysis.facts import Axis, Fact, Item, Quantity, Reading
from animator.analysis.find_rotations import free_rotations, heavy_rotations
from animator.analysis.flips_and_end_states import flips
from animator.analysis.headline import headline_from
from animator.analysis.measurements import Measurements, angle_between, locked_energy, momentum_in_body
from animator.analysis.snapshot import Snapshot
from animator.analysis.steady.dual_spin import Ranges
from animator.analysis.steady.free_rotations import bifurcation_points
from animator.analysis.steady.kelvin_gyrostat import KelvinGyrostat, principal
from animator.analysis.steady.report import Report
from animator.analysis.steady.verdict import Verdict
from animator.analysis.subject_reports import subject_reports
from animator.analysis.system_notes import system_notes
from animator.analysis.text import sentence
from animator.analysis.text.names import energy_name
from animator.analysis.theory import Theory, theory_of
from animator.analysis.theory.free import spins_along, steady_momentum
from animator.checks import Array
from animator.physics import Motion, State


def json_report(motion: Motion) -> dict[str, Any]:
    """Return the report. Every system has the same keys; what does not apply is None or empty."""
    start, seen = Snapshot.of(motion), Measurements(motion)
    model, state, theory = start.model, start.state, theory_of(seen)
    account = [fact.completed() for fact in ranked_facts(seen)]
    cycle = Measurements(motion, motion.period) if motion.period and not seen.repeats else seen
    replaced = {kind for fact in account for kind in fact.replaces}
    judged = not model.is_forced and not (model.is_heavy and model.traits.slips)
    # With h = 0 the rotors alone decide ω, so rotors that change leave no rotation to judge.
    judged = judged and not (model.is_driven and model.is_torque_free and not seen.has_momentum)
    steady = judged and not model.is_driven
    period = motion.period if steady and model.is_torque_free else None
    flipping = steady and flips(model, cycle)
    end = Snapshot.of(motion, motion.duration) if judged and model.is_driven else None
    moments, axes = principal(motion.system.platform.inertia)
    data = {
        "headline": headline_from(account, theory),
        "did": [_told(fact) for fact in in_order(account)],
        "theory": [_told(fact) for fact in (theory.facts if theory else []) if fact.kind not in replaced],
        "verdict": start.nearest.verdict if steady and start.is_near else None,
        "stray_deg": _stray(start, cycle, theory),
        "steady": seen.is_steady,
        "damped": model.is_damped,
        "principal_moments": moments,
        "principal_axes": axes.T,
        "omega": _rounded(state.omega, math.hypot(*state.omega)),
        "rotors": len(motion.system.rotors),
        "rotor_momentum": _rounded(state.rotor_momentum, seen.momentum_scale if motion.system.rotors else 0),
        "invariants": _invariants(start, seen),
        "energy_name": energy_name(motion.system),
        "permanent_rotations": _rotations(start, seen) if judged else [],
        "final_permanent_rotations": _rotations(end, seen) if end else [],
        "nearest": _report(start.nearest, seen) | {"distance": start.distance} if judged else None,
        "dual_spin": _dual_spin(start.nearest, model.is_damped) if judged and start.is_near else None,
        "despun": judged and start.is_near and start.is_despun(start.nearest),
        "bifurcations": _bifurcations(start),
        "period": period,
        "flips": flipping,
        "flip_interval": period / 2 if period and flipping else None,
        "end_states": [_report(e, seen) for e in start.ends] if steady and model.is_torque_free else [],
        **subject_reports(seen),
    }
    if motion.traits.orbit and theory:
        data["verdict"] = theory.report.verdict
    report: dict[str, Any] = _plain(data)
    return report | {"system": _plain([_told(fact) for fact in system_notes(report, seen)])}


def _told(fact: Fact) -> dict[str, Any]:
    return {"kind": fact.kind, "text": sentence(fact), "time": fact.time, "values": dict(fact.values)}


def _stray(start: Snapshot, cycle: Measurements, theory: Theory | None) -> float | None:
    """Return the angle of the key "stray_deg". A free motion is followed for a whole period."""
    model, traits = start.model, cycle.motion.traits
    if traits.targets:
        return round(math.degrees(cycle.last.pointing_error), 6)
    if not model.is_torque_free:
        return round(theory.stray, 6) if theory else None
    if model.is_driven or (model.is_damped and not cycle.is_steady):
        return None
    stable = start.is_close and start.nearest.verdict == Verdict.STABLE
    if not (start.is_near or (stable and spins_along(start))):
        return None
    if not cycle.has_momentum:
        return None if cycle.is_still else 0.0
    steady = steady_momentum(start)
    return round(cycle.greatest(lambda state: angle_between(momentum_in_body(state), steady)), 6)


def invariants(model: KelvinGyrostat, state: State) -> dict[str, Array]:
    """Return the quantities that this system conserves, at one state or at many."""
    found: dict[str, Array] = {}
    if model.is_torque_free or model.traits.conserves == "momentum":
        found["momentum"] = np.hypot.reduce(state.momentum, axis=-1)
    elif model.traits.conserves == "vertical momentum":
        found["vertical_momentum"] = state.momentum[..., 2]
    if not (model.is_forced or model.is_driven or model.is_damped):
        found["energy"] = locked_energy(model.system, state)
    return found


def _invariants(start: Snapshot, seen: Measurements) -> dict[str, Array]:
    """Return the conserved quantities. Where no theory names them, they are found by measurement."""
    found, h = invariants(start.model, start.state), start.state.momentum
    if start.model.is_forced and start.model.traits.source == "simulated":
        if not found and seen.keeps == "momentum":
            found["momentum"] = np.hypot.reduce(h)
        elif not found and seen.keeps == "vertical momentum":
            found["vertical_momentum"] = h[2]
        if seen.keeps_energy:
            found["energy"] = seen.energy[0]
    scales = {name: seen.energy_scale if name == "energy" else seen.momentum_scale for name in found}
    return {name: _rounded(value, scales[name]) for name, value in found.items()}


def _rounded(values: Array | float, scale: float, share: float = 1e-12) -> Array:
    """Set to zero each value that is under this share of the scale, since it is only rounding."""
    return np.where(np.abs(values) > share * scale, values, 0.0)


def _rotations(snapshot: Snapshot, seen: Measurements) -> list[dict[str, Any]]:
    if snapshot.nearest.up is not None:
        reports = heavy_rotations(snapshot.model, float(snapshot.nearest.omega @ snapshot.nearest.up))
    else:
        reports = free_rotations(snapshot.model, snapshot.H)
    return [
        _report(report, seen)
        | {"conserved_energy": _rounded(_conserved(report, snapshot), seen.energy_scale)}
        for report in reports
    ]


def _conserved(report: Report, at: Snapshot) -> float:
    """Return the energy by which rotations are judged. In it a free rotor keeps its spin in space."""
    energy, state = report.energy, at.state
    for j, rotor in enumerate(at.model.system.rotors):
        if not rotor.is_held:
            axis = state.rotor_axes[j]
            spin = state.rotor_speeds[j] + axis @ state.omega
            energy += rotor.inertia * float(spin**2 - (axis @ report.omega) ** 2) / 2
    return energy


def _bifurcations(start: Snapshot) -> list[dict[str, Any]]:
    model = start.model
    if not model.is_torque_free or model.rotor_axis is None or not start.has_momentum:
        return []
    points = bifurcation_points(model.moments, model.rotor_axis @ model.axes, start.H)
    return [point._asdict() for point in points]


def _report(report: Report, seen: Measurements) -> dict[str, Any]:
    names = ["up", "verdict", "reason", "cause", "frequencies", "growth_rate"]
    names += ["survives_damping", "verdict_if_damped"]
    # A state at the end of a motion carries the solver's error, which is far more than one rounding.
    return {
        "omega": _rounded(report.omega, seen.rate, 1e-10),
        "energy": _rounded(report.energy, seen.energy_scale),
        **{name: getattr(report, name) for name in names},
    }


def _dual_spin(report: Report, is_damped: bool) -> dict[str, Any] | None:
    figures = report.dual_spin
    if figures is None:
        return None

    def unstable_speeds(damped: bool) -> Array | None:
        if figures.wheel_inertia is None:
            return None
        ranges: Ranges = figures.stable_wheel_speeds(damped=damped)
        edges = np.array([ranges[0][1], ranges[1][0]])
        return _rounded(edges, max(*np.abs(edges), abs(figures.wheel_speed)))

    # A damper's sphere slips in a nutation, so the formula for a rigid platform is not the craft's frequency.
    slips = is_damped and figures.is_nearly_despun and report.frequencies
    nutation = report.frequencies[-1] if slips else figures.nutation_frequency
    names = "axis", "kind", "effective_inertia", "k1", "k3", "k1h", "k3h", "omega_hat", "M", "G", "K"
    return {name: getattr(figures, name) for name in names} | {
        "despun": figures.is_nearly_despun,
        "nutation_frequency": nutation,
        "unstable_wheel_speeds": unstable_speeds(False),
        "unstable_wheel_speeds_damped": unstable_speeds(True),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, Axis):
        return _plain({"name": value.name, "direction": value.direction})
    if isinstance(value, Item):
        return _plain({"kind": value.kind, **value.values})
    if isinstance(value, Quantity):
        return _plain({"name": value.name, "unit": value.unit, **value.blanks})
    if isinstance(value, Reading):
        return _plain(value.value)
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    return value.value if isinstance(value, Verdict) else value
