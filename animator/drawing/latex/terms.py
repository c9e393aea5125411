"""Finding a term in a formula by what it shows, however either was typed."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from difflib import SequenceMatcher
from functools import lru_cache

from animator.drawing.latex.as_typed import as_typed, folded
from animator.drawing.latex.layout import DISPLAY, Piece, Typesetter
from animator.drawing.latex.parser import parse
from animator.errors import InputError


def find_term(term: str, pieces: Sequence[Piece]) -> set[int]:
    """The indices of the pieces in every occurrence, with the rules and braces that belong to them."""
    # Cut out of its formula, a term does not show whether it was written for the package `physics`.
    for meaning in (term, r"\usepackage{physics}" + term, r"\def\div{÷}" + term):
        with suppress(InputError):
            if found := _occurrences(meaning, pieces):
                return found
    return set()


@lru_cache(maxsize=1024)
def has_term(source: str, term: str) -> bool:
    return bool(find_term(term, Typesetter().set(parse(source), DISPLAY).pieces))


def find_typed_term(
    term: str, source: str, pieces: Sequence[Piece], renamed: Callable[[str], str]
) -> set[int] | None:
    """Return the `pieces` that stand for a term of the formula as it was typed, or None if it has none.

    Released scripts may light such a term. `renamed` puts LaTeX into the notation of the pieces.
    """
    try:
        typed, wanted = (
            _spelt(Typesetter().set(parse(renamed(as_typed(latex))), DISPLAY).pieces)[0]
            for latex in (source, term)
        )
    except InputError:
        return None
    found = {at for run in re.finditer(re.escape(wanted), typed) for at in range(*run.span())}
    shown, owners = _spelt(pieces)
    lit: list[int] = []
    for change, start, end, first, last in SequenceMatcher(None, typed, shown, autojunk=False).get_opcodes():
        inside = found.intersection(range(start, end))
        if change == "equal":
            lit += [owners[at - start + first] for at in inside]
        elif inside:
            lit += owners[first:last]
    return set(lit) if found else None


def _spelt(pieces: Sequence[Piece]) -> tuple[str, list[int]]:
    """Return the characters that the pieces show, and the piece of each. A □ stands for a stray mark."""
    signs = [folded(piece.character).replace("□", "") for piece in pieces]
    return "".join(signs), [index for index, each in enumerate(signs) for _ in each]


def _occurrences(term: str, pieces: Sequence[Piece]) -> set[int]:
    wanted = Typesetter().set(parse(term), DISPLAY).pieces
    signs = [_sign(piece) for piece in wanted if _sign(piece)]
    shown = [index for index, piece in enumerate(pieces) if _sign(piece)]
    lead = next((index for index, piece in enumerate(wanted) if _sign(piece)), 0)  # The bar of a root, say.
    found: set[int] = set()
    for start in range(len(shown) - len(signs) + 1) if signs else ():
        run = shown[start : start + len(signs)]
        if [_sign(pieces[index]) for index in run] == signs:
            last = run[-1] + (not _sign(wanted[-1]))
            found.update(range(max(run[0] - lead, 0), min(last + 1, len(pieces))))
    return found


def _sign(piece: Piece) -> str:
    return piece.character.strip().replace("⋯", "…")  # What follows \dots sets its height.
