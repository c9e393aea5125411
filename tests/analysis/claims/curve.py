"""One quantity along a run, sampled densely, and more densely still near its extremes."""

import numpy as np

from tests.analysis.claims.quantities import MEASURES, last_target
from tests.analysis.sampled_run import DIGIT, Samples, near

NEARLY_ZERO = object()  # A value that is printed as "nearly 0".
ALMOST_NONE = 0.022  # Of the range.


def number(printed):
    return 0.0 if printed is NEARLY_ZERO else printed


class Curve:
    def __init__(self, run, name, **blanks):
        self.run, self.name, self.blanks, self.measure = run, name, blanks, MEASURES[name]
        self.unit, self.noise = self.measure.unit, self.measure.noise(run)
        self.time, self.values = run.time, self.measure.values(run, **blanks)
        if self.measure.winds:
            self.values = np.unwrap(self.values, period=360)
            self.values -= 360 * np.round(self.values[0] / 360) * (name != "gimbal")
        self._add(run.near_jolts)
        if name.endswith("error") and (start := last_target(run)[0]):
            assert near(blanks.get("since", 0), start), "is false: the last target is set at another time"
            self.sample([start])
            self.time, self.values = self.part(start)
        else:
            assert "since" not in blanks, "is false: there is only one target"
        self.is_sharp = False

    @property
    def span(self):
        return np.ptp(self.values)

    @property
    def greatest(self):
        return np.abs(self.values).max()

    def sample(self, times):
        self._add(Samples(self.run, np.clip(times, self.time[0], self.time[-1])))

    def _add(self, samples):
        values = self.measure.values(samples, **self.blanks)
        if self.measure.winds:
            values += 360 * np.round((np.interp(samples.time, self.time, self.values) - values) / 360)
        self.time, order = np.unique(np.append(self.time, samples.time), return_index=True)
        self.values = np.append(self.values, values)[order]

    def sharpen(self, start=0.0, stop=np.inf, count=4):
        """Add samples at the ends of an interval, and round its highest peaks and its deepest troughs."""
        times, values = self.part(start, stop)
        places, self.is_sharp = [0, len(times) - 1], self.is_sharp or len(times) == len(self.time)
        for sign in (1, -1):
            peaks = 1 + np.flatnonzero(np.diff(np.sign(np.diff(sign * values))) < 0)
            places += list(peaks[np.argsort(sign * values[peaks])[-count:]])
        before, after = (times[np.clip(np.add(places, step), 0, len(times) - 1)] for step in (-1, 1))
        self.sample(np.append(np.linspace(before, after, 31), (start, min(stop, self.time[-1]))))

    def part(self, start=0.0, stop=np.inf):
        inside = (self.time >= start) & (self.time <= stop)
        return self.time[inside], self.values[inside]

    def reads(self, printed, measured, tiny=1.1e-3):
        """The digits must be right, and there must be enough of them to show how the quantity changes."""
        if printed is NEARLY_ZERO:
            return abs(measured) <= tiny * self.greatest
        return abs(printed - measured) <= min(DIGIT * abs(printed), 0.06 * self.span) + self.noise

    def has_ends(self, first, last):
        return self.reads(first, self.values[0]) and self.reads(last, self.values[-1])

    def has_extreme(self, printed, sign, start=0.0, stop=np.inf):
        """No value in the interval is beyond the printed one, and one reaches it."""
        if not self.is_sharp:
            self.sharpen()
        for _ in range(4):
            values = self.part(start, stop)[1]
            # The bound of a band is "nearly 0" if it is a hundredth of the other.
            tiny = max(1.1e-3, 0.011 * np.abs(values).max() / self.greatest)
            if self.reads(printed, sign * np.max(sign * values), tiny):
                return True
            self.sharpen(start, stop, 60)
        return False

    def has_band(self, low, high, start=0.0, stop=np.inf):
        differ = low != high or low is NEARLY_ZERO
        return differ and self.has_extreme(low, -1, start, stop) and self.has_extreme(high, 1, start, stop)

    def setbacks(self, sign, start=0.0, stop=np.inf):
        """At each sample, how far the quantity has gone back against this direction."""
        onward = sign * self.part(start, stop)[1]
        return np.maximum.accumulate(onward) - onward

    def goes_one_way(self, sign, start=0.0, stop=np.inf):
        """A ripple may reach 2% of the range to either side."""
        values = self.part(start, stop)[1]
        ripple = self.setbacks(sign, start, stop).max()
        return sign * (values[-1] - values[0]) > 0 and ripple <= 0.04 * self.span + self.noise

    def goes_up_and_down(self, start=0.0, stop=np.inf, share=0.001):
        """Each of the two moves must be this share of the range in the interval."""
        least = share * np.ptp(self.part(start, stop)[1])
        return all(self.setbacks(sign, start, stop).max() > least for sign in (1, -1))

    def keeps_near(self, level, gap, start, stop, least=None):
        """It is within `gap` of a level between two printed times, and soon goes beyond `least` outside them.

        A time of None stands for that end of the run.
        """
        edges = [(time, side) for time, side in ((start, -1), (stop, 1)) if time is not None]
        self.sample(np.ravel([time * np.linspace(1 - 2 * DIGIT, 1 + 2 * DIGIT, 9) for time, _ in edges]))

        def farthest(*window):
            return np.abs(self.part(*sorted(window))[1] - level).max(initial=0)

        beyond = [
            farthest(time, time + side * (2 * DIGIT * time + 0.01 * self.time[-1])) for time, side in edges
        ]
        start, stop = (start or 0) * (1 + DIGIT), (stop or np.inf) * (1 - DIGIT)
        return (start > stop or farthest(start, stop) <= gap) and min(beyond) > (least or 0.8 * gap)
