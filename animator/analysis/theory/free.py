"""The steady spin that a torque-free run stays near, leaves or reaches. See docs/stability.md, The report."""

import math
from collections.abc import Iterator

import numpy as np

from animator.analysis.facts import Fact
from animator.analysis.measurements import NO_ANGLE, Measurements, angle_between, momentum_in_body
from animator.analysis.paths import named
from animator.analysis.snapshot import Snapshot
from animator.analysis.steady.report import Report
from animator.analysis.steady.verdict import Verdict
from animator.analysis.theory.statement import Theory, figures, reason, run_beside, with_rotors
from animator.checks import Array
from animator.physics import State

NEAR = 30.0  # Degrees between h and its steady direction.
_RINGS = {"ring": "spin_neutral", "damped_ring_minimum": "ring_stable"}
SETTLED = 0.03  # Radians from a minimum of the energy.


def free_theory(seen: Measurements) -> Theory | None:
    start = Snapshot.of(seen.motion)
    model = start.model
    if not model.is_torque_free or model.is_driven or not (seen.has_momentum and start.has_momentum):
        return None
    # A sphere that no drag ties to the platform has a share of h that the theory leaves out.
    if math.dist(start.momentum, start.state.momentum) > 1e-9 * start.H:
        return None
    return _from_start(seen, start) or (_at_end(seen) if model.is_damped else None)


def steady_momentum(start: Snapshot) -> Array:
    """Return h in the body, in the permanent rotation nearest to this state."""
    return np.asarray(start.model.inertia @ start.nearest.omega + start.model.l)


def spins_along(start: Snapshot) -> bool:
    """Say whether ω too is near the axis. In a slender body h can be near the major axis while ω is not."""
    return bool(start.model.l.any() or angle_between(start.state.omega, start.nearest.omega) <= 45)


def _from_start(seen: Measurements, start: Snapshot) -> Theory | None:
    report, steady = start.nearest, steady_momentum(start)
    # A sphere that starts at a rate of its own is a large disturbance, and it changes |h|.
    if not start.is_near or any(damper.omega is not None for damper in start.model.dampers):
        return None
    stray = seen.greatest(lambda state: angle_between(momentum_in_body(state), steady))
    # A run does not leave a stable spin, nor a ring of spins by going round it.
    holds = _verdict(start, report) == Verdict.STABLE or report.cause == "ring"
    if not spins_along(start) or (stray > NEAR and holds):
        return None
    if (
        report.ring
        and not start.model.l.any()
        and np.ptp(start.model.moments) <= 1e-8 * start.model.moments[0]
    ):
        return Theory(report, [Fact("any_spin_steady")], stray) if seen.is_steady else None
    beside = run_beside("spin", stray, NEAR, seen.is_steady)
    return Theory(report, [*_statement(seen, start), beside], stray)


def _at_end(seen: Measurements) -> Theory | None:
    last = Snapshot.of(seen.motion, seen.motion.duration)
    model, h = last.model, momentum_in_body(last.state)
    # In the steady spin a damper's sphere has caught up, and the two share the momentum.
    omega = np.linalg.solve(model.inertia, h - model.l)
    end = Snapshot(
        State(
            last.state.time,
            omega=omega,
            matrix=last.state.matrix,
            momentum=last.state.momentum,
            body_momentum=h,
        ),
        model,
    )
    angle = float(angle_between(h, steady_momentum(end)))
    gap = math.hypot(*model.inertia @ (last.state.omega - end.nearest.omega))
    if gap > SETTLED * end.H or end.nearest.verdict_if_damped != Verdict.STABLE:
        return None
    facts = [*_statement(seen, end)]
    kind = "run_reaches_ring" if end.nearest.ring else "run_reaches_spin"
    return Theory(end.nearest, [*facts, Fact(kind, {"angle": max(round(angle, 4), NO_ANGLE)})], math.nan)


def _verdict(at: Snapshot, report: Report) -> Verdict:
    return report.verdict_if_damped if at.model.is_damped else report.verdict


def _statement(seen: Measurements, at: Snapshot) -> Iterator[Fact]:
    report, verdict = at.nearest, _verdict(at, at.nearest)
    own = math.hypot(*at.model.inertia @ report.omega)
    if verdict == Verdict.STABLE and (at.is_despun(report) or own < 0.01 * math.hypot(*at.model.l)):
        yield from (
            Fact("despun_stable"),
            Fact("despun_is", {"omega": report.omega}),
            reason(report),
            with_rotors(seen),
            *_nutation(at),
        )
        return
    subject = "gyrostat" if at.model.system.traits.running_rotor else "spin"
    kind = f"{subject}_{verdict}"
    if verdict == Verdict.STABLE and report.verdict_if_damped == Verdict.UNSTABLE:
        kind = f"{subject}_stable_undamped"
    elif report.cause in _RINGS:
        kind = _RINGS[report.cause]
    elif report.cause in ("damping", "damped_ring_maximum"):
        kind = f"{subject}_unstable_damped"
    yield Fact(kind, {"axis": named(seen, report.omega)})
    yield Fact("spin_is", {"omega": report.omega}, digits=4)
    yield reason(report)
    if subject == "gyrostat":
        yield with_rotors(seen)
    yield from figures(report, bool(at.model.dampers))
    if verdict == Verdict.STABLE:
        yield Fact("phase_drifts")


def _nutation(at: Snapshot) -> Iterator[Fact]:
    """The textbook's formula holds only if the platform's own moments are all that take part."""
    spin = at.nearest.dual_spin
    if spin and not at.model.is_damped and np.array_equal(at.model.inertia, at.model.system.platform.inertia):
        yield Fact(
            "nutates", {"rate": spin.nutation_frequency, "moments": np.array(spin.moments[::2])}, digits=4
        )
    elif at.nearest.frequencies:  # A damper's sphere adds a slow mode of its own.
        yield Fact("wobbles", {"rates": [at.nearest.frequencies[-1]]}, digits=4)
