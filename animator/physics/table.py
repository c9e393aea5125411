"""A solver's dense output, packed so that any times can be looked up at once."""

from array import array
from typing import Any

import numpy as np
from numpy.polynomial import polynomial

from animator.checks import Array
from animator.physics.algebra import Components, Value

TERMS = 8
_POWERS = np.arange(TERMS)

# DOP853 writes a step as y₀ + x (F₀ + (1 − x) (F₁ + x (F₂ + ...))), for x from 0 to 1.
_FROM_DOP853 = np.zeros((TERMS, TERMS - 1))
for _i in range(TERMS - 1):
    _term = polynomial.polymul(
        polynomial.polypow([0, 1], _i // 2 + 1), polynomial.polypow([1, -1], (_i + 1) // 2)
    )
    _FROM_DOP853[: len(_term), _i] = _term

_NODES = (1 - np.cos(np.pi * _POWERS / (TERMS - 1))) / 2
_FROM_NODES = np.linalg.inv(polynomial.polyvander(_NODES, TERMS - 1))


def coefficients(dense: Any) -> Array:
    """One step of any scipy solver as a polynomial in x, lowest power first."""
    if hasattr(dense, "F"):  # Reading DOP853's own coefficients is several times quicker than sampling.
        first, terms = dense.y_old, _FROM_DOP853 @ dense.F
    else:
        values = dense(dense.t_old + _NODES * (dense.t - dense.t_old)).T
        first, terms = values[0], _FROM_NODES @ (values - values[0])
    terms[0] = first
    return np.asarray(terms)


class Table:
    """Polynomial pieces laid end to end. At a joint the later piece holds."""

    def __init__(self, variables: int) -> None:
        self._shape = (-1, TERMS, variables)
        self._starts, self._widths, self._terms = array("d"), array("d"), array("d")

    def __len__(self) -> int:
        return len(self._starts)

    @property
    def starts(self) -> Array:
        return np.frombuffer(self._starts)

    def add(self, start: float, width: float, terms: Array) -> None:
        self._starts.append(start)
        self._widths.append(width)
        self._terms.frombytes(terms.tobytes())

    def hold(self, start: float, values: Array) -> None:
        """End with a piece that stays at `values`."""
        self.add(start, np.inf, np.vstack([values, np.zeros((TERMS - 1, len(values)))]))

    def __call__(self, t: Value) -> Components:
        starts, terms = self.starts, np.frombuffer(self._terms).reshape(self._shape)
        piece = starts[1:].searchsorted(t, side="right")
        x = (t - starts[piece]) / np.frombuffer(self._widths)[piece]
        if isinstance(t, float):
            return list((x**_POWERS @ terms[piece]).tolist())
        values = terms[piece, -1]
        for power in range(TERMS - 2, -1, -1):
            values *= x[..., None]
            values += terms[piece, power]
        return list(np.ascontiguousarray(np.moveaxis(values, -1, 0)))
