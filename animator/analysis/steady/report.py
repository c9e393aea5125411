"""The verdict on one permanent rotation, with its reason and its figures. See docs/stability.md."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from animator.analysis.steady.damped_eigenvalues import damped_eigenvalues
from animator.analysis.steady.dual_spin import DualSpin
from animator.analysis.steady.free_rotations import EnergyShape, shape_at
from animator.analysis.steady.heavy_rotations import quartic
from animator.analysis.steady.kelvin_gyrostat import KelvinGyrostat
from animator.analysis.steady.verdict import Verdict
from animator.analysis.text import worded
from animator.checks import Array


@dataclass(frozen=True, eq=False)
class Report:
    """What happens when one permanent rotation is slightly disturbed. Vectors are in body axes.

    Attributes
    ----------
    omega, energy
        The rotation in rad/s, and in J its ½ ω·Iω with the rotors locked, plus the potential energy.
    verdict, reason
        A Verdict, and a sentence that says why.
    frequencies
        Of the wobble as seen in the body, ascending, in rad/s.
    growth_rate
        In 1/s; zero unless unstable.
    survives_damping
        Whether it holds with a damper on the platform; None if that is undecided.
    extremum
        Torque-free: whether the energy has a "minimum", "maximum", "saddle" or "degenerate" point.
    dual_spin
        Torque-free, with spin and rotor momentum on one principal axis: the textbook figures.
    up, quartic
        Under gravity: the vertical k, and the a and b of the undamped s⁴ + b s² + a = 0.
    ring
        Torque-free, if equal moments make it one of a ring of rotations: "minimum" or "maximum", as the
        ring's energy is.
    cause
        A short name for the reason, for programs.
    verdict_if_damped
        The Verdict with a damper on the platform. A ring is judged as a whole.
    """

    omega: Array
    verdict: Verdict
    reason: str
    frequencies: tuple[float, ...]
    growth_rate: float
    energy: float
    survives_damping: bool | None
    extremum: str | None = None
    dual_spin: DualSpin | None = None
    up: Array | None = None
    quartic: tuple[float, float] | None = None
    ring: str | None = None
    cause: str = ""

    @property
    def verdict_if_damped(self) -> Verdict:
        """The verdict with a damper on the platform. A ring is judged as a whole."""
        holds = self.ring == "minimum" if self.ring else self.survives_damping
        return {True: Verdict.STABLE, False: Verdict.UNSTABLE, None: Verdict.BORDERLINE}[holds]

    def __str__(self) -> str:
        verdict = Verdict.STABLE if self.cause == "sleeping" else self.verdict
        return f"{verdict.words.capitalize()}. {self.reason}"


def judge_free(model: KelvinGyrostat, omega: Array) -> Report:
    """Return the report on a permanent rotation of a torque-free model."""
    omega_P = omega @ model.axes
    h_P = model.moments * omega_P + model.l @ model.axes
    H, ring = math.hypot(*h_P), None
    if 1e-12 * math.hypot(*model.l) >= H:
        shape, rate = EnergyShape("minimum", 1.0), math.hypot(*omega)
        cause = "no_momentum"
    else:
        shape = shape_at(model.moments, h_P, omega_P)
        rate = H * math.sqrt(abs(shape.Q))
        ring = _ring(model.moments, h_P, omega_P) if shape.verdict == Verdict.BORDERLINE else None
        cause = "ring" if ring else shape.extremum
    report = Report(
        omega=omega,
        verdict=shape.verdict,
        reason=worded(f"because_{cause}"),
        cause=cause,
        frequencies=(rate,) if shape.Q > 0 and rate else (),
        growth_rate=rate if shape.Q < 0 else 0.0,
        energy=_energy(model, omega),
        survives_damping=None if shape.verdict == Verdict.BORDERLINE else shape.extremum == "minimum",
        extremum=shape.extremum,
        dual_spin=dual_spin_figures(model, omega),
        ring=ring,
    )
    return _with_damping(model, report)


def judge_heavy(model: KelvinGyrostat, rate: float, up: Array) -> Report:
    """Return the report on the permanent rotation ω = νk of a heavy model."""
    test = quartic(model.inertia, model.l, model.r, up, rate, model.gyroscopic)
    omega = rate * up + 0.0
    sleeps = test.verdict == Verdict.LINEARLY_STABLE and _is_sleeping_top(model, up)
    cause = "sleeping" if sleeps else f"heavy_{test.verdict}"
    report = Report(
        omega=omega,
        verdict=test.verdict,
        reason=worded(f"because_{cause}"),
        cause=cause,
        frequencies=_frequencies(abs(s.imag) for s in test.roots),
        growth_rate=max(abs(s.real) for s in test.roots) if test.verdict == Verdict.UNSTABLE else 0.0,
        energy=_energy(model, omega) + float(model.r @ up),
        survives_damping=None if test.margin == 0 else test.margin > 0,
        up=up,
        quartic=(test.a, test.b),
    )
    return _with_damping(model, report)


def dual_spin_figures(model: KelvinGyrostat, omega: Array) -> DualSpin | None:
    """Return the textbook's dual-spin figures, if ω and the rotors' momentum share a principal axis."""
    moments, axes, l_P = model.moments, model.axes, model.l @ model.axes
    sizes = np.abs(omega @ axes) * moments + np.abs(l_P)
    n = int(sizes.argmax())
    if not sizes[n] or np.delete(sizes, n).max() > 1e-9 * sizes[n]:
        return None
    axis = axes[:, n]
    rate = float(omega @ axis) if abs(omega @ axis) * moments[n] > 1e-13 * sizes[n] else 0.0
    rotors = zip(model.system.rotors, model.speeds, strict=True)
    wheels = [(rotor, speed) for rotor, speed in rotors if abs(rotor.axis @ axis) > 1 - 1e-12]
    # The textbook's I₂ counts every wheel on the spin axis. A free wheel across it does not turn with a
    # tilt, so that one stays out of I₁ and I₃.
    free = sum(rotor.inertia for rotor, _ in wheels if not rotor.is_held)
    figures = DualSpin(
        axis=n + 1,
        moments=(float(moments[n - 1]), float(moments[n] + free), float(moments[n - 2])),
        rate=rate,
        rotor_momentum=float(l_P[n] - free * rate),
    )
    if not wheels:
        return figures
    wheel, speed = wheels[0]
    speed += 0.0 if wheel.is_held else (model.omega - omega) @ wheel.axis
    inertia = math.copysign(wheel.inertia, wheel.axis @ axis)
    return replace(figures, wheel_inertia=inertia, wheel_speed=float(speed))


def _with_damping(model: KelvinGyrostat, report: Report) -> Report:
    if not model.is_damped:
        return report
    eigenvalues = damped_eigenvalues(model, report.omega, report.up)
    # Each invariant gives a zero eigenvalue, which rounding can split into a tiny pair.
    floor = max(1e-7 * abs(s.imag) + 1e-12 * abs(s) for s in eigenvalues)
    report = replace(report, frequencies=_frequencies(s.imag for s in eigenvalues if s.imag > floor))
    if report.ring == "minimum":
        return _with_cause(report, "damped_ring_minimum")
    if not report.ring and report.survives_damping is not False:
        return report
    cause = (
        "damped_ring_maximum"
        if report.ring
        else report.cause
        if report.verdict == Verdict.UNSTABLE
        else "damping"
    )
    growth_rate = max(0.0, *(s.real for s in eigenvalues))
    return _with_cause(replace(report, verdict=Verdict.UNSTABLE, growth_rate=growth_rate), cause)


def _with_cause(report: Report, cause: str) -> Report:
    return replace(report, cause=cause, reason=worded(f"because_{cause}"))


def _frequencies(values: Iterable[float]) -> tuple[float, ...]:
    """Sort the frequencies and drop repeats, so that four complex eigenvalues give one frequency."""
    result: list[float] = []
    for value in sorted(filter(None, values)):
        if not result or not math.isclose(value, result[-1], rel_tol=1e-9):
            result.append(value)
    return tuple(result)


def _ring(moments: Array, h: Array, omega: Array) -> str | None:
    """If this rotation is one of a ring, say whether the ring has the least energy or the most."""
    unit = h / math.hypot(*h)
    equal = np.isclose(moments * (omega @ unit) / (h @ unit), 1, rtol=1e-8, atol=0)
    if equal.sum() < 2:
        return None
    return "minimum" if moments[equal].max() == moments.max() else "maximum"


def _is_sleeping_top(model: KelvinGyrostat, up: Array) -> bool:
    """Say whether the body is symmetric about the vertical, as Chetaev's proof of stability needs."""
    across_axis = np.eye(3) - np.outer(up, up)
    inertia = across_axis @ model.inertia
    round_ = np.abs(inertia - across_axis * np.trace(inertia) / 2).max() <= 1e-9 * model.moments.max()
    on_axis = all(math.hypot(*across_axis @ v) <= 1e-9 * math.hypot(*v) for v in (model.r, model.l))
    return bool(round_ and on_axis and not model.gyroscopic)


def _energy(model: KelvinGyrostat, omega: Array) -> float:
    return float(omega @ model.locked().inertia @ omega) / 2
