"""The layers that "default" stands for. They follow from the traits and the start, so no motion is needed."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from animator.drawing.mesh import unit
from animator.physics import Gyrostat, Traits
from animator.physics.models.joints.axle import OnAxle
from animator.physics.models.table.table import OnTable
from animator.scene.layers import defaults_for
from animator.scene.layers.angle import Angle
from animator.scene.layers.arrows import applied_torque
from animator.scene.layers.defaults import ChartChoice
from animator.scene.layers.inset import Inset
from animator.scene.layers.items import Callout, Graph
from animator.scene.layers.layer import Draw, Layer
from animator.scene.layers.trace import Trace
from animator.scene.layers.wobble import hidden_wobble
from animator.scene.motion_source import MotionSource
from animator.scene.stage import Stage
from animator.words import phrase

CHART = "chart"  # The name of the default inset.
SLENDER = 4.0  # The ratio of moments beyond which a decay leaves ω a small part of its ellipsoid.
TANGLED = 24  # If three curves cross their chart more often than this, they cannot be told apart.
TOP_REACH = 0.98  # A top's trace lies beyond the body, and short of the arrows' tips.
LONGEST_PATH = 12.0  # The greatest length of that trace, in radians.
Entries = list[str | Layer]


def whole_picture(start: MotionSource, told: bool) -> Entries:
    """Return the default layers with a chart, for a scene that adds no layer or panel of its own."""
    layers, chart, weight = _usual_layers(start), _chart(start), start.traits.weight
    if not start.system.joints and hidden_wobble(start.system, start.traits, start.omega, start.duration):
        layers, chart = ["body", "wobble", "h"], chart or "polhode"
    elif chart == "nutation" and weight and np.any(weight.center_of_mass):
        layers.append(Angle("𝜃", "Z", "center-of-mass", radius=TOP_REACH, name="tilt"))
    layers = _changed_by_pieces(layers, start.traits)
    if start.traits.slips:  # An energy sink has no part to draw. It shows as energy that falls at constant h.
        layers.append("readouts")
    first = _own_chart(start) or chart
    second = next((name for name in _charts_of_drives(start.system) if name != first), None)
    if first:
        layers.append(default_chart(start, told, second))
    if second:
        layers.append(replace(_inset(second, None, told), name=second.replace("joints", "joint-motion")))
    return layers


def _charts_of_drives(system: Gyrostat) -> list[str]:
    """Return the names of the charts of what moves on the platform. The most needed is first."""
    rotors = system.rotors
    driven = any(
        rotor.traits.driven and not (rotor.is_held and rotor.command.is_constant) for rotor in rotors
    )
    wanted = {"rotor-speeds": driven, "gimbal-angles": any(r.gimbal for r in rotors), "joints": system.joints}
    return [name for name, present in wanted.items() if present]


def _own_chart(start: MotionSource) -> str | ChartChoice | Layer | None:
    return next((each.chart for each in defaults_for(start.traits) if each.chart), None)


def default_chart(start: MotionSource, told: bool, beside: str | None = None) -> Layer:
    """Return the layer "chart". A free body has none by default, and gets its polhode if a script asks.

    `beside` names a second chart, which this one must not repeat.
    """
    own, usual = _own_chart(start), _chart(start) or ("polhode" if start.traits.periodic else "rates")
    if isinstance(own, Layer):
        return replace(own, name=CHART)
    if callable(own):
        return _inset(lambda motion: usual if (name := own(motion)) == beside else name, None, told)
    is_top = not own and usual == "nutation" and start.traits.weight
    return _inset(own or usual, phrase("Tilt 𝜃 from the vertical") if is_top else None, told)


def _inset(chart: str | ChartChoice, title: str | None, told: bool) -> Layer:
    """Return the chart's layer. With a story it hides the future, since the class may be asked for it."""

    def build(stage: Stage) -> Draw:
        name = chart(stage.motion) if callable(chart) else chart
        tangled = name == "rates" and _sweeps(stage) > TANGLED
        draw = Inset("nutation" if tangled else name, title=title).build(stage)

        @cache
        def foreseen(graph: Graph) -> Graph:
            # A title of its own names the quantity, and the axis must not give it a second name.
            y_label = phrase("angle (°)") if title else graph.plot.y_label
            return replace(graph, plot=replace(graph.plot, foreseen=not told, y_label=y_label))

        return lambda now: {key: foreseen(item) for key, item in draw(now).items() if isinstance(item, Graph)}

    return Layer(CHART, build, words=title or "")


def _sweeps(stage: Stage) -> float:
    """Return how often the components of ω together cross the height of their chart."""
    omega = stage.samples.omega
    return float(np.abs(np.diff(omega, axis=0)).sum() / (np.ptp(np.append(omega, 0.0)) or 1.0))


def default_layers(start: MotionSource) -> Entries:
    return _changed_by_pieces(_usual_layers(start), start.traits)


def _changed_by_pieces(layers: Entries, traits: Traits) -> Entries:
    """Add the layers that the pieces ask for, each name once. A layer that any piece removes stays out."""
    changes = defaults_for(traits)
    wanted = [*layers, *(layer for change in changes for layer in change.adds)]
    named = {layer if isinstance(layer, str) else layer.name: layer for layer in wanted}
    unwanted = {name for change in changes for name in (*change.removes, *change.refuses)}
    kept = {name: layer for name, layer in named.items() if name not in unwanted}
    if traits.source == "simulated" and "applied_torque" in traits.quantities:
        shared = any((traits.weight, traits.orbit, traits.of(OnTable), traits.of(OnAxle)))
        kept["torque"] = Layer("torque", applied_torque) if shared else "torque"
    return list(kept.values())


def _usual_layers(start: MotionSource) -> Entries:
    system, traits = start.system, start.traits
    arrows = _arrows(system)
    if traits.euler:
        return ["body", "gimbal-rings", "euler-arcs", "omega"]
    if traits.turn:
        return ["body", "axes", "turn-axis", "torque", *arrows]
    if traits.orbit:
        aim = ["target", "pointing-error"] if traits.targets else ["roll-pitch-yaw"]
        return ["planet", "body", "orbit-axes", "tide", *aim, *(["rotor-momentum"] if system.rotors else [])]
    if traits.weight:
        return _construction(start)
    if traits.targets:
        return ["body", "target", "pointing-error", *arrows]
    if traits.source != "simulated":
        # The torque of a recorded motion would be mostly the noise of a derivative.
        return ["body", "axes", *(["torque"] if traits.source == "prescribed" else []), *arrows]
    if traits.conserves != "momentum":
        return ["body", "space-axes", "torque", *arrows]
    return _torque_free(start)


def _torque_free(start: MotionSource) -> Entries:
    traits, arrows, moments = start.traits, _arrows(start.system), start.system.platform.moments
    if _rotors_dominate(start) or not (traits.periodic or traits.rolls):
        # Among several rotors that change, no direction in the body stays that of their momentum.
        traced = traits.periodic or len(start.system.rotors) == 1
        return ["body", "axes", *(_rotor_trace(start) if traced else ()), *arrows]
    if traits.dissipates and moments.max() > SLENDER * moments.min():
        return ["body", "axes", *arrows]
    if traits.rolls:
        return _construction(start)
    return ["body", "energy-ellipsoid", "polhode", *arrows]


def construction(start: MotionSource) -> Entries:
    """Return Poinsot's construction, as far as it holds. Scripts for release 0.1 may name its layers."""
    if any(change.refuses for change in defaults_for(start.traits)):
        return [*default_layers(start), "axes"]
    return _construction(start)


def _construction(start: MotionSource) -> Entries:
    traits, arrows = start.traits, _arrows(start.system)
    if weight := traits.weight:
        axis = weight.center_of_mass if np.any(weight.center_of_mass) else (0, 0, 1)
        return ["pivot", "body", "gravity", _top_trace(axis), *arrows]
    if traits.upright or _rotors_dominate(start):
        return ["body", "axes", *_rotor_trace(start), *arrows]
    surfaces = ["energy-ellipsoid", "polhode", "herpolhode"]
    if traits.rolls:
        surfaces.insert(1, "invariable-plane")
    elif traits.periodic:
        # A slender body's momentum ellipsoid is so long that the rest would shrink to a speck.
        moments = start.system.platform.moments
        slender = moments.max() > 6 * moments.min()
        surfaces[1:1] = ["bounding-planes"] if slender else ["momentum-ellipsoid", "bounding-planes"]
    return ["body", "axes", *surfaces, *arrows]


def _arrows(system: Gyrostat) -> list[str]:
    return [*(["rotor-momentum"] if system.rotors else []), "h", "omega"]


def _rotors_dominate(start: MotionSource) -> bool:
    """Return whether the rotors hold most of the momentum. The two ellipsoids then show little."""
    own = np.linalg.norm(start.system.platform.inertia @ start.omega)
    return bool(not own or np.linalg.norm(start.system.rotor_momentum) > 2.5 * own)


def _rotor_trace(start: MotionSource) -> list[Layer]:
    rotors = start.system.rotors
    if not rotors or start.traits.steered or not _rotors_dominate(start):
        return []
    # Along the rotors' momentum, which is the direction that nutates about h.
    momentum = start.system.rotor_momentum
    trace = Trace(momentum if momentum.any() else rotors[0].axis)
    if len(rotors) == 1:
        return [_named(trace, phrase("path of the rotor axis"))]
    return [_named(trace, phrase("path of 𝓵"))] if start.traits.periodic else [trace]


def _top_trace(axis: ArrayLike) -> Layer:
    """Return a trace that shows many nods, but is too short to wrap a tumbling body in a tangle."""

    def build(stage: Stage) -> Draw:
        along = unit(np.array(axis, dtype=float))
        speed = np.linalg.norm(np.cross(stage.samples.omega, along), axis=1).mean()
        turns = min(120.0, LONGEST_PATH * stage.rate / (math.tau * speed)) if speed else 120.0
        return Trace(axis, reach=TOP_REACH, turns=turns).build(stage)

    return Layer("trace", build)


def _named(trace: Layer, text: str) -> Layer:
    def build(stage: Stage) -> Draw:
        draw = trace.build(stage)
        return lambda now: {**draw(now), "name": Callout(text, "", 1, 0.86)}

    return replace(trace, build=build)


def _chart(start: MotionSource) -> str | None:
    """Return the name of the chart that best shows what changes in this motion."""
    system, traits = start.system, start.traits
    if traits.euler or traits.turn:
        return None
    if traits.targets:
        return "pointing-error"
    if traits.orbit:
        return "roll-pitch-yaw"
    if any(rotor.gimbal for rotor in system.rotors):
        return "gimbal-angles"
    if traits.weight:
        return "nutation"
    if traits.conserves != "momentum" or traits.source != "simulated" or traits.driven or traits.steered:
        return "rates"
    if traits.dissipates:
        return "nutation"
    return "rates" if system.rotors and _has_a_short_arrow(start) else None


def _has_a_short_arrow(start: MotionSource) -> bool:
    """Return whether an arrow will be too short to read, so that a read-out gives its length."""
    platform, rotors = start.system.platform, start.system.rotor_momentum
    weak = np.linalg.norm(rotors) < 0.15 * np.linalg.norm(platform.inertia @ start.omega + rotors)
    return bool(weak or platform.moments.max() > SLENDER * platform.moments.min())
