"""Four masses askew on a shaft: why h does not lie along ω, and the principal axes, about which it does."""

import math
from typing import Annotated

import numpy as np

from animator import EulerAngles, Gyrostat, Hold, Part, Pause, Platform, Play, Scene, Slider, prescribe
from animator.layers import Axis, Equation, Group, Prop, Shares, Track, Vector

ARM, TURN = 0.8, 4.5  # The drawn length of an arm of one metre, and the seconds for a turn of the shaft.
HEAVY, LIGHT = "axis-2", "axis-3"  # The colours of the two pairs.
EQUATIONS = {
    "sum": r"\mathbf h = \sum \mathbf r \times m\,(\mathbf\omega \times \mathbf r)",
    "torque-law": r"\mathbf\tau = \dot{\mathbf h} = \mathbf\omega \times \mathbf h",
    "linear": r"\mathbf h = I\mathbf\omega, \quad I_{xz} = -\sum m\,xz",
    "diagonal": r"h_1 &= I_1\omega_1 \\ h_2 &= I_2\omega_2 \\ h_3 &= I_3\omega_3",
}
TENSOR = (r"I = \begin{pmatrix} \value{xx} & 0 & \textcolor{h}{\value{xz}} \\ 0 & \value{yy} & 0 \\"
          r"\textcolor{h}{\value{xz}} & 0 & \value{zz} \end{pmatrix}")


def scene(
    tilt_deg: Annotated[float, Slider(15, 50)] = 40.0,
    light_mass: Annotated[float, Slider(0.5, 1.4)] = 0.7,
) -> Scene:
    """The heavy masses are 2 kg each. `tilt_deg` is the angle between the shaft and the light masses' arm."""
    I1, I3 = 2 * light_mass, 4.0

    def tilt(time: float) -> float:
        """To zero and back. The swing rests at each end, so that ω then lies along the shaft."""
        phase = np.interp(time / TURN, (2, 2.92, 3.06, 3.55), (0, math.pi, math.pi, math.tau))
        return math.radians(tilt_deg) * (1 + math.cos(phase)) / 2

    turns = EulerAngles("323", lambda time: math.tau * time / TURN, tilt)
    tensor = Equation(TENSOR, name="tensor", values={
        "xx": lambda state: I1 + (I3 - I1) * math.sin(tilt(state.time)) ** 2,
        "yy": I1 + I3,
        "zz": lambda state: I3 - (I3 - I1) * math.sin(tilt(state.time)) ** 2,
        "xz": lambda state: (I3 - I1) * math.sin(2 * tilt(state.time)) / 2,
    })
    cross = []
    for axis, mass, color in ((np.eye(3)[0], 2.0, "#4fb4de"), (np.eye(3)[2], light_mass, "#d58fd0")):
        cross += [Part.cylinder(0, 0.009, 2 * ARM, axis=axis, color="#aab4c2"),
                  *(Part.sphere(0, 0.095 * mass ** (1 / 3), end * axis, color) for end in (-ARM, ARM))]
    return Scene.from_motion(
        prescribe(Gyrostat(Platform(inertia=(I1, I1 + I3, I3))), turns, duration=4.4 * TURN),
        title="The inertia tensor",
        note="Point masses on weightless arms of 1 m. The matrix is in kg m².",
        layers=[
            Prop(cross, name="cross"), "stand", "omega", "h", Track("h", width=2, name="h-path"),
            Group("circles", *(Track((end, 0, 0), color=HEAVY, width=2) for end in (-ARM, ARM)),
                  *(Track((0, 0, end), color=LIGHT, width=2) for end in (-ARM, ARM))),
            Shares("momentum", labels=("light", "", "heavy"), colors=(LIGHT, "axis", HEAVY), name="pairs"),
            Shares("momentum", ("𝐼₁ω₁", "", "𝐼₃ω₃"), colors=(LIGHT, "axis", HEAVY), name="parts"),
            Vector("𝛕", lambda state: np.cross(state.omega, state.body_momentum), tail="h", scale=0.5,
                   color="torque", name="torque"),
            Group("xz", Axis("𝑥", lambda state: np.cross((0, 1, 0), state.matrix[2]), length=1.16),
                  Axis("𝑧", "Z", length=1.16)),
            Group("e13", Axis("𝐞₁", (1, 0, 0), length=1.16), Axis("𝐞₃", (0, 0, 1), length=1.16)),
            Axis("𝐞₂", (0, 1, 0), length=1.16, name="e2"),
            *(Equation(latex, name=name) for name, latex in EQUATIONS.items()), tensor,
        ],
        azimuth=-117,
        elevation=13,
        story=[
            Play("Two heavy masses and two light ones sit askew on a shaft, which turns at 𝛚.", until=TURN),
            Hold("Does their angular momentum point along the shaft too?", seconds=3),
            Pause("No. Each pair's share is at right angles to its own arm, and the heavy pair counts more.",
                  seconds=5.5, show=["h", "pairs"], hide="circles"),
            Play("So 𝐡 swings round with the masses, and the bearing must supply a torque.",
                 until=2 * TURN, show=["h-path", "torque", "torque-law"], hide="pairs"),
            Pause("The sum is linear in 𝛚: a matrix. Its entry off the diagonal tips 𝐡 off the shaft.",
                  seconds=5.5, show=["linear", "tensor", "xz"], hide=["h-path", "torque", "torque-law"],
                  frame="turning"),
            Play("Bring one arm onto the shaft. That product of inertia falls to zero, and 𝐡 falls on 𝛚.",
                 until=3 * TURN),
            Pause("This is a principal axis. Every body has three at right angles; in them 𝐼 is diagonal.",
                  seconds=5, show=["e13", "e2"], hide="xz"),
            Play("Along them each component of 𝛚 has its own moment, so 𝐡 leans towards the greater.",
                 show=["parts", "diagonal"], hide=["tensor", "sum", "linear", "e2"]),
        ],
    )
