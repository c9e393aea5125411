"""Finding a term in a formula by what it shows, however either was typed."""

from collections.abc import Sequence
from contextlib import suppress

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
