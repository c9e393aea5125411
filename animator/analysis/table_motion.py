"""What a body on a table is seen to do. The account and the choice of a chart both read it."""

import math
from functools import cached_property

import numpy as np

from animator.analysis.history.swings import turning_points
from animator.analysis.measurements import Measurements, angle_between, sizes
from animator.analysis.paths import UP, bearings, passages, unit
from animator.checks import Array
from animator.physics import State
from animator.physics.models.table.contact import Surface
from animator.physics.models.table.table import OnTable

BEND = 1.0  # Degrees by which a path must turn to count as bent.


def vertical_spin(state: State) -> Array:
    """Return ω's upward part, in rad/s."""
    return np.asarray((state.matrix[..., 2, :] * state.omega).sum(axis=-1))


def ground_speed(state: State) -> Array:
    return sizes(state.velocity[..., :2])


class TableMotion:
    def __init__(self, seen: Measurements) -> None:
        self.seen, self.states = seen, seen.states
        self.table = seen.motion.traits.of(OnTable)[0]
        self.surface = Surface(self.table.touching, seen.motion.system.platform)
        self._late = self.states.time >= 0.9 * seen.seconds

    @cached_property
    def axis(self) -> Array | None:
        """The line by which an onlooker judges the tilt, pointing up at the start. A plain ball has none.

        It is the shape's axis of symmetry, or a ball's line through its mass centre. Of three unequal axes
        it is the one that starts nearest to the vertical.
        """
        part, semi_axes, up = self.surface.part, self.surface.semi_axes, self.seen.first.matrix[2]
        lines = [part.axes[:, i] for i in range(3) if np.isclose(semi_axes, semi_axes[i], 1e-6, 0).sum() == 1]
        if not lines and math.hypot(*part.center) > 1e-9 * self.surface.size:
            lines = [unit(part.center)]
        line = max(lines, key=lambda line: abs(line @ up), default=None)
        return None if line is None else line * (-1 if line @ up < -1e-12 else 1) + 0.0

    def tilt(self, state: State) -> Array:
        """Return that axis's angle from the vertical in degrees, or that of the line that starts upright."""
        line = self.seen.first.matrix[2] if self.axis is None else self.axis
        return angle_between(state.matrix[..., 2, :], line)

    @cached_property
    def turned_over(self) -> float | None:
        """When a spinning body's top passes the horizontal, if it turns over and stays so for a while."""
        tilts, spin = self.tilt(self.states), vertical_spin(self.states)
        if tilts[0] > 45 or not (found := passages(tilts)):
            return None
        over, *back = found
        until = back[0] if back else len(tilts)
        stay = np.ptp(self.states.time[over:until][tilts[over:until] > 135])
        # A ball that merely rolls also brings its top down, but it does not spin about the vertical.
        spins = (np.abs(spin) > 0.7 * sizes(self.states.omega))[: over + 1].all()
        if not spins or stay < 0.1 * self.seen.seconds:
            return None
        return self.seen.first_time(lambda state: self.tilt(state) > 90)

    @property
    def ends_upside_down(self) -> bool:
        return bool(self.tilt(self.states)[self._late].min() > 135)

    @cached_property
    def reversals(self) -> list[float]:
        """When the spin about the vertical changes its sense, for a body that keeps one side down."""
        spin, times = vertical_spin(self.states), self.states.time
        peak = np.abs(spin).max()
        if np.ptp(self.tilt(self.states)) > 60 or peak < 0.1 * self.seen.rate or peak * self.seen.seconds < 1:
            return []
        # Rocking makes the spin ripple, so a sense counts only once the body has turned some way in it.
        found = [times[index] for index in turning_points(self.seen.integral(spin), 0.2)]
        step = np.diff(times).max()
        return [self._stop_near(time, step) for time in found]

    def _stop_near(self, time: float, step: float) -> float:
        near = np.linspace(max(time - step, 0.0), min(time + step, self.seen.seconds), 201)
        return float(near[np.abs(vertical_spin(self.seen.motion.at(near))).argmin()])

    @property
    def changes_height(self) -> bool:
        """Whether the mass centre ends at a new height, and is not merely caught in a swing."""
        heights = self.states.position[:, 2]
        change = abs(heights[-1] - heights[0])
        halfway = np.abs(heights[self.states.time >= self.seen.seconds / 2] - heights[0]).max()
        early = np.abs(heights[self.states.time <= 0.1 * self.seen.seconds] - heights[0]).max()
        late = np.ptp(heights[self._late])
        return bool(
            change > 0.05 * self.surface.size and max(late, early / 2, halfway - change) < 0.4 * change
        )

    @cached_property
    def distance(self) -> float:
        """The length of the mass centre's path, seen from above, in metres."""
        return float(self.seen.mean(ground_speed(self.states))) * self.seen.seconds

    @property
    def travels(self) -> bool:
        return bool(sizes(self.states.position[:, :2]).max() > 3 * self.surface.size)

    def bend(self, until: float = math.inf) -> float:
        """Return the degrees by which the path turns left. Zero if it is straight or weaves, or it halts."""
        speeds = ground_speed(self.states)
        angles = (
            bearings(self.states.velocity * (1, 1, 0), UP) if speeds.min() > 0.05 * speeds.max() else None
        )
        if angles is None:
            return 0.0
        until = min(until, self.seen.seconds)
        angle = float(np.interp(until, self.states.time, angles))
        # A path that weaves from side to side ends with any heading.
        is_clear = abs(angle) > max(BEND, 0.8 * np.ptp(angles[self.states.time <= until]))
        return angle if is_clear and len(turning_points(angles, 0.3 * abs(angle))) == 0 else 0.0

    @property
    def turns_back(self) -> float | None:
        """When a body that was launched stops, or all but stops, if it then comes back."""
        launch = self.seen.first.velocity * (1, 1, 0)
        along, speeds = self.states.velocity @ launch, ground_speed(self.states)
        turn = int(np.argmax(along <= 0))
        if not turn or along[0] < 0.5 * along.max() or speeds[turn] > 0.15 * speeds[0]:
            return None
        # A body that rocks comes back too, but again and again.
        if (
            np.count_nonzero(np.diff(along > 0)) > (2 if self.leaves_a_line else 1)
            or along.min() > -1e-3 * along[0]
        ):
            return None
        return self.seen.first_time(lambda state: state.velocity @ launch <= 0)

    @property
    def leaves_a_line(self) -> bool:
        places = self.states.position[:, :2]
        farthest = places[sizes(places).argmax()]
        return bool(np.abs(places @ (-farthest[1], farthest[0])).max() > 0.004 * farthest @ farthest)
