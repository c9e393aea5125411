"""Stories of release 0.2 name a formula, and light its terms, by what that release showed."""

import pytest

from animator import Gyrostat, InputError, Pause, Platform, Scene, tex
from animator.drawing.latex.glyphs import sizes
from animator.drawing.latex.layout import DISPLAY, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.terms import find_typed_term
from animator.layers import Equation, Readout
from animator.presentation import Presentation

pytestmark = pytest.mark.filterwarnings("ignore::animator.errors.AnimatorWarning")


def scene(*layers, **beat):
    body = Gyrostat(Platform((2, 3, 4)))
    return Scene(body, omega=(0, 0, 1), duration=1, layers=layers, story=[Pause("a", seconds=3, **beat)])


@pytest.mark.parametrize(
    ("source", "name"),
    [
        (r"f = 0 \text{ for $t>0$}", "f = 0 for $t>0$"),
        (r"\text{Euler--Poinsot}", "Euler--Poinsot"),
        (r"3\,\text{\textmu Nm}", r"3 \textmu Nm"),
        (r"\dot{x^2}", "ẋ²"),
        ("E = 0 % at rest", "E = 0%atrest"),
        ("L⃗ = ∑ᵢ 𝝎 sin θ", "L⃗ = ∑ᵢ𝝎sinθ"),
        (r"x = \begin{aligned}[t] a \end{aligned}", "x = [t]a"),
    ],
    ids=ascii,
)
def test_the_reading_of_the_release_names_an_equation(source, name):
    law = Equation(source)
    assert law.name != name
    assert scene(Equation("x = y"), law, show=name).layer_to_hide(name) == law.name


def test_the_reading_of_the_release_names_a_read_out():
    value = Readout(tex(r"$\text{at t--}$ and $Iᵢ$"), 1.0)
    assert scene(value, hide="at t-- and Iᵢ").layer_to_hide("at t-- and Iᵢ") == value.name


def test_a_story_hides_the_nearer_of_two_readings_with_the_same_signs():
    near, far = Equation("(a + b)ωᵢ"), Equation("a + bωᵢ")
    both = scene(far, near, hide="(a + b)ωᵢ")
    assert both._story[0]._fades == {near.name: 0.0}


@pytest.mark.parametrize("name", ["I₂ω̇₁ = 0", "I₁ω₁ = 0", "I₁ω̇₁", "E = 1"])
def test_other_signs_name_no_equation_and_a_given_name_replaces_the_reading(name):
    with pytest.raises(InputError, match="There is no layer"):
        scene(Equation(r"I_1\dot\omega_1 = 0"), Equation("E = 1", name="energy"), hide=name)


@pytest.mark.parametrize(
    ("term", "source", "lit"),
    [
        (r"\$t>0\$", r"f \text{ for $t>0$}", "t>0"),
        ("omega", r"a \text{ if \omega}", "ω"),
        (r"\text{r--P}", r"\text{Euler--Poinsot}", "r–P"),
        ("√(a)", "b + √(a)", "√a"),
    ],
)
def test_a_term_as_it_was_typed_lights_what_stands_for_it(term, source, lit):
    pieces = Typesetter().set(parse(source), DISPLAY).pieces
    found = "".join(pieces[n].character for n in sorted(find_typed_term(term, source, pieces, str)))
    assert found.strip() == lit
    assert scene(Equation(source), light=term).presented(Presentation())


@pytest.mark.parametrize(("term", "bright"), [("T", "𝑇"), ("omega", "𝜔")])
def test_a_term_that_only_looks_alike_is_not_lit_beside_the_right_one(term, bright):
    texts = scene(Equation("T = 1"), Equation(r"R^\top \text{\omega}"), light=term).picture_at(2).texts
    lit = "".join(text.text for text in texts if text.opacity == 1)
    assert [sign for sign in "𝑇⊤𝜔" if sizes(sign)[0].code in lit] == [bright]
