"""Explorer 1 with its four whip antennas on springy hinges. Their flexing turns the spin into a tumble."""

import math
from typing import Annotated

import numpy as np

from animator import Gyrostat, Hinge, Hold, Part, Platform, Play, Scene, Slider, State, rpm
from animator.layers import Angle, Inset, Readout

# Tube and antennas as in PyDy's "Explorer Anomaly" example, whose data are D. Levinson's.
TUBE = Platform.from_parts([
    Part.cylinder(13.9, 0.076, 2.05, inner_radius=0.060, color="#d9dee6"),
    *(Part.cylinder(0, 0.08, 0.12, at=(0, 0, z), color="#4a5364") for z in (0.4, 0.64, 0.88)),
    Part.ellipsoid(0, (0.075, 0.075, 0.22), at=(0, 0, 1.02), color="#d9dee6"),
    Part.cylinder(0, 0.082, 0.16, at=(0, 0, -0.97), color="#c4603c"),
])
SPOKES, Z = np.array([(1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)]), (0, 0, 1)


def whip(spoke: np.ndarray, stiffness: float, damping: float) -> Hinge:
    """A rod on two crossed hinges at its root, so that it can bend either way."""
    rod = Part.cylinder(0.139, 0.008, 0.56, axis=spoke, at=0.356 * spoke, color="#e9b45c")
    sideways = Hinge([rod], 0.076 * spoke, Z, stiffness=stiffness, damping=damping)
    return Hinge([], 0.076 * spoke, np.cross(Z, spoke), stiffness=stiffness, damping=damping,
                 joints=[sideways])


def nutation(state: State) -> float:
    return math.degrees(math.acos(state.body_momentum[2] / np.linalg.norm(state.body_momentum)))


def scene(
    stiffness: Annotated[float, Slider(0.3, 2)] = 0.6,
    damping: Annotated[float, Slider(0.25, 0.6)] = 0.5,
) -> Scene:
    """Of each hinge, in N m/rad and N m s/rad."""
    craft = Gyrostat(TUBE, joints=[whip(spoke, stiffness, damping) for spoke in SPOKES])
    energies = {"left": lambda state: state.energy, "lost in the hinges": lambda state: state.damping_loss}
    return Scene(
        craft,
        omega=(0.12, 0, rpm(750)),
        duration=60,
        title="Explorer 1's antennas",
        note="Model moments. The hinges' constants are illustrative, and the real craft took far longer",
        layers=["body", "joints", "h", Angle("𝜃", "h", "e3", name="tilt"),
                Readout("|𝛚|", lambda s: np.linalg.norm(s.omega) / rpm(1), "rpm", color="omega"),
                Readout("nutation 𝜃", nutation, "°", name="nutation"),
                Readout("|𝐡|", lambda s: np.linalg.norm(s.momentum), "N m s", color="h"),
                Inset(energies, unit="J", title="Energy", name="energy",
                      colors={"left": "energy", "lost in the hinges": "unstable"})],
        elevation=12,
        story=[
            Hold("A rigid body could spin like this for ever. What do four springy antennas change?"),
            Play("The long axis is only 3° from 𝐡. This nutation hardly bends the whips.",
                 speed=1 / 20, seconds=4),
            Play("But each bend loses a little energy, with 𝐡 fixed. So the nutation grows.",
                 until=lambda s: nutation(s) > 40, seconds=6, show=["tilt", "energy"]),
            Play("Ride the craft, in slow motion. The nutation bends each whip up and down.",
                 speed=1 / 25, seconds=6, frame="body", zoom=1.15, hide=["tilt", "h"]),
            Play("The spin drains away into a tumble.",
                 until=lambda s: nutation(s) > 85, seconds=7, frame="space", zoom=1, show=["tilt", "h"]),
            Play("As it nears a flat spin, the whips flex less and less, and the loss dies away.",
                 until=60, seconds=8),
        ],
    )
