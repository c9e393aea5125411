"""The steady rotation under gravity that a run stays near or leaves. See docs/stability.md, The report."""

import math

from animator.analysis.facts import Fact
from animator.analysis.heavy.symmetric_top import why_no_top
from animator.analysis.measurements import Measurements, angle_between
from animator.analysis.snapshot import Snapshot
from animator.analysis.steady.verdict import Verdict
from animator.analysis.theory.statement import Theory, figures, reason, run_beside, with_rotors

NEAR = 15.0  # Degrees between the vertical and its steady direction in the body.


def heavy_theory(seen: Measurements) -> Theory | None:
    start = Snapshot.of(seen.motion)
    if not start.model.is_heavy or start.model.obstacle or not start.is_near:
        return None
    report, up = start.nearest, start.nearest.up
    assert up is not None
    stray = seen.greatest(lambda state: angle_between(state.matrix[..., 2, :], up))
    # A sphere that starts at a rate of its own is a large disturbance, and it changes the spin for good.
    if any(damper.omega is not None for damper in start.model.dampers):
        return None
    # A symmetric top's steady precessions form a ring in the body, on which the general tests are silent.
    is_tilted = 0.1 < angle_between(up, start.model.r) < 179.9
    if report.omega.any() and is_tilted and not why_no_top(seen.motion.system):
        facts = [
            Fact("precession_stable"),
            Fact("rotation_is", {"rate": report.omega @ up, "up": up}, digits=4),
        ]
        return Theory(report, facts + [Fact("run_is_steady")] * seen.is_steady, stray)
    if report.omega.any():
        rate = float(report.omega @ up)
        sleeps = report.cause == "sleeping"
        facts = [Fact("sleeping_stable" if sleeps else f"rotation_{report.verdict}")]
        facts.append(Fact("rotation_is", {"rate": rate, "up": up}, digits=4))
    else:
        facts = [Fact(f"rest_{report.verdict}"), Fact("rest_is", {"up": up}, digits=4)]
    facts += [reason(report), *[with_rotors(seen)] * seen.motion.traits.running_rotor]
    facts += figures(report, bool(start.model.dampers))
    if report.verdict == Verdict.STABLE and math.hypot(*report.omega):
        facts.append(Fact("phase_drifts"))
    return Theory(report, [*facts, run_beside("rotation", stray, NEAR, seen.is_steady)], stray)
