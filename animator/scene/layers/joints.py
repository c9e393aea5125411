"""Pins, guides, springs and tubes, and what joints change in the default picture."""

from animator.drawing import shapes
from animator.drawing.primitives import Curve, Sheet, Solid
from animator.physics import Gyrostat, Traits
from animator.physics.models.joints.linkage import Linkage
from animator.scene.bodies.fittings import Fittings
from animator.scene.layers.defaults import Defaults
from animator.scene.layers.items import InnerCurve, Item, Items
from animator.scene.layers.layer import Draw, Layer, Now
from animator.scene.stage import Stage

# These layers rest on a constant inertia, and on a body that may turn about any axis.
POINSOT = (
    *("energy-ellipsoid", "momentum-ellipsoid", "energy-surface", "ellipsoid-centers", "intersection"),
    *("invariable-plane", "bounding-planes", "tangent-plane", "polhode", "herpolhode", "polhode-family"),
    *("momentum-family", "body-cone", "space-cone", "linear-prediction", "growth-rate", "wobble"),
)
_TUBE = shapes.lathe([(0.5, -0.5), (0.5, 0.5)], 24)


def joints(stage: Stage) -> Draw:
    assert stage.moving is not None
    moving, fittings = stage.moving, Fittings(stage.moving)
    # A spinning platform hides its joints in every turn, whichever the side from which it is seen.
    marked = stage.style.pointers and not moving.hidden_inside
    lines = {
        index: start + shapes.dashed_line(end - start, 7)
        for index, (start, end) in fittings.lines.items()
        if marked and moving.links[index].parent < 0
    }

    def draw(now: Now) -> Items:
        poses, positions = stage.link_poses(now.state), moving.drawn(now.state.joint_positions)
        items: dict[str, Item] = {
            f"on-{carrier + 1}": Solid(mesh, poses[carrier]) for carrier, mesh in fittings.meshes.items()
        }
        for spring in fittings.springs:
            place = poses[spring.carrier] @ spring.pose(positions)
            items[f"spring-{spring.joint + 1}"] = Curve(spring.points, "energy", 2.6, place)
        for number, (carrier, tube) in enumerate(fittings.tubes, start=1):
            items[f"tube-{number}"] = Sheet(_TUBE, poses[carrier] @ tube, "plane", 0.16)
        for index, points in lines.items():
            items[f"line-{index + 1}"] = InnerCurve(points, "text", 2.6, poses[-1], opacity=0.7)
        return items

    return draw


def _without_joints(system: Gyrostat, traits: Traits) -> str | None:
    return None if system.joints else "It needs a Hinge or a Rail. Give the Gyrostat joints=[...]."


LAYERS = (Layer("joints", joints, objection=_without_joints),)
DEFAULTS = [
    Defaults(
        Linkage,
        adds=["joints"],
        removes=["axes", "tilt"],
        chart="joints",
        refuses=dict.fromkeys(
            (*POINSOT, "momentum-triangle"),
            'It holds for a rigid body, but joints change the inertia. Use "omega", "h" or a Trace instead.',
        ),
    )
]
