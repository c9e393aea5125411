"""Figures that belong to the system and its start, whatever the run goes on to do."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from animator.analysis.account.under_gravity import is_top
from animator.analysis.facts import Fact, digits_to_tell, pair
from animator.analysis.heavy.symmetric_top import SymmetricTop
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between
from animator.analysis.paths import is_rigid, principal_axes
from animator.analysis.sensitivity import time_to_part
from animator.analysis.text import worded
from animator.analysis.text.names import LOCKED, PARTLY_LOCKED
from animator.physics import rpm

Data = dict[str, Any]
FAST = 10.0  # A top is fast if its fast precession is this many times its slow one.


def system_notes(report: Data, seen: Measurements) -> Iterator[Fact]:
    yield from _body(report, seen)
    yield from _tables(report, seen)
    if (when := time_to_part(seen)) is not None:
        yield Fact("sensitive", {"when": when}, digits=2)
    if report["top"]:
        yield from _top(report["top"], seen)
    # These figures are of the spin at the start, which is not the one that a damped run ends in.
    of_start = report["theory"] and not report["theory"][-1]["kind"].startswith("run_reaches")
    if report["dual_spin"] and of_start and not report["despun"]:
        yield from _dual_spin(report, bool(seen.motion.traits.spheres))
    # With several rotors or a free one, the momentum that these sizes measure is not the l of the report.
    if report["bifurcations"] and [rotor.is_held for rotor in seen.motion.system.rotors] == [True]:
        sizes = [point["rotor_momentum"] for point in report["bifurcations"]]
        yield Fact("bifurcations", {"sizes": sizes}, digits=4)
    # In a steady spin damping has nothing to work on, and a damped run may have chosen between two ends.
    is_open = report["damped"] and len(report["end_states"]) > 1
    if report["end_states"] and seen.has_momentum and not (_is_sphere(report) or seen.is_steady or is_open):
        yield _end_states(report["end_states"])
    slew = report["slew"]
    if slew and slew["settled_at"] is None and slew["controlled_axes"] < 3:
        yield Fact("wheels_in_plane" if slew["controlled_axes"] == 2 else "wheels_on_line")


def listed_rotations(report: Data) -> Iterator[tuple[str, list[Data]]]:
    """Yield the title and the rotations of each table that the report shows."""
    first, final = report["permanent_rotations"], report["final_permanent_rotations"]
    if first and first[0]["up"] is not None:
        # Under gravity they depend on a rate, which only a start near one of them gives.
        if report["theory"] and report["theory"][0]["kind"] != "precession_stable":
            rate = math.fsum(w * k for w, k in zip(first[0]["omega"], first[0]["up"], strict=True))
            yield (worded("heavy_table", 4, rate=rate) if rate else worded("rest_table")), first
    elif final:
        yield from ((worded("free_table_start"), first), (worded("free_table_end"), final))
    elif first and report["invariants"].get("momentum") and (report["rotors"] or not _is_sphere(report)):
        yield worded("free_table"), first


def _is_sphere(report: Data) -> bool:
    return bool(np.ptp(report["principal_moments"]) <= 1e-8 * max(report["principal_moments"]))


def _body(report: Data, seen: Measurements) -> Iterator[Fact]:
    traits = seen.motion.traits
    has_pivot = traits.weight or seen.motion.system.platform.center_of_mass.any()
    kind = ("" if is_rigid(seen) else "platform_") + ("pivot_moments" if has_pivot else "moments")
    yield Fact(kind, {"moments": np.array(report["principal_moments"])}, digits=6)
    axes = np.array(report["principal_axes"])
    if not np.array_equal(axes, np.eye(3)):
        yield Fact("axes", dict(zip(("first", "second", "third"), axes, strict=True)))
    if any(report["rotor_momentum"]):
        yield Fact("rotor_momentum", {"momentum": np.array(report["rotor_momentum"])}, digits=4)
    inertias = dict.fromkeys(float(sphere.inertia) for sphere in traits.spheres)
    yield from (Fact("has_sphere", {"inertia": inertia}) for inertia in inertias)
    if traits.slips:
        yield Fact("has_sink")
    if traits.orbit and traits.orbit.eccentricity:
        yield Fact("eccentricity", {"eccentricity": float(traits.orbit.eccentricity)})


def _tables(report: Data, seen: Measurements) -> Iterator[Fact]:
    """Explain the energy's name, and what the tables of permanent rotations assume."""
    traits = seen.motion.traits
    tables = [rotations for _, rotations in listed_rotations(report)]
    names = [fact["values"].get("quantity", {}).get("energy") for fact in report["did"]]
    if {LOCKED, PARTLY_LOCKED} & {*names, report["energy_name"] if tables else None}:
        yield Fact("locked_energy")
    if tables and not all(rotor.is_held for rotor in seen.motion.system.rotors):
        yield Fact("free_rotors")
    has_lever = traits.weight and traits.weight.center_of_mass.any()
    rests_anyhow = traits.gyroscopic and not has_lever and tables and not any(tables[0][0]["omega"])
    causes = {rotation["cause"] for table in tables for rotation in table}
    is_symmetric = len(principal_axes(seen)) < 3 and not report["rotors"]
    if tables and (is_symmetric or rests_anyhow or any("ring" in c or "borderline" in c for c in causes)):
        yield Fact("equal_moments")


def _top(top: Data, seen: Measurements) -> Iterator[Fact]:
    (low, high), steady = top["tilt_limits_deg"], top["steady_precession_rates"]
    model = SymmetricTop.of(seen.motion.system)
    if not top["fast_top_rate"] or not is_top(seen, model.axis):  # With little spin it is a pendulum.
        return
    sleeping = top["sleeping_rate"]
    # The account follows the mass centre, which may lie on the other end of the axis of symmetry.
    if model.W < 0:
        low, high, sleeping = 180 - high, 180 - low, sleeping + 2 * model.l / model.C
    if high - low > 1e-4 and top["nod_period"]:
        values = {**pair(low=low, high=high), "period": top["nod_period"]}
        yield Fact("top_nods", values, digits=digits_to_tell(low, high))
        if top["precession_rate"] is not None:
            yield Fact("top_precesses", {"rate": top["precession_rate"]})
    tilt = angle_between(seen.first.matrix[2], model.axis)
    if 0.1 < tilt < 179.9:  # On the vertical, any rate would do.
        kind = ("top_never_steady", "top_steady_rate", "top_steady_rates")[len(steady)]
        yield Fact(kind, dict(zip(("rate", "other"), steady, strict=False)))
        slow, *fast = sorted(map(abs, steady)) or [0.0]
        if steady and all(rate > FAST * slow for rate in fast):
            yield Fact("fast_top", {"rate": top["fast_top_rate"]})
    # A free wheel's share of the momentum depends on the spin, so that one rate would not say it all.
    if all(rotor.is_held for rotor in seen.motion.system.rotors):
        yield Fact("top_sleeps" if sleeping >= 0 else "top_sleeps_by_rotors", {"rate": abs(sleeping)})


def _dual_spin(report: Data, has_sphere: bool) -> Iterator[Fact]:
    spin = report["dual_spin"]
    if spin["kind"] == "despun" or not (spin["unstable_wheel_speeds"] or any(report["rotor_momentum"])):
        return
    # Between equal moments the wheel may lie on a principal axis that has no number in the report.
    numbered = np.array(report["principal_axes"][spin["axis"] - 1])
    if NO_ANGLE < angle_between(np.array(report["nearest"]["omega"]), numbered) < 180 - NO_ANGLE:
        return
    # These are pure numbers of about 1, so anything tiny is rounding.
    ratios = {key: round(spin[key], 12) for key in ("k1", "k3", "k1h", "k3h", "omega_hat")}
    yield Fact("dual_spin", {"axis": spin["axis"], "inertia": spin["effective_inertia"], **ratios}, digits=4)
    if has_sphere:
        yield Fact("dual_spin_sphere")
    yield Fact(f"dual_spin_{spin['kind']}")
    # With several rotors, "the wheel" would not say which is meant.
    has_one_wheel = spin["unstable_wheel_speeds"] and report["rotors"] == 1
    for kind in ("wheel_speeds", "wheel_speeds_damped") if has_one_wheel else ():
        low, high = spin[f"unstable_{kind}"]
        values = {"low": low, "high": high, "low_rpm": low / rpm(1), "high_rpm": high / rpm(1)}
        if low < high:
            yield Fact(kind, values, digits=4)


def _end_states(ends: list[Data]) -> Fact:
    omegas = [np.array(end["omega"]) for end in ends]
    if ends[0]["verdict"] == "borderline":
        return Fact("end_ring", {"omega": omegas[0]}, digits=4)
    values = dict(zip(("omega", "other"), omegas, strict=False))
    return Fact("end_state" if len(ends) == 1 else "end_states", values, digits=4)
