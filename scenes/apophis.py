"""The asteroid Apophis tumbles with two periods: a quick precession and a slow rotation."""

import math
from typing import Annotated

import numpy as np
from scipy.spatial import ConvexHull

from animator import Gyrostat, Part, Platform, Play, Scene, Slider, phrase, simulate, tex
from animator.layers import Equation, Readout, Trace

HOUR = 3600.0
MOMENTS = np.array([0.64, 0.97, 1.0])  # The ratios used by the AIME research code.
OBSERVED = (27.38, 263.0)  # Hours: precession and rotation (Pravec et al., Icarus 233, 2014).
PRECESSION = Equation(
    r"\textcolor{trace}{\dot\varphi} = |\mathbf h|\,"
    r"\frac{I_1\omega_1^2 + I_2\omega_2^2}{I_1^2\omega_1^2 + I_2^2\omega_2^2}",
    name="precession-law",
)
MODE = Equation(r"2EI_2 < |\mathbf h|^2 < 2EI_3", name="mode")


def rock() -> Part:
    """An illustrative lump with about the right proportions: a sphere, dented and stretched."""
    heights, turns = np.linspace(-1, 1, 1200), np.arange(1200) * math.pi * (3 - math.sqrt(5))
    points = np.column_stack([heights, *(np.sqrt(1 - heights**2) * [np.cos(turns), np.sin(turns)])])
    faces = ConvexHull(points).simplices
    faces = np.where(np.linalg.det(points[faces])[:, None] > 0, faces, faces[:, ::-1])
    craters = points[np.random.default_rng(3).choice(1200, 26)]
    dents = np.exp((points @ craters.T - 1) * np.geomspace(8, 50, 26)).sum(axis=1, keepdims=True)
    return Part.mesh(
        0, points * (1 - 0.09 * dents) * np.sqrt(MOMENTS.sum() - 2 * MOMENTS), faces, color="#a89d8e"
    )


def scene(wobble: Annotated[float, Slider(0.2, 1.3)] = 1.0) -> Scene:
    """`wobble` scales the spin about the long axis; 1 reproduces the observed periods."""
    asteroid = Gyrostat(Platform(inertia=MOMENTS, parts=[rock()]))
    omega = np.array([0.04669 * wobble, 0.0, 0.20215]) / HOUR
    motion = simulate(asteroid, omega, duration=HOUR)
    rotation = (motion.period or math.nan) / HOUR
    precession = rotation * math.tau / (motion.precession_per_period or math.nan)
    periods = [
        Readout("model precession", precession, "h", digits=4, color="trace"),
        Readout("   observed", OBSERVED[0], "h", digits=4, color="muted", name="seen precession"),
        Readout("model rotation", rotation, "h", digits=4),
        Readout("   observed", OBSERVED[1], "h", color="muted", name="seen rotation"),
    ]
    note = "The shape is illustrative, and the start is fitted to the periods of Pravec et al. (2014)"
    if wobble != 1:
        note = ("The shape is illustrative, and the start is changed from one fitted to "
                "the periods of Pravec et al. (2014)")
    return Scene(
        asteroid,
        omega,
        duration=300 * HOUR,
        speed=11 * HOUR,
        title="Apophis, a tumbling asteroid",
        note=note,
        layers=["body", "axes", Trace((0, 0, 1), turns=11), "h", MODE, PRECESSION, *periods],
        elevation=28,
        story=[
            Play("Apophis does not spin exactly about a principal axis. Astronomers call that tumbling.",
                 seconds=5),
            Play(phrase("In space, its short axis 𝐞₃ circles 𝐡 once in {period:.1f} hours, on average: "
                        "the precession {rate}.", period=precession, rate=tex(r"$\dot\varphi$")),
                 seconds=7, show="precession-law"),
            Play(phrase("It also rocks about its long axis, to and fro in {period:.0f} hours: "
                        "the period of “rotation”.", period=rotation), seconds=8),
            Play("Seen from the asteroid, 𝐡 swings slowly round 𝐞₃, as it must between these bounds.",
                 frame="body", hide="trace"),
        ],
    )
