"""Formulas are read, refused, set and renamed as a mathematician would expect."""

import random

import pytest
from pytest import approx

from animator import InputError, tex
from animator.clips.subtitles import as_srt, as_vtt
from animator.drawing.fonts import FONT, MATH_FONT, line_width
from animator.drawing.latex import glyphs, symbols
from animator.drawing.latex.layout import AXIS, DISPLAY, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.terms import find_term
from animator.drawing.latex.tree import reading
from animator.drawing.markup import plain
from animator.drawing.notation import notation_of
from animator.drawing.picture import Subtitle
from animator.drawing.text import text_width, wrapped


def pieces(source):
    return Typesetter().set(parse(source), DISPLAY).pieces


@pytest.mark.parametrize(
    ("source", "read"),
    [
        (r"\Omega=\frac{I_3-I_1}{I_1}\omega_3", "Ω = (I₃ − I₁)/I₁ ω₃"),
        (r"\frac{a}{2b}", "a/(2b)"),
        (r"E=\tfrac12 I\omega^2", "E = ½ Iω²"),
        (r"\frac{d\mathbf h}{dt}=-\boldsymbol\omega\times\mathbf h", "dh/dt = −ω × h"),
        (r"\sqrt{I_1I_3}\,I^{-1}", "√(I₁I₃) I⁻¹"),
        (r"e^{-t/T}", "e^(−t/T)"),
        (r"\dot\theta\cos\theta", "θ̇ cos θ"),
        (r"\begin{bmatrix}a&b\\c&d\end{bmatrix}", "[a, b; c, d]"),
        (r"30^\circ", "30°"),
    ],
)
def test_a_formula_reads_as_plain_text(source, read):
    assert plain(tex(f"So ${source}$ costs \\$5.")) == f"So {read} costs $5."


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (r"$\omgea_1$", r"\\omgea is not known. Did you mean \\omega"),
        (r"$\frac{a}$", r"\\frac lacks an argument"),
        (r"$\sqrt{a$", "a { that is never closed"),
        (r"$a}$", "} with no {"),
        (r"$\left(a$", r"\\left that is never closed"),
        (r"$a_1_2$", "_ twice"),
        (r"$\begin{pmatrix}a\end{bmatrix}$", r"Write \\end{pmatrix}"),
        (r"$\begin{tikz}\end{tikz}$", r"\\begin{tikz} is not known"),
        (r"$\textcolor{rde}{a}$", "no colour 'rde'"),
        ("$\theta$", r"backslash of \\theta. Put an r"),
        ("$\frac12$", r"backslash of \\frac"),
        (r"at \Omega", r"\\Omega stands among the words"),
        ("It costs $5", "never closed"),
        ("$" + "{" * 500 + "$", "too deeply"),
    ],
)
def test_bad_latex_is_refused_with_the_command_at_fault(text, said):
    with pytest.raises(InputError, match=said):
        tex(text)


def test_any_string_of_tokens_is_set_or_refused():
    tokens = (
        r"a 1 h E ω ₁ { } { } _ ^ ' & \\ - = ( ) [ ] \frac \sqrt \dot \mathbf \left( \right) \sum \text{} \,"
    )
    tokens = [*tokens.split(), r"\underbrace", r"\big|", r"\begin{cases}", r"\end{cases}", r"\omega", "\\"]
    rng, notation, accepted = random.Random(1), notation_of("spacecraft,axes=xyz"), 0
    for _ in range(3000):
        source = " ".join(rng.choices(tokens, k=rng.randint(1, 7)))
        try:
            reading(parse(source))
        except InputError:
            continue
        accepted += 1
        assert len(pieces(notation.formula(source))) >= len(pieces(source)), source
    assert accepted > 300


def test_the_font_has_every_sign_at_the_width_that_its_table_says():
    for character in {*symbols.KINDS, *symbols.UNSTYLED, *symbols.ACCENTS.values(), "rule"}:
        assert glyphs.sizes(character), character
        for glyph in glyphs.sizes(character):
            assert line_width(glyph.code, (MATH_FONT,)) == approx(glyph.advance)
    assert len({glyphs.sizes(digit)[0].advance for digit in "0123456789"}) == 1


def test_letters_are_bold_or_lean_as_in_latex():
    source = r"\mathbf h \mathbf\omega h \omega \mathrm h \bm{h\omega\epsilon\Omega\varOmega\nabla 1}"
    assert [piece.codes for piece in pieces(source)] == [glyphs.sizes(one)[0].code for one in "𝐡𝛚ℎ𝜔h𝒉𝝎𝝐𝛀𝜴𝛁𝟏"]


def test_a_fraction_is_centred_on_a_bar_at_the_height_of_a_minus():
    above, bar, below = pieces(r"\frac{1}{2}")
    assert above.y > bar.y == approx(AXIS) and below.y < 0 and above.x == approx(below.x)
    middle = bar.x + line_width(bar.codes, (MATH_FONT,)) / 2
    assert middle == approx(above.x + glyphs.sizes("1")[0].advance / 2, abs=0.01)


def test_lines_align_at_the_ampersand_and_brackets_hold_their_matrix():
    first, second = (piece for piece in pieces(r"a &= b \\ c + d &= e") if piece.character == "=")
    assert first.x == approx(second.x) and first.y > second.y + 1
    for rows in (2, 3, 9):
        left, *cells, _ = pieces(r"\begin{pmatrix}" + r"\\".join("1" * rows) + r"\end{pmatrix}")
        glyph = next(glyph for glyph in glyphs.sizes("(") if glyph.code == left.codes)
        assert left.y + left.size * glyph.height > cells[0].y + 0.6
        assert left.y - left.size * glyph.depth < cells[-1].y


def test_a_term_is_found_however_it_is_typed_and_with_its_bar():
    whole = pieces(r"\sqrt{a} + \frac{\boldsymbol\omega_1}{2} = \omega_{1}")
    assert find_term(r"\sqrt a", whole) == {0, 1, 2}
    assert find_term(r"\frac{ω₁}2", whole) == {4, 5, 6, 7}
    assert find_term(r"\omega_1", whole) == {4, 5, 9, 10}
    assert not find_term(r"\omega_2", whole)


def test_a_line_never_breaks_inside_a_formula():
    lines = wrapped(tex("one two $a + b + c$ three four five"), 6.0, (FONT,))
    assert "a + b + c" in map(plain, lines) and max(text_width(line) for line in lines) <= 6


def test_subtitle_files_have_plain_letters():
    cues = [Subtitle(0, 1, "𝐡 = 𝐼𝛚 + 𝓵, ℎ₁ and ω₂²")]
    assert "h = Iω + ℓ, h₁ and ω₂²" in as_srt(cues) and "h = Iω + ℓ, h₁ and ω₂²" in as_vtt(cues)


@pytest.mark.parametrize(
    ("notation", "text", "renamed"),
    [
        ("physics", "𝐡 and 𝐸 after 2 h, in E0", "𝐋 and 𝑇 after 2 h, in E0"),
        ("physics", tex(r"$\dot h_1=\tau_1\ \mathrm{h}\text{ h }k_h$"), "L̇₁ = N₁ h h k_h"),
        ("spacecraft", tex(r"$\mathbf h=\boldsymbol\ell+\mathbf e_1 e^2$"), "H = h_w + b₁e²"),
        ("spacecraft", tex(r"$\mathbf H=\mathbf h_w$"), "H = h_w"),
        ({"h": "H", "l": "h"}, "𝐡 − 𝓵", "𝐇 − 𝐡"),
        ({"h": "H", "l": "h"}, tex(r"$h-\ell$, $H-h$"), "H − h, H − h"),
        ({"axes": "xyz"}, "ω₁, axis 2, axes 1 and 3, 𝑘₁ₕ", "ω_x, axis y, axes x and z, k_xh"),
        ({"axes": "xyz"}, tex("$I_{12}^2 + a_1$"), "I_xy² + a₁"),
        ({"axes": "xyz"}, tex("$ω₂$"), "ω_y"),
    ],
)
def test_notation_renames_quantities_and_nothing_else(notation, text, renamed):
    assert plain(notation_of(notation).text(text)) == renamed


def test_in_the_terminal_an_hour_is_not_a_momentum():
    report = "Rotor momentum l   |h| = 3, every 27.4 h, 2 rad/h"
    assert notation_of("spacecraft").terminal(report) == "Rotor momentum h_w |H| = 3, every 27.4 h, 2 rad/h"


@pytest.mark.parametrize(
    ("notation", "said"),
    [
        ("physic", "Did you mean 'physics'"),
        ({"H": "L"}, "no quantity 'H'"),
        ({"h": "momentum"}, "Give one letter"),
        ({"h": 3}, "Give one letter"),
        ({"h": "E"}, "both 'h' and 'E'"),
        ({"axes": "xxy"}, "three different letters"),
        (5, "Write notation="),
    ],
)
def test_a_bad_notation_is_refused(notation, said):
    with pytest.raises(InputError, match=said):
        notation_of(notation)
