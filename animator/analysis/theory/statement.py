"""The parts that every statement of theory has."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from animator.analysis.facts import Fact
from animator.analysis.measurements import NO_ANGLE, Measurements
from animator.analysis.steady.report import Report
from animator.analysis.text.names import energy_name


class Theory(NamedTuple):
    report: Report  # On the one steady motion.
    facts: list[Fact]  # The verdict comes first.
    stray: float  # The run's greatest angle from that motion, in degrees.


def reason(report: Report) -> Fact:
    return Fact(f"because_{report.cause}")


def with_rotors(seen: Measurements) -> Fact:
    return Fact("with_rotors", {"energy": energy_name(seen.motion.system)})


def figures(report: Report, has_sphere: bool) -> Iterator[Fact]:
    """Tell how a small disturbance of a spin goes on."""
    if report.growth_rate:
        yield Fact("doubles", {"seconds": math.log(2) / report.growth_rate})
    elif report.frequencies:
        kind = "wobbles" if len(report.frequencies) == 1 else "wobbles_twice"
        yield Fact(
            "damped_modes" if has_sphere else kind,
            {"rates": [float(rate) for rate in report.frequencies]},
            digits=4,
        )


def run_beside(subject: str, stray: float, near: float, is_steady: bool) -> Fact:
    """Tell whether the run stays within `near` degrees of the steady motion."""
    if stray < NO_ANGLE and is_steady:
        return Fact("run_is_steady")
    return Fact(f"run_{'near' if stray <= near else 'leaves'}_{subject}", {"angle": round(stray, 6)})
