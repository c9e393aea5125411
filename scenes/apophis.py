"""The asteroid Apophis tumbles with two periods: a quick precession and a slow rotation."""

import math
from typing import Annotated

import numpy as np
from scipy.spatial import ConvexHull

from animator import Gyrostat, Part, Platform, Play, Scene, Slider, simulate
from animator.layers import Readout, Trace

HOUR = 3600.0
MOMENTS = np.array([0.64, 0.97, 1.0])  # The ratios used by the AIME research code.
OBSERVED = (27.38, 263.0)  # Hours: precession and rotation (Pravec et al., Icarus 233, 2014).


def rock() -> Part:
    """An illustrative egg with about the right proportions."""
    points = np.random.default_rng(4).normal(size=(170, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points[:, 1:] *= 1 - 0.2 * points[:, :1]
    hull = ConvexHull(points * np.sqrt(MOMENTS.sum() - 2 * MOMENTS))
    a, b, c = hull.points[hull.simplices].transpose(1, 0, 2)
    outward = np.sum(np.cross(b - a, c - a) * a, axis=1, keepdims=True) > 0
    return Part.mesh(
        0, hull.points, np.where(outward, hull.simplices, hull.simplices[:, ::-1]), color="#b3a898"
    )


def scene(wobble: Annotated[float, Slider(0.1, 2)] = 1.0) -> Scene:
    """`wobble` scales the spin about the long axis; 1 reproduces the observed periods."""
    asteroid = Gyrostat(Platform(inertia=MOMENTS, parts=[rock()]))
    omega = np.array([0.04669 * wobble, 0.0, 0.20215]) / HOUR
    motion = simulate(asteroid, omega, duration=HOUR)
    rotation = (motion.period or math.nan) / HOUR
    precession = rotation * math.tau / (motion.precession_per_period or math.nan)
    periods = [
        Readout("precession", precession, "h", digits=4, color="trace"),
        Readout("   observed", OBSERVED[0], "h", digits=4, color="muted", name="seen precession"),
        Readout("rotation", rotation, "h", digits=4, color="omega"),
        Readout("   observed", OBSERVED[1], "h", color="muted", name="seen rotation"),
    ]
    return Scene(
        asteroid,
        omega,
        duration=300 * HOUR,
        speed=11 * HOUR,
        title="Apophis, a tumbling asteroid",
        note="The shape is illustrative. Observed periods: Pravec et al. (2014)",
        layers=["body", "axes", Trace((0, 0, 1), turns=11), "h", "omega", *periods],
        elevation=28,
        story=[
            Play("Apophis does not spin about a principal axis, so it tumbles.", seconds=5),
            Play(f"Its short axis 𝐞₃ circles 𝐡 once in {precession:.1f} hours.", seconds=7),
            Play(
                f"Meanwhile the body rocks about its long axis, and repeats only after {rotation:.0f} hours.",
                seconds=8,
            ),
            Play("Seen from the asteroid, that is one circuit of 𝛚 and 𝐡.", frame="body", hide="trace"),
        ],
    )
