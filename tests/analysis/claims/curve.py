"""One quantity along a run, sampled densely, and more densely still near its extremes."""

import numpy as np
from scipy.signal import find_peaks

from tests.analysis.claims.quantities import MEASURES, last_target
from tests.analysis.sampled_run import DIGIT, Samples, near

NEARLY_ZERO = object()  # A value that is printed as "nearly 0".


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
        if np.ptp(self.values) > self.noise:
            self.sharpen()
        self.span, self.greatest = np.ptp(self.values), np.abs(self.values).max()

    def sample(self, times):
        self._add(Samples(self.run, np.clip(times, self.time[0], self.time[-1])))

    def _add(self, samples):
        values = self.measure.values(samples, **self.blanks)
        if self.measure.winds:
            values += 360 * np.round((np.interp(samples.time, self.time, self.values) - values) / 360)
        self.time, order = np.unique(np.append(self.time, samples.time), return_index=True)
        self.values = np.append(self.values, values)[order]

    def sharpen(self, start=0.0, stop=np.inf):
        """Add samples at the ends of an interval, and round its highest peaks and its deepest troughs."""
        times, values = self.part(start, stop)
        places = [0, len(times) - 1]
        for sign in (1, -1):
            peaks = find_peaks(sign * values)[0]
            places += list(peaks[np.argsort(sign * values[peaks])[-4:]])
        before, after = (times[np.clip(np.add(places, step), 0, len(times) - 1)] for step in (-1, 1))
        self.sample(np.append(np.linspace(before, after, 31), (start, min(stop, self.time[-1]))))

    def part(self, start=0.0, stop=np.inf):
        inside = (self.time >= start) & (self.time <= stop)
        return self.time[inside], self.values[inside]

    def reads(self, printed, measured):
        """The digits must be right, and there must be enough of them to show how the quantity changes."""
        if printed is NEARLY_ZERO:
            return abs(measured) <= 1.1e-3 * self.greatest
        return abs(printed - measured) <= min(DIGIT * abs(printed), 0.06 * self.span) + self.noise

    def has_ends(self, first, last):
        return self.reads(first, self.values[0]) and self.reads(last, self.values[-1])

    def has_extreme(self, printed, sign, start=0.0, stop=np.inf):
        """No value in the interval is beyond the printed one, and one reaches it."""
        for _ in range(4):
            found = sign * np.max(sign * self.part(start, stop)[1])
            if self.reads(printed, found):
                return True
            self.sharpen(start, stop)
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

    def goes_up_and_down(self, start=0.0, stop=np.inf):
        """Both moves must be seen beside the range in this interval."""
        least = 0.001 * np.ptp(self.part(start, stop)[1])
        return all(self.setbacks(sign, start, stop).max() > least for sign in (1, -1))

    def turns(self, share):
        """The samples at the peaks and troughs that stand out by this share of the range."""
        found = [find_peaks(sign * self.values, prominence=share * self.span)[0] for sign in (1, -1)]
        return np.sort(np.concatenate(found))
