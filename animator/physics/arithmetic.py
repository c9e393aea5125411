"""Functions for a formula that must run on floats, on arrays over time, and on recorded numbers.

A formula can be compiled if it does only this to t and y: + − × /, abs, whole powers, comparisons (joined
with & and |), and the functions here. It may branch and loop on the system's own numbers, but never on t or
y. Both values of `select` are computed, so guard a division inside: a / select(b > 0, b, 1.0).
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from animator.physics.recording import Recorded

_NO_TRIALS = (Recorded, np.ndarray)  # Neither recorded numbers nor arrays over time come from a trial step.


def _of_one(name: str, of_float: Callable[[float], float], of_array: Any) -> Callable[[Any], Any]:
    def function(x: Any) -> Any:
        if isinstance(x, float):
            try:
                return of_float(x)
            except ValueError:  # A trial step has overflowed, and the solver will try a shorter one.
                return math.nan
        return x.record.add(name, x.place) if type(x) is Recorded else of_array(x)

    return function


sqrt = _of_one("sqrt", math.sqrt, np.sqrt)
sin = _of_one("sin", math.sin, np.sin)
cos = _of_one("cos", math.cos, np.cos)
floor = _of_one("floor", lambda x: x // 1, np.floor)


def select(condition: Any, if_true: Any, if_false: Any) -> Any:
    if condition is True:
        return if_true
    if condition is False:
        return if_false
    if type(condition) is Recorded:
        record = condition.record
        return record.add("select", record.place(if_true), record.place(if_false), condition.place)
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def minimum(a: Any, b: Any) -> Any:
    return select(b < a, b, a)


def maximum(a: Any, b: Any) -> Any:
    return select(b > a, b, a)


def clip(x: Any, low: Any, high: Any) -> Any:
    if type(x) is float and type(low) is float and type(high) is float:
        return low if x < low else high if x > high else x
    return minimum(maximum(x, low), high)


def overflowed(y: Any) -> bool:
    """Whether a trial step has overflowed. A user's function is not asked then, since it is not at fault."""
    return not isinstance(y[0], _NO_TRIALS) and not math.isfinite(sum(y))
