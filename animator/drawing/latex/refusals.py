"""What is said of a command that cannot be set, with a hint only where it is likely to help."""

import difflib

from animator.drawing.latex import expansion, symbols, text_mode
from animator.drawing.latex.rooms import ROOMS
from animator.drawing.latex.structures import STRUCTURES

BUILDERS = STRUCTURES | ROOMS
OWN_MACROS = (
    'A definition holds only in its own string, so keep yours in MACROS = r"...", and write MACROS + r"..." '
    "in each equation, tex text and light."
)
_MISPLACED = {
    "(": "This is already mathematics, so leave out the \\( and \\).",
    **{
        name: f"In LaTeX, \\{name} stands only at the start of a row."
        for name in ("hline", "hdashline", "cline", "noalign")
    },
    **{
        name: f"In LaTeX, \\{name} stands only at the start of a cell."
        for name in ("multicolumn", "hdotsfor")
    },
    **{
        name: f"The LaTeX command \\{name} cannot be set, since a formula has no background. Use \\boxed."
        for name in ("colorbox", "fcolorbox")
    },
    "": "The LaTeX ends with a lone backslash. Remove it.",
}
_OTHERS = "begin end right color limits nolimits tag intertext displaystyle textstyle scriptstyle boldmath"
KNOWN = {*symbols.NAMES, *symbols.SIZES, *BUILDERS, *text_mode.STYLES, *_OTHERS.split()}
KNOWN |= {name[1:] for name in expansion.NAMES}


def refusal(name: str) -> str:
    if name in _MISPLACED:
        return _MISPLACED[name]
    if name in KNOWN:
        return f"The LaTeX command \\{name} cannot stand here. Put braces round the part that it acts on."
    # A slip of the finger keeps the first letter and nearly the length. A short name is likelier a macro.
    alike = [known for known in sorted(KNOWN) if known[0] == name[0] and abs(len(known) - len(name)) < 2]
    near = difflib.get_close_matches(name, alike, n=1, cutoff=0.8) if len(name) > 3 else []
    hint = f"Did you mean \\{near[0]}? " if near else ""
    return (
        f"The LaTeX command \\{name} is not known. {hint}docs/blackboard.md lists what can be set. "
        f"If it is your own, its \\newcommand must come first. {OWN_MACROS}"
    )
