"""Three turns in nested gimbals reach any attitude. Their rates add up to ω, until the gimbals lock."""

import math
from functools import partial
from typing import Annotated

import numpy as np

from animator import (
    EulerAngles,
    Gyrostat,
    Hold,
    Pause,
    Platform,
    Play,
    Scene,
    Schedule,
    Slider,
    State,
    prescribe,
    tex,
)
from animator.layers import Axis, Equation, Readout

WHEEL = Gyrostat(Platform.cylinder(mass=1.0, radius=0.1, length=0.012))
COLORS = {"varphi": "axis-2", "theta": "axis-1", "psi": "axis-3"}  # Those of the three rings.
PHI, THETA, PSI = (rf"\textcolor{{{color}}}{{\{angle}}}" for angle, color in COLORS.items())
DPHI, DTHETA, DPSI = (rf"\textcolor{{{color}}}{{\dot\{angle}}}" for angle, color in COLORS.items())
EQUATIONS = {
    "product": rf"R = R_3({PHI})\,R_1({THETA})\,R_3({PSI})",
    "sum": rf"\mathbf\omega = {DPHI}\,\hat{{Z}} + {DTHETA}\,\mathbf n + {DPSI}\,\mathbf e_3",
    "components": rf"\omega_1 &= {DPHI}\sin{THETA}\sin{PSI} + {DTHETA}\cos{PSI} \\"
                  rf"\omega_2 &= {DPHI}\sin{THETA}\cos{PSI} - {DTHETA}\sin{PSI} \\"
                  rf"\omega_3 &= {DPHI}\cos{THETA} + {DPSI}",
    "locked": rf"\mathbf\omega = ({DPHI} + {DPSI})\,\hat{{Z}} + {DTHETA}\,\mathbf n",
}


def angle_deg(turns: EulerAngles, n: int, state: State) -> float:
    return math.degrees(turns.angles(float(state.time))[n])


def scene(
    phi_deg: Annotated[float, Slider(20, 90)] = 60.0,
    theta_deg: Annotated[float, Slider(30, 80)] = 52.0,
    psi_deg: Annotated[float, Slider(20, 120)] = 55.0,
) -> Scene:
    """The sliders are the three turns of the 3-1-3 sequence, which are made one after another."""
    phi, theta, psi = phi_deg, theta_deg, psi_deg
    stops = {0: (0, 0, 0), 4: (phi, 0, 0), 8: (phi, theta, 0), 12: (phi, theta, psi),
             17: (phi + 26, theta - 14, psi + 20), 21.5: (phi + 26, 0, psi + 20), 26: (phi - 6, 0, psi + 52)}
    turns = EulerAngles("313", *(Schedule([(t, np.radians(stops[t][n])) for t in stops]) for n in range(3)))
    last = turns.angles(26)[0]
    normal = (math.sin(last), -math.cos(last), 0)  # To the two rings, once they are locked.
    return Scene.from_motion(
        prescribe(WHEEL, turns, duration=26),
        title="Euler angles",
        layers=[
            "body", "gimbal-rings", "space-axes", "line-of-nodes", "euler-arcs", "euler-rates",
            *(Readout(tex(rf"$\{name}$"), partial(angle_deg, turns, n), "°", digits=2, color=color, name=name)
              for n, (name, color) in enumerate(COLORS.items())),
            Axis("𝐞₁", (1, 0, 0), name="e1"),
            Axis("𝐞₃", (0, 0, 1), name="e3"),
            Axis("lost axis", normal, frame="space", color="unstable", width=7, name="lost"),
            *(Equation(latex, name=name) for name, latex in EQUATIONS.items()),
        ],
        azimuth=phi - 82,
        elevation=20,
        story=[
            Play(tex(rf"Three turns reach any attitude. First ${PHI}$, about the fixed axis $Z$."),
                 until=4, light=r"R_3(\varphi)"),
            Play(tex(rf"Then ${THETA}$, about the line of nodes 𝐧, which the first turn has moved."),
                 until=8, show=["line-of-nodes", "e3"], light=r"R_1(\theta)"),
            Play(tex(rf"Last ${PSI}$, about the body's own axis 𝐞₃."),
                 until=12, show="e1", light=r"R_3(\psi)"),
            Play(tex(rf"Let ${PHI}$ and ${PSI}$ grow while ${THETA}$ shrinks. "
                     "Each rate lies along its own axis, and 𝛚 is their sum."),
                 until=16.9, show=["euler-rates", "sum"], hide=["euler-arcs", "product", "e1"],
                 dim=["gimbal-rings", "body"], azimuth=phi - 54),
            Hold("These axes are not all at right angles. Can the three rates always make any 𝛚?",
                 seconds=5, show="components"),
            Play(tex(rf"No. As ${THETA}$ closes, two rings fall into one plane, and 𝐞₃ falls on $Z$."),
                 until=21.5, show=["body", "gimbal-rings", "euler-arcs", "e1"], hide="euler-rates",
                 light=r"\sin\theta", azimuth=phi - 82, elevation=26),
            Play(tex(rf"Now ${PHI}$ and ${PSI}$ make the same turn: "
                     "one undoes the other, and the body stands still."),
                 until=26, show="locked", hide=["sum", "components", "e3"], light=r"\dot\varphi + \dot\psi"),
            Pause("This is gimbal lock. No rates can turn the body about the normal to those two rings.",
                  seconds=5.5, show="lost"),
        ],
    )
