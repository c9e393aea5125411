"""The stage of a body on a table. Layers draw from its mass centre, and the world follows its travel."""

import math
from functools import cached_property

import numpy as np

from animator.checks import Array
from animator.drawing.mesh import unit
from animator.drawing.shapes import about_z
from animator.physics import State
from animator.physics.models.table.contact import Surface
from animator.physics.models.table.table import OnTable
from animator.scene.bodies.body_mesh import BodyMesh, scaled
from animator.scene.bodies.table_body import table_body
from animator.scene.stage import Stage, to_world

MOST_SAMPLES = 40_000
FRONT_FROM_EYE = math.radians(55)  # As the camera has it at azimuth 0.
FLOOR = 1.7  # How far the floor reaches beyond the mass centre, in stage units.


class TableStage(Stage):
    @cached_property
    def table(self) -> OnTable:
        return self.traits.of(OnTable)[0]

    @cached_property
    def surface(self) -> Surface:
        return Surface(self.table.touching, self.system.platform)

    def unit_body(self) -> BodyMesh:
        body, touching = table_body(self.system, self.surface), self.surface.part
        reach = math.hypot(*touching.center) + self.surface.size
        return scaled(body, 1 / max(float(np.linalg.norm(body.outline, axis=1).max()), reach))

    @property
    def length_scale(self) -> float:
        """Stage units for each metre."""
        return self.body.scale

    def arm(self, state: State) -> Array:
        """Return the point that touches, from the mass centre, in body axes and stage units."""
        return self.length_scale * self.surface.points(state.matrix[..., 2, :])

    @cached_property
    def rate(self) -> float:
        """It also covers sliding, and rocking, which may be far quicker than the body turns."""
        travel = float(np.linalg.norm(self.samples.velocity, axis=1).max()) / self.surface.size
        turning = max(self.peak_omega, travel, 1 / self.motion.duration)
        step = min(0.01 / max(turning, math.sqrt(self.table.g / self.surface.size)), self.motion.duration / 4)
        times = np.minimum(self.samples.time, self.motion.duration - 2 * step)
        a, b, c = (self.surface.points(self.motion.at(times + i * step).matrix[:, 2]) for i in range(3))
        # The quantiles leave out the instant in which a falling disc's contact point races round its rim.
        speed, bend = (np.quantile(np.linalg.norm(each, axis=1), 0.9) for each in (b - a, a - 2 * b + c))
        return max(turning, float(bend / speed / step)) if speed > 1e-7 * self.surface.size else turning

    @cached_property
    def path(self) -> State:
        """States at even times, close enough to follow each turn."""
        count = int(np.clip(self.motion.duration * self.rate / 0.25, 400, MOST_SAMPLES))
        return self.motion.at(np.linspace(0, self.motion.duration, count))

    @cached_property
    def _focus(self) -> Array:
        """The point at the world's origin, in metres, at each time of `path`."""
        places, leash = self.path.position, self.style.travel / self.length_scale
        middle = (places.min(axis=0) + places.max(axis=0)) / 2
        focus = np.tile(middle, (len(places), 1))
        if np.linalg.norm((places - middle)[:, :2], axis=1).max() > leash:
            focus[:, :2] = _smoothest(places[:, :2], 0.4 * leash)
        return focus

    def focus(self, time: float) -> Array:
        place = time / self.motion.duration * (len(self._focus) - 1)
        index = min(int(place), len(self._focus) - 2)
        return np.asarray(
            self._focus[index] + (place - index) * (self._focus[index + 1] - self._focus[index])
        )

    def shift(self, state: State) -> Array:
        """Return where the mass centre is drawn."""
        return np.asarray(self.length_scale * (state.position - self.focus(float(state.time))))

    @cached_property
    def floor_radius(self) -> float:
        away = self.length_scale * np.linalg.norm((self.path.position - self._focus)[:, :2], axis=1).max()
        return FLOOR + float(away)

    def floor_center(self, state: State) -> Array:
        """Return the middle of the floor that is drawn, from the mass centre."""
        return np.asarray(self.length_scale * (self.focus(float(state.time)) * (1, 1, 0) - state.position))

    def camera_speed(self, time: float) -> float:
        """Return how fast the floor moves under the camera, in stage units for each second of motion."""
        step = self.motion.duration / (len(self._focus) - 1)
        early = min(time, self.motion.duration - step)
        return self.length_scale * math.dist(self.focus(early), self.focus(early + step)) / step

    @cached_property
    def front(self) -> Array:
        """A front that shows ω and the track of a body that rolls, or else its longest level axis."""
        stays = np.linalg.norm(self.samples.position[:, :2], axis=1).max() < 2 * self.surface.size
        if stays and np.linalg.norm(unit(self.world_omega).mean(axis=0)[:2]) < 0.6:
            axes = (self.samples.matrix[0] @ self.surface.part.axes * self.surface.semi_axes).T * (1, 1, 0)
            return unit(axes[np.linalg.norm(axes, axis=1).argmax()])
        bearings = np.radians(np.arange(0, 360, 5))
        eyes = np.array([np.cos(bearings), np.sin(bearings)])
        # ω should point a little towards the eye, and the body should move away, leaving its track in sight.
        spin, travel = (unit(each)[:, :2] @ eyes for each in (self.world_omega, self.samples.velocity))
        costs = (spin - 0.55) ** 2 + 0.2 * (travel + 0.7) ** 2
        if "applied_torque" in self.traits.quantities:  # Its arrow must not be seen end on.
            costs += (unit(to_world(self.samples, self.samples.applied_torque))[:, :2] @ eyes - 0.3) ** 2
        return about_z(bearings[costs.mean(axis=0).argmin()] + FRONT_FROM_EYE)[:, 0]


def _smoothest(places: Array, leash: float) -> Array:
    """Return the path blurred as widely in time as keeps it within `leash` of the true one."""
    count = len(places)
    line = np.linspace(places[0], places[-1], count)
    # What is left without the line is zero at both ends, so it continues smoothly as an odd function.
    rest = places - line
    spectrum = np.fft.rfft(np.concatenate([rest, -rest[-2:0:-1]]), axis=0)
    for width in 0.75 ** np.arange(40):
        damping = np.exp(-((np.pi * width * np.arange(len(spectrum))) ** 2) / 2)
        blurred = np.fft.irfft(spectrum * damping[:, None], axis=0)[:count]
        if np.linalg.norm(rest - blurred, axis=1).max() <= leash:
            break
    return np.asarray(line + blurred)
