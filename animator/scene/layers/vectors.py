"""The arrows h, ω and l. The two momenta share a scale; ω has its own."""

import numpy as np

from animator.checks import Array
from animator.drawing.primitives import Arrow
from animator.scene.items import Items, Label
from animator.scene.layer import Draw, Layer
from animator.scene.stage import Stage


def labelled_arrow(tip: Array, text: str, role: str, size: float, width: float = 8.0) -> Items:
    """From the origin. A vector too short to see has no direction to show, so it is left out."""
    length = float(np.linalg.norm(tip))
    if length < 1e-6:
        return {}
    label = Label(text, tip, role, size, opacity=min(length / 0.05, 1.0))
    return {"": Arrow(np.zeros(3), tip, role, width), "label": label}


def momentum(stage: Stage) -> Draw:
    return lambda now: labelled_arrow(stage.momentum_scale * now.state.momentum, "𝐡", "h", 46)


def omega(stage: Stage) -> Draw:
    # A little thicker than h, so that in a steady spin, when the two coincide, it covers h cleanly.
    return lambda now: labelled_arrow(
        stage.omega_scale * now.state.matrix @ now.state.omega, "𝛚", "omega", 45, 9.0
    )


def rotor_momentum(stage: Stage) -> Draw:
    scale = stage.momentum_scale
    return lambda now: labelled_arrow(
        scale * now.state.matrix @ now.state.rotor_momentum, "𝐥", "rotor", 44, 7.0
    )


LAYERS = (Layer("h", momentum), Layer("omega", omega), Layer("rotor-momentum", rotor_momentum))
