"""One panel: its layers, fades and camera, put together at a moment."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, lru_cache

import numpy as np

from animator.checks import Array
from animator.drawing.camera import Camera
from animator.drawing.glass import outline, through_glass
from animator.drawing.picture import Panel, View
from animator.drawing.primitives import Shape, Text
from animator.physics import State
from animator.scene.framing import Fit, fitted, key_points, profile
from animator.scene.inset import InsetDrawing
from animator.scene.items import Callout, Graph, Item, Label, Row
from animator.scene.labels import Labeller
from animator.scene.layer import Layer
from animator.scene.layout import Area, Cell, Needs
from animator.scene.lettering import CENTER, Pen
from animator.scene.rig import Angle, Rig
from animator.scene.stage import Now, Stage
from animator.scene.timeline import Fade, Timeline, smooth

FIT_SAMPLES = 36
LABEL_ROOM = (30.0, 46.0)  # Points kept free beside and above the subject, for the labels at its tips.
_FRAME_NOTES = {"body": "camera rides the body", "turning": "camera turns with the spin"}


class Shot:
    def __init__(
        self, title: str, stage: Stage, layers: Sequence[Layer], angle: Angle, timeline: Timeline, number: int
    ) -> None:
        self.title, self.stage, self._timeline = title, stage, timeline
        spans = [span for span in timeline.spans if span.beat.panel in (None, number)]
        self._rig = Rig(stage, angle, spans, self._motion_time)
        self._draws = {layer.name: layer.build(stage) for layer in layers}
        self._fades = {
            name: Fade([(span.start, span.beat._fades[name]) for span in spans if name in span.beat._fades])
            for name in self._draws
        }
        # Panels that show the same things are drawn to one scale, so that they can be compared.
        self.kind = (stage.space, angle, tuple(self._draws))
        self.peers: Sequence[Shot] = (self,)
        self._fits: dict[tuple[str, float], Fit] = {}
        self._profile = cache(self._measured)
        self._inset = lru_cache(maxsize=8)(InsetDrawing)

    def _motion_time(self, time: float) -> float:
        now = max(self._timeline.motion_time(time), 0.0)
        return now if self.stage.looping else min(now, self.stage.motion.duration)

    def _items(self, now: Now, opacities: dict[str, float]) -> dict[str, Item]:
        found: dict[str, Item] = {}
        for name, opacity in opacities.items():
            for key, item in self._draws[name](now).items():
                faded = item if opacity == 1 else replace(item, opacity=item.opacity * opacity)
                found[f"{name}/{key}" if key else name] = faded
        return found

    @cached_property
    def _survey(self) -> list[tuple[State, dict[str, Item]]]:
        """Every layer at moments spread over the clip."""
        steps = np.arange(FIT_SAMPLES - 1)
        fractions = [*(steps + steps * 0.6180339887 % 1) / (FIT_SAMPLES - 1), 1.0]
        states = [self.stage.motion.at(self._motion_time(self._timeline.length * f)) for f in fractions]
        return [(state, self._items(Now(state, 0.0), dict.fromkeys(self._draws, 1.0))) for state in states]

    @cached_property
    def _blank_rows(self) -> dict[str, Row]:
        """Each read-out keeps its place while it is hidden."""
        items = self._survey[0][1]
        return {name: replace(item, opacity=0.0) for name, item in items.items() if isinstance(item, Row)}

    @cached_property
    def _inset_slots(self) -> list[list[str]]:
        """Insets that are never shown together share a place."""
        slots: list[list[str]] = []
        for name, item in self._survey[0][1].items():
            if isinstance(item, Graph):
                free = [
                    slot
                    for slot in slots
                    if not any(self._fades[name].overlaps(self._fades[o]) for o in slot)
                ]
                if free:
                    free[0].append(name)
                else:
                    slots.append([name])
        return slots

    @property
    def needs(self) -> Needs:
        return Needs(self.title, len(self._blank_rows), len(self._inset_slots))

    def _measured(self, frame: str) -> Array:
        points = [key_points(items.values()) @ self._rig.basis(frame, state) for state, items in self._survey]
        return profile(np.concatenate(points))

    def _fit(self, angle: Angle, view: View) -> Fit:
        """The viewer's orbit is left out, so that dragging does not change the scale."""
        key = (view.frame or angle.frame, angle.elevation)
        if key not in self._fits:
            fit = fitted(np.concatenate([peer._profile(key[0]) for peer in self.peers]), angle.elevation)
            for peer in self.peers:
                peer._fits[key] = fit
        return self._fits[key]

    def _camera(self, time: float, state: State, view: View, area: Area) -> tuple[Camera, float]:
        """The camera, and half the subject's width in points."""
        if not self._fits:
            # All at the first picture, so that no camera move stalls a live view.
            for move in self._rig.moves:
                self._fit(move.after, view)
        move = self._rig.move_at(time)
        share = smooth(move.progress(time))
        blend = np.zeros(6)
        for angle, weight in ((move.before, 1 - share), (move.after, share)):
            if weight:
                fit = self._fit(angle, view)
                room = [
                    max(side / 2 - free, 0.4 * side) for side, free in zip(area[2:], LABEL_ROOM, strict=True)
                ]
                scale = min(room[0] / fit.half_width, room[1] / fit.half_height) * angle.zoom * view.zoom
                # A close-up is of the centre, not of the middle of what it leaves out.
                target = (
                    self._rig.basis(view.frame or angle.frame, state)[:, 2] * fit.height / max(angle.zoom, 1)
                )
                blend += weight * np.array([*target, fit.distance, scale, scale * fit.half_width])
        distance, scale, reach = blend[3:].tolist()
        return Camera(self._rig.axes(time, state, view), blend[:3], distance, area.height / 2 / scale), reach

    def draw(self, time: float, view: View, cell: Cell, pen: Pen) -> tuple[list[Panel], list[Text]]:
        state = self.stage.motion.at(self._motion_time(time))
        opacities = {name: fade.at(time) for name, fade in self._fades.items() if name not in view.hidden}
        speed = self._timeline.running_speed(time)
        now = Now(state, speed, speed * self._rig.spin_seen(time, state, view))
        items = self._items(now, {name: opacity for name, opacity in opacities.items() if opacity > 0.004})
        camera, reach = self._camera(time, state, view, cell.subject)
        box = cell.subject.box(pen.point)

        labeller = Labeller(pen, camera, box)
        self._note_frame(labeller, time, view)
        drawn = through_glass({name: item for name, item in items.items() if isinstance(item, Shape)}, camera)
        labeller.labels([item for item in items.values() if isinstance(item, Label)])
        for name, item in items.items():
            if isinstance(item, Callout) and (
                leader := labeller.callout(item, outline(item.shape, camera), reach)
            ):
                drawn[name] = leader

        panels = [Panel(box, camera, drawn)]
        texts = labeller.texts + pen.block(
            cell.heading, cell.subject.middle, cell.heading_area.top, "text", CENTER
        )
        rows = self._blank_rows | {name: item for name, item in items.items() if isinstance(item, Row)}
        texts += pen.table(list(rows.values()), cell.rows)
        for slot, area in zip(self._inset_slots, cell.graphs, strict=True):
            graphs = [item for item in map(items.get, slot) if isinstance(item, Graph)]
            if graphs:
                # Where one gives way to another, the first is gone before the second comes.
                *fading, graph = sorted(graphs, key=lambda graph: graph.opacity)
                opacity = max(graph.opacity - sum(other.opacity for other in fading), 0.0)
                panel, more = self._inset(graph.title, graph.plot, area, pen).draw(state, opacity)
                panels.append(panel)
                texts += more
        return panels, texts

    def _note_frame(self, labeller: Labeller, time: float, view: View) -> None:
        move = self._rig.move_at(time)
        before, after, done = (
            view.frame or move.before.frame,
            view.frame or move.after.frame,
            move.progress(time),
        )
        frame = after if done > 0.5 else before
        note = "camera turns about 𝐡" if self.stage.looping and frame != "body" else _FRAME_NOTES.get(frame)
        if note:
            labeller.corner(note, 1.0 if before == after else smooth(abs(2 * done - 1)))
