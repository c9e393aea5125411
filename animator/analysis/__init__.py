"""Whether a spin will hold, why, and how to make it hold. See docs/stability.md."""

from animator.analysis.families import e0_rotation, e1_rotation
from animator.analysis.inverse import hold_orientation
from animator.analysis.outlook import end_states, flip_interval
from animator.analysis.report import Report
from animator.analysis.rotations import NotPermanentError, bifurcations, permanent_rotations, stability
from animator.analysis.verdict import Verdict

__all__ = [
    "NotPermanentError",
    "Report",
    "Verdict",
    "bifurcations",
    "e0_rotation",
    "e1_rotation",
    "end_states",
    "flip_interval",
    "hold_orientation",
    "permanent_rotations",
    "stability",
]
