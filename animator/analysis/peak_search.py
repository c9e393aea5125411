"""Finds the peaks and troughs of a function of time that lie between its samples."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from animator.checks import Array

_HIGHEST, _STEEPEST, _MOST_SHARP = 12, 3, 60  # So many of the sampled peaks are examined.
_GRID = np.linspace(0, 1, 41)


class Search(NamedTuple):
    """For the greatest value among these samples or between them, or with `sign` −1 for the least."""

    times: Array
    values: Array
    sign: int = 1


def extremes(function: Callable[[Array], Array], searches: Sequence[Search]) -> list[tuple[float, float]]:
    """Return the time and the value for each search. They go together, since each call has a high cost."""
    brackets = [_brackets(search) for search in searches]
    owners = np.repeat(range(len(searches)), [each.shape[1] for each in brackets])
    low, high = np.concatenate(brackets, axis=1)
    signs, rows = np.array([search.sign for search in searches])[owners, None], np.arange(len(owners))
    times, found = low, np.full(len(rows), -np.inf)
    for _ in range(2):
        grid = np.minimum(low[:, None] + (high - low)[:, None] * _GRID, high[:, None])
        tried = signs * function(grid.ravel()).reshape(grid.shape)
        times = np.where(tried.max(axis=1) > found, grid[rows, tried.argmax(axis=1)], times)
        found, step = np.maximum(found, tried.max(axis=1)), (high - low) * _GRID[1]
        low, high = np.maximum(times - step, low), np.minimum(times + step, high)
    results = []
    for index, (own_times, values, sign) in enumerate(searches):
        heights = np.concatenate([sign * values, found[owners == index]])
        best = heights.argmax()
        results.append(
            (float(np.append(own_times, times[owners == index])[best]), sign * float(heights[best]))
        )
    return results


def _brackets(search: Search) -> Array:
    """Return the times of the samples before and after each likely peak, as two rows."""
    values = search.sign * search.values
    padded = np.concatenate([values[:1], values, values[-1:]])
    peaks = np.flatnonzero(values >= np.maximum(padded[:-2], padded[2:]) - 1e-12 * np.ptp(values))
    # The highest samples may all lie on one level stretch, while a steep rise to it hides a peak.
    hopes = 2 * values[peaks] - np.minimum(padded[peaks], padded[peaks + 2])
    # Of many sharp peaks, any may be the highest.
    count = np.clip(np.count_nonzero(hopes > values.max() + 0.01 * np.ptp(values)), _STEEPEST, _MOST_SHARP)
    peaks = np.union1d(peaks[hopes.argsort()[-count:]], peaks[values[peaks].argsort()[-_HIGHEST:]])
    return np.array([search.times[np.maximum(peaks - 1, 0)], search.times.take(peaks + 1, mode="clip")])
