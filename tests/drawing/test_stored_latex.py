"""Formulas that a release accepted still open, as their authors meant them, though LaTeX would complain."""

import random
import re

import pytest

from animator import tex
from animator.drawing.latex.layout import DISPLAY, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.terms import find_term
from animator.drawing.markup import plain
from animator.errors import AnimatorWarning
from animator.layers import Equation


@pytest.mark.parametrize(
    ("source", "read", "said"),
    [
        (r"\text{costs $5}", "costs $5", r"lone \$.*\n.*\n {16}\^"),
        (r"\text{for $t>0}", "for t > 0", "never closed"),
        (r"\text{if \omega_3 is large}", "if ω₃ is large", r"\\omega stands among words"),
        (r"\text{the \omega axis, in \mu m}", "the ω axis, in μm", "among words"),
        (r"\text{m/s^2, I_3}", "m/s², I₃", "set as an index"),
        (r"\text{max_speed}", "max_speed", "printed as it is"),
        (r"\text{50% of}", "50% of", "set as percent"),
        (r"\text{50 % of} x", "50 % ofx", "shown as typed"),
        (r"\text{C:\notes}", r"C:\notes", r"(?s)\\notes is not known.*shown as typed"),
        (r"\frac{5 %}{2}", "5%/2", "set as percent"),
        (r"x = \begin{equation} a \end{equation}", "x = a", "inside mathematics"),
        (r"\mathrm{max}\limits_x", "max_x", "must follow an operator"),
        (r"\begin{array}{c} a & b \end{array}", "a, b", "2 cells"),
        (r"\begin{array}{px} a \\[2zz] b \end{array}", "a; b", "column 'p'"),
        ("# a\u0363", "#a□", "#|U\\+0363"),
        ("R^\top", "Rᵀ", "backslash is put back"),
        (r"\text{\quad}", "", "only blank space"),
        ("m¨x", "mẍ", "between two letters"),
        ("√(ab&c)", "√(ab c)", "pasted signs are shown as typed"),
        ("▁I", "▁I", "Word's sign ▁"),
        (r"a \large b", "ab", "no effect"),
        (r"\eqref{a}", "(??)", "number of"),
    ],
    ids=lambda text: ascii(text[:24]),
)
def test_a_slip_is_set_with_a_warning(source, read, said):
    with pytest.warns(AnimatorWarning) as warned:
        assert Equation(source).name == read
    assert any(re.search(said, str(one.message)) for one in warned)


def test_words_beside_a_display_stand_on_lines_of_their_own():
    assert Equation(r"Euler's law: \begin{equation} a = b \end{equation}.").name == "Euler's law:; a = b."


@pytest.mark.parametrize(
    ("text", "read"), [("$a$$ b", "a b"), (r"a \) b", r"a \) b"), (r"a \[ $b$", r"a \[ b")]
)
def test_a_text_with_loose_signs_opens_with_a_warning(text, read):
    with pytest.warns(AnimatorWarning):
        assert plain(tex(text)) == read


@pytest.mark.filterwarnings("ignore::animator.errors.AnimatorWarning")
def test_anything_without_braces_can_stand_in_words_names_and_keys():
    """Release 0.2 did not look inside these arguments."""
    commands = r"\\ \omega \foo \frac \' \dv \left( \def \( \] \SI \color"
    signs = [*"ab1 $%^_&#~'\\\u0305", *commands.split()]
    rng = random.Random(3)
    for _ in range(150):
        words = "x" + "".join(rng.choices(signs, k=3))
        assert Equation(rf"\text{{{words}}} \operatorname{{{words}}}").name.count("x") == 2, words
        assert Equation(rf"\value{{{words}}}", values={words.strip(): 1})


@pytest.mark.parametrize(
    ("term", "source"), [(r"a+\dots", r"a+\dots+b"), (r"\div b", r"a \div b"), (r"\Re{z}", r"\dd\Re{z}")]
)
def test_a_term_that_is_cut_out_of_its_formula_is_found_in_it(term, source):
    assert find_term(term, Typesetter().set(parse(source), DISPLAY).pieces)
