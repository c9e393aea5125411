"""Torques that depend on the vertical. See docs/physics.md, Effects."""

import math
import warnings

from numpy.typing import ArrayLike

from animator.checks import number, vector
from animator.errors import AnimatorWarning, InputError
from animator.physics.bodies.platform import Platform
from animator.physics.input_checks import non_negative
from animator.physics.models.effect import Effect, Law, Observe
from animator.physics.traits import APPLIED_TORQUE, Traits, Weight
from animator.physics.vector_algebra import Components, Value, stack, vertical


class Gravity(Effect):
    """Uniform gravity along −Z. The platform's inertia must be about the pivot; see Platform.about.

    Parameters
    ----------
    weight
        m g, in N.
    center_of_mass
        From the pivot, in body axes and metres.
    """

    recordable = True

    def __init__(self, weight: float, center_of_mass: ArrayLike) -> None:
        self.weight = non_negative(weight, "Gravity weight")
        self.center_of_mass = vector(center_of_mass, "Gravity center_of_mass")
        self.traits = Traits(
            conserves="vertical momentum",
            judgeable=True,
            upright=True,
            frames=("turning",),
            weight=Weight(self.weight, self.center_of_mass),
        )

    @classmethod
    def on(cls, platform: Platform, g: float = 9.80665) -> "Gravity":
        """Return gravity of `g` m/s² on a `platform` that has been moved to its pivot with Platform.about."""
        if not isinstance(platform, Platform):
            raise InputError(
                f"Gravity.on was given a {type(platform).__name__}. Pass it the platform, as in "
                "Gyrostat(platform, effects=[Gravity.on(platform)])."
            )
        if platform.mass is None:
            raise InputError(
                "Gravity.on needs a Platform that knows its mass. Build it from a shape or, if its moments "
                "are about the pivot, write Gravity(weight, center_of_mass), as in Gravity(9.8, (0, 0, 1))."
            )
        if not platform.has_pivot:
            warnings.warn(
                "Gravity has no effect on a platform that turns about its mass centre. Give it a pivot "
                "first, as in platform = platform.about((0, 0, -0.1)).",
                AnimatorWarning,
                stacklevel=2,
            )
        return cls(platform.mass * non_negative(g, "g"), platform.center_of_mass)

    def law(self, own: slice, observe: Observe) -> Law:
        rx, ry, rz = (self.weight * self.center_of_mass).tolist()

        def law(t: float, y: Components, turning: Components) -> Components:
            kx, ky, kz = vertical(y[3:7])
            tx, ty, tz = ky * rz - kz * ry, kz * rx - kx * rz, kx * ry - ky * rx
            # The potential follows the attitude, which only an energy sink turns at other than ω.
            return tx, ty, tz, tx * (y[0] - turning[0]) + ty * (y[1] - turning[1]) + tz * (y[2] - turning[2])

        return law

    def rate(self, moment: float, duration: float) -> float:
        return math.sqrt(self.weight * math.hypot(*self.center_of_mass) / moment)

    def energy(self, quaternion: Components, own: Components) -> Value:
        return self.weight * stack(vertical(quaternion)) @ self.center_of_mass


class GyroscopicTorque(Effect):
    """The torque L k×ω, where L is `strength` in N m s, and k is the upward direction. It does no work."""

    recordable = True

    def __init__(self, strength: float) -> None:
        self.strength = number(strength, "GyroscopicTorque strength")
        self.traits = Traits(
            conserves="vertical momentum", judgeable=True, gyroscopic=self.strength, quantities=APPLIED_TORQUE
        )

    def law(self, own: slice, observe: Observe) -> Law:
        L = self.strength

        def law(t: float, y: Components, turning: Components) -> Components:
            kx, ky, kz = vertical(y[3:7])
            wx, wy, wz = y[:3]
            return L * (ky * wz - kz * wy), L * (kz * wx - kx * wz), L * (kx * wy - ky * wx), 0.0

        return law
