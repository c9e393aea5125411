"""Everyday units, turned into radians, seconds and rotations."""

import math
import warnings
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.transform import Rotation

from animator.checks import Array, number, vector
from animator.errors import AnimatorWarning


@overload
def rpm(value: float) -> float: ...
@overload
def rpm(value: ArrayLike) -> Any: ...
def rpm(value: ArrayLike) -> float | Array:
    """Revolutions per minute, one number or three, in rad/s."""
    return _numbers(value, "rpm") * (math.tau / 60)


@overload
def degrees(value: float) -> float: ...
@overload
def degrees(value: ArrayLike) -> Any: ...
def degrees(value: ArrayLike) -> float | Array:
    """Degrees, one number or three, in radians: degrees(180) is π."""
    return _numbers(value, "degrees") * (math.pi / 180)


def euler_313(precession: float = 0.0, nutation: float = 0.0, spin: float = 0.0) -> Rotation:
    """The attitude reached by turning about Z, then the new x, then the new z. Angles in radians."""
    angles = [number(precession, "precession"), number(nutation, "nutation"), number(spin, "spin")]
    if abs(angles[1]) > math.tau:
        warnings.warn(
            f"The nutation is {angles[1]:g} radians, which is more than a whole turn. "
            f"For degrees, write nutation=degrees({angles[1]:g}).",
            AnimatorWarning,
            stacklevel=2,
        )
    return Rotation.from_euler("ZXZ", angles)


def _numbers(value: ArrayLike, name: str) -> float | Array:
    several = isinstance(value, list | tuple) or np.ndim(value) > 0
    return vector(value, f"The value in {name}") if several else number(value, f"The value in {name}")
