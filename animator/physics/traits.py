"""What is true of a system, stated once. Accuracy, analysis, layers, camera and wording all read this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, TypeAlias, TypeVar

from animator.checks import Array
from animator.physics.kepler import KeplerOrbit
from animator.physics.vector_algebra import Components, Value

T = TypeVar("T")
Conserved: TypeAlias = Literal["nothing", "vertical momentum", "momentum"]
Source: TypeAlias = Literal["simulated", "prescribed", "recorded"]
_WEAKEST_FIRST: tuple[Conserved, ...] = ("nothing", "vertical momentum", "momentum")


class Weight(NamedTuple):
    """A uniform force along −Z, on a body that turns about a pivot."""

    force: float  # N
    center_of_mass: Array  # From the pivot, in body axes and metres.


class Applied:
    """The trait of a system on which a Torque acts."""


class DamperSphere(NamedTuple):
    """A sphere that drag ties to the platform, so that in a permanent rotation the two turn as one."""

    inertia: float  # kg m²
    omega: Array | None  # Its absolute rate at the start; None if that is the platform's.


class Targets(NamedTuple):
    """The attitudes that a controller aims at: one after another, or one that moves."""

    changes: Array  # The times at which each but the first takes over.
    quaternions: Array
    moving: Callable[[Value], Array] | None = None  # Gives the quaternions instead, if the target moves.
    nadir: bool = False  # Then the Gyrostat supplies `moving`, from its Orbit.

    def at(self, t: Value) -> Array:
        if self.moving:
            return self.moving(t)
        return self.quaternions[self.changes.searchsorted(t, side="right")]  # type: ignore[no-any-return]


class GivenAngles(Protocol):
    """These are the parts of EulerAngles that a layer reads."""

    sequence: str

    def angles(self, t: float) -> Array: ...

    def rates(self, t: float, duration: float) -> Array: ...


class GivenTurn(Protocol):
    """These are the parts of an AxisTurn that a layer reads."""

    axis: Array

    def angle_at(self, t: float) -> float: ...


class Sample(Protocol):
    """The solution at one time, or at an array of times. A Quantity is computed from it."""

    time: Value
    y: Components  # All the variables, beginning with ω and the quaternion.
    start: Array  # The variables at time zero.
    traits: "Traits"

    def read(self, name: str) -> Value:
        """Return another field of the State, or "slopes", which is dy/dt in a simulated motion."""

    def effects(self, kind: type[T]) -> list[tuple[T, Components]]:
        """Return each acting effect of this class, with the values of its own variables."""


class Quantity(NamedTuple):
    """A field that a piece adds to the State. Time is its first axis, and its components are the last."""

    compute: Callable[[Sample], Value]
    # Its names in an exported table, with frame and unit. Give a function if they depend on the system.
    columns: Sequence[str] | Callable[["Traits"], Sequence[str]] = ()


# An effect that has this quantity adds its torque to it. The weight, the tide and any support do not.
APPLIED_TORQUE = {"applied_torque": Quantity(lambda sample: sample.read("applied"))}


@dataclass(frozen=True, eq=False)
class Traits:
    """Each effect and rotor has its own traits, and `&` combines them. The defaults claim nothing."""

    # Claims, which hold of a system only if they hold of all its pieces.
    conserves: Conserved = "nothing"  # Of the total angular momentum, in world axes.
    periodic: bool = False  # Torque-free with constant rotors, so that ω repeats in the body.
    rolls: bool = False  # The energy ellipsoid rolls on a plane normal to h, which may sink.
    judgeable: bool = False  # The stability analysis covers it, through the fields below.

    # Features, which a system has if any of its pieces does.
    upright: bool = False  # World Z, not h, is its natural vertical.
    frames: tuple[str, ...] = ()  # Camera frames that are natural to it, besides "space" and "body".
    dissipates: bool = False
    slips: bool = False  # The attitude turns at other than ω, as an energy sink makes it.
    driven: bool = False  # A schedule or a motor changes a rotor's momentum.
    running_rotor: bool = False  # Some rotor turns on the platform, or is free to.
    steered: bool = False  # Feedback, a limit or a gimbal acts on some rotor.
    targets: Targets | None = None
    orbit: KeplerOrbit | None = None
    weight: Weight | None = None
    gyroscopic: float = 0.0  # L in a torque L k×ω.
    spheres: tuple[DamperSphere, ...] = ()
    euler: GivenAngles | None = None  # If the motion was prescribed in one of these two ways.
    turn: GivenTurn | None = None
    source: Source = "simulated"  # Only a simulated motion is known to obey the system's equations.

    # A new kind of piece uses these two, and adds no field to this class.
    own: tuple[object, ...] = ()  # Traits of classes that the piece itself defines. Read them with `of`.
    quantities: Mapping[str, Quantity] = field(default_factory=dict)  # By their names in the State.

    def of(self, kind: type[T]) -> list[T]:
        """Return the pieces' own traits of this class, in the order of the pieces."""
        return [trait for trait in self.own if isinstance(trait, kind)]

    def __and__(self, other: "Traits") -> "Traits":
        return Traits(
            conserves=min(self.conserves, other.conserves, key=_WEAKEST_FIRST.index),
            periodic=self.periodic and other.periodic,
            rolls=self.rolls and other.rolls,
            judgeable=self.judgeable and other.judgeable,
            upright=self.upright or other.upright,
            frames=tuple(dict.fromkeys(self.frames + other.frames)),
            dissipates=self.dissipates or other.dissipates,
            slips=self.slips or other.slips,
            driven=self.driven or other.driven,
            running_rotor=self.running_rotor or other.running_rotor,
            steered=self.steered or other.steered,
            targets=self.targets or other.targets,
            orbit=self.orbit or other.orbit,
            weight=self.weight or other.weight,
            gyroscopic=self.gyroscopic + other.gyroscopic,
            spheres=self.spheres + other.spheres,
            euler=self.euler or other.euler,
            turn=self.turn or other.turn,
            source=other.source if self.source == "simulated" else self.source,
            own=self.own + other.own,
            quantities={**self.quantities, **other.quantities},
        )


FREE_BODY = Traits(conserves="momentum", periodic=True, rolls=True, judgeable=True)
