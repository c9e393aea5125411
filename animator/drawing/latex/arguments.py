"""Arguments that are not mathematics: lengths, factors and brackets."""

import re

from animator.drawing.latex import symbols
from animator.drawing.latex.tokens import Reader

# In ems, for type of 10 points.
_UNITS = {"em": 1, "ex": 0.45, "mu": 1 / 18, "pt": 0.1, "bp": 0.1, "mm": 0.285, "cm": 2.85, "in": 7.23}
_UNITS |= {"pc": 1.2, "px": 0.1, r"\jot": 0.3, r"\baselineskip": 1.2, r"\arraycolsep": 0.5}
_UNITS |= {r"\smallskipamount": 0.3, r"\medskipamount": 0.6, r"\bigskipamount": 1.2}
_LENGTH = re.compile(rf"([-+]?)(\d+\.?\d*|\.\d+|(?=\\))({'|'.join(map(re.escape, _UNITS))})")
_LONGEST = 50.0


def ems(text: str, reader: Reader) -> float:
    found = _LENGTH.fullmatch(text.replace(" ", ""))
    if not found or abs(length := float(found[1] + (found[2] or "1")) * _UNITS[found[3]]) > _LONGEST:
        raise reader.error(f"The LaTeX needs a short length here, such as 1em or 6pt, but has {text!r}.")
    return length


def bare_length(reader: Reader) -> float:
    r"""Read a length with no braces, as after \kern."""
    text = ""
    while re.fullmatch(r"[-+.\d]", reader.peek()):
        text += reader.take()
    return ems(text + reader.take() + reader.take(), reader)


def factor(text: str, reader: Reader) -> float:
    if not re.fullmatch(r"\d+\.?\d*|\.\d+", text) or float(text) > 10:
        raise reader.error(f"The LaTeX needs a number from 0 to 10 here, such as 1.5, but has {text!r}.")
    return float(text)


def delimiter(command: str, token: str, reader: Reader) -> str:
    """Return the bracket that a token stands for, or "" for a full stop."""
    sign = symbols.COMMANDS.get(token[1:], ({"<": "⟨", ">": "⟩"}.get(token, token), ""))[0]
    if len(sign) != 1 or token in ("{", "}") or sign not in symbols.DELIMITERS + ".":
        raise reader.error(f"In the LaTeX, {command} needs a bracket after it, as in {command}(.")
    return sign.strip(".")
