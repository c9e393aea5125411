"""Checks of the figures that a report gives of the system, by simulating what they predict."""

from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from animator import Damper, EnergySink, Gyrostat, Orbit, Platform, simulate
from animator.physics.models.table.table import OnTable
from tests.analysis.claims import claim
from tests.analysis.claims.steady_motions import DOUBLE_ZERO, NO_GROWTH, named, steady_at
from tests.analysis.nudged_motion import Steady
from tests.analysis.sampled_run import UP, Run, angle, limits, near, round_pole, size


@claim("moments", "platform_moments", "pivot_moments", "platform_pivot_moments")
def moments(run, moments):
    platform = run.system.platform
    has_pivot = bool(run.motion.traits.weight or platform.center_of_mass.any())
    fits = has_pivot == ("pivot" in run.kind) and bool(run.system.joints) == ("platform" in run.kind)
    return fits and near(np.sort(moments), np.linalg.eigvalsh(platform.inertia))


@claim("sensitive")
def sensitive(run, when):
    """A nudge of another kind grows too: it is plain to see by about that time, and not at half of it."""
    start, seconds = run.motion.at(0.0), min(1.3 * when, run.motion.duration)
    slips = run.motion.traits.of(OnTable) and size(start.slip) > 1e-9
    nudge = 1e-9 * run.rate * np.array([0.6, 0.64, 0.48]) * (np.abs(run.omega).max(axis=0) > 0)
    velocity = start.velocity[:2] if slips else None
    twin = simulate(run.system, start.omega + nudge, start.attitude, duration=seconds, velocity=velocity)
    times = run.time[run.time <= twin.duration]
    gaps = size(twin.at(times).omega - run.omega[: len(times)]) / run.rate
    return gaps.max() > 0.002 and gaps[times < when / 2].max() < 0.05


@claim("has_sphere")
def has_sphere(run, inertia):
    dampers = [effect for effect in run.system.effects if isinstance(effect, Damper)]
    if len(dampers) > 1 or run.system.joints or run.system.platform.center_of_mass.any():
        return any(near(inertia, damper.inertia) for damper in dampers)
    share = run.h_in_body - run.omega @ run.system.platform.inertia - run.states.rotor_momentum
    return near(inertia * run.states.damper_omega, share, 1e-9 * run.h_scale)


@claim("has_sink")
def has_sink(run):
    return any(isinstance(effect, EnergySink) for effect in run.system.effects)


@claim("free_rotors")
def free_rotors(run):
    """Each listed rotation is steady if such a rotor has the spin in space that it starts with."""
    rotors, listed = run.system.rotors, run.report["permanent_rotations"]
    if all(rotor.torque is None for rotor in rotors):
        return False
    if run.system.traits.driven or listed[0]["up"] is not None:
        return True
    return all(steady_at(run, each["omega"]).is_steady() for each in listed[:2])


@claim("eccentricity")
def eccentricity(run, eccentricity):
    return near(eccentricity, next(e.eccentricity for e in run.system.effects if isinstance(e, Orbit)))


@claim("axes")
def axes(run, first, second, third):
    rows, moments = np.array([first, second, third]), run.report["principal_moments"]
    return np.allclose(
        rows @ run.system.platform.inertia @ rows.T, np.diag(moments), atol=0.01 * max(moments)
    )


@claim("rotor_momentum")
def rotor_momentum(run, momentum):
    found = sum(r.inertia * r.start_speed * r.start_axis for r in run.system.rotors)
    return near(momentum, found, 1e-7 * size(found))


@claim("locked_energy")
def locked_energy(run):
    return bool(run.system.rotors)


@claim("equal_moments")
def has_family(run):
    """Two moments are equal, or two exponents of a listed state coincide, as they do in a family."""
    moments = np.linalg.eigvalsh(run.system.platform.inertia)
    if (run.system.traits.driven or not run.system.rotors) and np.diff(moments).min() < 1e-8 * moments.max():
        return True
    for state in run.report["permanent_rotations"]:
        attitude = None if state["up"] is None else Rotation.align_vectors(UP, state["up"])[0]
        steady = steady_at(run, state["omega"], attitude)
        gaps = np.abs(steady.exponents[:, None] - steady.exponents)[np.triu_indices(len(steady.exponents), 1)]
        if gaps.min() < DOUBLE_ZERO * steady.pace:
            return True
    return False


@claim("dual_spin_sphere")
def counts_the_sphere(run):
    return bool(run.system.traits.spheres)


@claim("dual_spin")
def dual_spin(run, axis, inertia, k1, k3, k1h, k3h, omega_hat):
    """λ is h/ω, and without damping the wobble's frequency squared is k₁ₕ k₃ₕ ω²."""
    steady, along = named(run), np.array(run.report["principal_axes"][int(axis) - 1])
    rate, h = steady.omega @ along, steady.undisturbed.at(0).momentum @ along
    squares = -(steady.exponents**2).real / rate**2
    wobbles = run.system.traits.dissipates or near(k1h * k3h, squares[np.abs(squares).argmax()], 1e-4)
    return (
        near(inertia, h / rate)
        and wobbles
        and near(omega_hat**2, (k1h - k1) * (k3h - k3), 2e-3 * (1 + abs(omega_hat)))
    )


@claim("dual_spin_static", "dual_spin_gyric", "dual_spin_unstable", "dual_spin_borderline")
def dual_spin_kind(run):
    figures = run.report["dual_spin"]
    signs = {"static": (1, 1), "gyric": (-1, -1), "unstable": (-1, 1)}.get(
        run.kind.removeprefix("dual_spin_")
    )
    ratios = sorted([figures["k1h"], figures["k3h"]])
    return tuple(np.sign(ratios)) == signs if signs else min(np.abs(ratios)) < 1e-6


@claim("wheel_speeds", "wheel_speeds_damped")
def wheel_speeds(run, low, high, low_rpm, high_rpm):
    steady, spheres = named(run), sum(sphere.inertia for sphere in run.system.traits.spheres)
    wheel = next(
        j for j, r in enumerate(run.system.rotors) if size(np.cross(r.start_axis, steady.omega)) < 1e-9
    )
    effects = [EnergySink(0.1)] if run.kind.endswith("damped") else []
    system = Gyrostat(Platform(run.system.platform.inertia + spheres * np.eye(3)), run.system.rotors, effects)

    def growth(speed):
        speeds = np.where(np.arange(len(steady.speeds)) == wheel, speed, steady.speeds)
        return replace(steady, system=system, speeds=speeds).growth

    margin = 0.05 * (high - low) or 0.01 * abs(high)
    inside = (
        high - low < 1e-3 * abs(high) or min(growth(low + margin), growth(high - margin)) > NO_GROWTH / 10
    )
    outside = max(growth(low - margin), growth(high + margin)) < 100 * NO_GROWTH
    return inside and outside and near((low_rpm, high_rpm), np.array([low, high]) * 30 / np.pi, 1e-9)


@claim("bifurcations")
def bifurcations(run, sizes):
    """At each size, the energy's gradient along the sphere |h| = H has a degenerate zero."""
    rotors, start = run.system.rotors, run.motion.at(0.0)
    free = [r for r in rotors if r.torque is not None]
    inertia = run.system.platform.inertia - sum(r.inertia * np.outer(r.axis, r.axis) for r in free)
    inertia = inertia + np.eye(3) * sum(sphere.inertia for sphere in run.system.traits.spheres)
    l = start.rotor_momentum + sum(r.inertia * (r.axis @ start.omega) * r.axis for r in free)
    moments, axes = np.linalg.eigh(inertia)
    along, H = (l / size(l) if l.any() else rotors[0].start_axis) @ axes, size(start.momentum)

    def count(momentum):
        """The real roots μ of Σ (l / (1 − μ I))² = H², for which ω = μ h. A slight tilt removes 0/0."""
        parts = momentum * (along + np.array([1e-7, 2e-7, 3e-7]))
        near_poles = (1 + np.outer([-1, 1], np.geomspace(1e-12, 1e3, 3000)).ravel())[:, None] / moments
        mu = np.sort(near_poles.ravel())
        gap = np.sum((parts / (1 - np.outer(mu, moments))) ** 2, axis=1) - H * H
        return np.count_nonzero(np.diff(np.sign(gap)))

    is_ring = np.isclose(moments[:2], moments[1:]).any()
    return is_ring or all(count(0.98 * each) > count(1.02 * each) for each in sizes)


@claim("end_state", "end_states", "end_ring")
def end_states(run, omega, other=None):
    """Each has the run's |h|, and is a steady spin that damping keeps."""
    for printed, end in zip((omega, other), run.report["end_states"], strict=False):
        steady = steady_at(run, end["omega"])
        if printed is not None and not near(printed, steady.omega, 1e-7 * size(printed)):
            return False
        if not steady.is_steady() or steady.damped.growth > DOUBLE_ZERO:
            return False
    return True


def _top_axis(run):
    arm = run.motion.traits.weight.center_of_mass
    return arm / size(arm)


def _one_nod(run):
    period = run.report["top"]["nod_period"]
    return Run(simulate(run.system, run.omega[0], run.attitude[0], duration=period), run.report)


@claim("top_nods")
def top_nods(run, low, high, period):
    nod = _one_nod(run)
    tilts = nod.tilt(_top_axis(run))
    returns = abs(tilts[-1] - tilts[0]) < 0.01 * np.ptp(tilts) and np.abs(
        np.diff(tilts)
    ).sum() < 2.01 * np.ptp(tilts)
    return limits(low, high, tilts) and near(period, nod.time[-1]) and returns


@claim("top_precesses")
def top_precesses(run, rate):
    nod = _one_nod(run)
    return near(rate, round_pole(nod.in_space(_top_axis(run)), UP)[-1] / nod.time[-1], 1e-9)


@claim("fast_top")
def fast_top(run, rate):
    weight = run.motion.traits.weight
    return near(
        rate, weight.force * size(weight.center_of_mass) / (run.states.body_momentum[0] @ _top_axis(run))
    )


def _nod_at(run, rate):
    """The degrees by which the tilt moves, a moment after a start that precesses at this rate."""
    axis, up = _top_axis(run), run.in_body(UP)[0]
    omega = (run.omega[0] @ axis) * axis + rate * (up - (up @ axis) * axis)
    seconds = 0.3 / (size(omega) + run.rate)
    motion = simulate(run.system, omega, run.attitude[0], duration=seconds)
    return np.diff(angle(motion.at([0, seconds]).attitude.apply(axis), UP))[0]


@claim("top_steady_rate", "top_steady_rates")
def top_steady_rates(run, rate, other=None):
    return all(_nod_at(run, 0.99 * each) * _nod_at(run, 1.01 * each) < 0 for each in (rate, other) if each)


@claim("top_never_steady")
def top_never_steady(run):
    return all(_nod_at(run, rate) > 0 for rate in np.linspace(-3, 3, 7) * run.rate)


@claim("top_sleeps", "top_sleeps_by_rotors")
def top_sleeps(run, rate):
    rate = rate if run.kind == "top_sleeps" else -rate
    axis = _top_axis(run)
    upright = Rotation.align_vectors(UP, axis)[0]

    def growth(spin):
        return Steady(run.system, spin * axis, run.states.rotor_speeds[0], upright).growth

    margin = 0.02 * abs(rate) + 0.01
    return growth(rate + margin) < 100 * NO_GROWTH < growth(rate - margin)
