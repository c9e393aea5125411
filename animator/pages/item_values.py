"""Turning a shape or a label into the values that a track records."""

from functools import cache
from typing import Any

import numpy as np

from animator.browser.meshes import mesh_data
from animator.checks import Array
from animator.drawing.mesh import Mesh
from animator.drawing.primitives import Arrow, Curve, Dot, Ellipsoid, Sheet, Solid
from animator.drawing.shapes import extremes
from animator.pages.lettering import Lettering
from animator.pages.point_pool import PointPool
from animator.pages.store import Store
from animator.pages.tracks import Identity, Track, Tracks, Where, Whole, identity
from animator.scene.compose.label_clearance import hull_planes
from animator.scene.layers.items import AxisLabel, Callout, Graticule, InnerCurve, Item, Label
from animator.scene.layers.space_axes import InnerDot
from animator.scene.world import World

# The types that the page can draw. A subclass must stand before its base class.
KINDS = (
    Solid,
    Sheet,
    Ellipsoid,
    Graticule,
    InnerCurve,
    Curve,
    Arrow,
    InnerDot,
    Dot,
    AxisLabel,
    Label,
    Callout,
)
# The places along a trail where its strength is sampled. They are denser at the head, where it changes fast.
KNOTS = 1 - np.linspace(1, 0, 25) ** 1.5
_LOOSE = (np.bool_, list, tuple)  # The types of fields that a track does not take as they are.


@cache
def _kind_of(item_type: type) -> str | None:
    return next((kind.__name__ for kind in KINDS if issubclass(item_type, kind)), None)


class ItemValues:
    """Each mesh and each point is kept once, and an item's values refer to it by number."""

    def __init__(self, store: Store, lettering: Lettering) -> None:
        self._store, self._lettering = store, lettering
        self._meshes: dict[Mesh, int] = {}
        self._hulls: dict[Mesh, int] = {}
        self._pools: dict[tuple[Identity, str], tuple[int, PointPool]] = {}
        self._last: dict[Identity, tuple[tuple[object, ...], dict[str, Any]]] = {}
        self._recorded: dict[Identity, tuple[Item, int, Track]] = {}

    def record_world(self, tracks: Tracks, panel: int, world: World) -> None:
        named = ((layer, *each) for layer, items in world.layers.items() for each in items.items())
        for order, (layer, name, item) in enumerate(named):
            more: dict[str, Any] = {}
            if isinstance(item, Label):
                more["text"] = self._lettering.label(item.text, item.role)
            elif isinstance(item, Callout):
                role = getattr(world.layers[layer][item.of], "role", "text")
                more["text"] = self._lettering.paragraph(item.text, role)
            elif name == "body" and isinstance(item, Solid):
                more["hull"] = Whole((self._hulls.setdefault(item.mesh, len(self._hulls)),))
            self.record(tracks, {"panel": panel, "layer": layer, "name": name}, item, order, **more)

    def record(self, tracks: Tracks, where: Where, item: Item, order: int, **more: Any) -> None:
        item_type: type = type(item)
        if not (kind := _kind_of(item_type)):
            return
        key = identity(kind, where)
        before, old_order, track = self._recorded.get(key, (None, 0, None))
        if track and before is item and old_order == order and track.first + track.count == tracks.sample:
            track.repeat()
            return
        values = self._values(key, item) | more | {"order": Whole((order,))}
        self._store.roles.add(getattr(item, "role", "text"))
        self._recorded[key] = item, order, tracks.record(kind, where, values)

    def packed(self) -> dict[str, Any]:
        return {
            "knots": KNOTS.tolist(),
            "meshes": [mesh_data(mesh, self._store) for mesh in self._meshes],
            "hulls": [_hull(mesh) for mesh in self._hulls],
            "pools": [pool.packed(self._store) for _, pool in self._pools.values()],
        }

    def _values(self, identity: Identity, item: Item) -> dict[str, Any]:
        values = {name: getattr(item, name) for name in item.__dataclass_fields__}
        if isinstance(item, Solid):
            values["mesh"] = Whole((self._meshes.setdefault(item.mesh, len(self._meshes)),))
        elif isinstance(item, Curve | Sheet):
            sources = tuple(values.pop(name) for name in ("points", "strength", "mesh") if name in values)
            values |= self._geometry(identity, item, sources)
        return {name: _plain(value) if type(value) in _LOOSE else value for name, value in values.items()}

    def _geometry(
        self, identity: Identity, item: Curve | Sheet, sources: tuple[object, ...]
    ) -> dict[str, Any]:
        before, values = self._last.get(identity, ((), {}))
        if not before or any(old is not new for old, new in zip(before, sources, strict=True)):
            values = self._curve(identity, item) if isinstance(item, Curve) else self._sheet(identity, item)
            self._last[identity] = sources, values
        _, pool = self._pool(identity, "points")
        pool.scale = max(pool.scale, float(np.abs(item.pose[:3, :3]).max()))
        return values

    def _curve(self, identity: Identity, curve: Curve) -> dict[str, Any]:
        drawn = np.flatnonzero(np.isfinite(curve.points[:, 0]))
        part = slice(drawn[0], drawn[-1] + 1) if len(drawn) else slice(0)
        values = self._points(identity, curve.points[part], lead=1)
        if curve.strength is not None and len(drawn):
            strength = np.nan_to_num(np.asarray(curve.strength, dtype=float)[part])
            if fades := bool((strength[1:] >= strength[:-1]).all()):
                strength = np.interp(KNOTS * (len(strength) - 1), np.arange(len(strength)), strength)
            values |= {"strength": strength, "knotted": fades}
        return values

    def _sheet(self, identity: Identity, sheet: Sheet) -> dict[str, Any]:
        number, pool = self._pool(identity, "faces")
        # A fan that a trail sweeps has its apex first, and then the trail's moving end.
        points = self._points(identity, sheet.mesh.vertices, lead=2)
        return points | {"faces": Whole((number, *pool.range_of(sheet.mesh.faces.astype(float))))}

    def _points(self, identity: Identity, points: Array, lead: int) -> dict[str, Any]:
        """The first `lead` points and the last point are interpolated. The others are a range of the pool."""
        number, pool = self._pool(identity, "points")
        if len(points) <= lead:
            points = np.tile(points[-1] if len(points) else np.zeros(3), (lead + 1, 1))
        ends = np.concatenate([points[:lead].ravel(), points[-1]])
        return {"ends": ends, "inner": Whole((number, *pool.range_of(points[lead:-1])))}

    def _pool(self, identity: Identity, part: str) -> tuple[int, PointPool]:
        if (identity, part) not in self._pools:
            self._pools[identity, part] = len(self._pools), PointPool(whole_numbers=part == "faces")
        return self._pools[identity, part]


def _plain(value: Any) -> Any:
    return bool(value) if isinstance(value, np.bool_) else np.asarray(value, dtype=float)


def _hull(mesh: Mesh) -> dict[str, Any]:
    """Return the corners and planes that bound a body, which labels and leaders keep clear of."""
    corners, planes = extremes(mesh.vertices), hull_planes(mesh)
    return {"corners": corners.round(5).tolist(), "planes": np.unique(planes.round(4), axis=0).tolist()}
