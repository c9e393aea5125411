"""What is pasted from lecture notes is set as LaTeX sets it, or refused with its name and place."""

import random
import re
from pathlib import Path

import pytest
from pytest import approx

from animator import Gyrostat, InputError, Platform, Play, Scene, tex
from animator.drawing.fonts import is_math
from animator.drawing.latex import expansion, symbols
from animator.drawing.latex.boxes import with_all_inside
from animator.drawing.latex.glyphs import line_codes
from animator.drawing.latex.layout import DISPLAY, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.latex.structures import STRUCTURES
from animator.drawing.latex.terms import find_term
from animator.drawing.latex.tree import reading
from animator.drawing.markup import OPEN, marked, plain
from animator.drawing.notation import notation_of
from animator.drawing.theme import THEMES
from animator.errors import AnimatorWarning
from animator.layers import Equation
from animator.scene.overlay.formulas import coloured
from animator.scene.text_checks import checked_text
from animator.sound.reading_aloud import in_words

# tools/compare_latex.py sets these beside pdflatex. After a line "%=" stands the same in plain LaTeX.
PASTED = Path(__file__).with_name("pasted_equations.tex").read_text("utf-8").strip().split("\n\n")
REFUSED = re.compile(r"\\year|\\colorbox")


def pieces(source):
    return Typesetter().set(parse(source), DISPLAY).pieces


def ink(source):
    return [(p.codes, round(p.x, 3), round(p.y, 3), round(p.size, 3)) for p in pieces(source)]


def place(sign, source):
    return next(piece for piece in pieces(source) if piece.character == sign)


def scene(*layers, **options):
    return Scene(Gyrostat(Platform((2, 3, 4))), omega=(0, 0, 1), duration=1, layers=["h", *layers], **options)


def test_pasted_equations_are_set_in_one_font_with_nothing_raw_in_any_notation():
    notation = notation_of("spacecraft,axes=xyz")
    for source in (each.partition("%=")[0] for each in PASTED if not REFUSED.search(each)):
        assert all(is_math(piece.codes) for piece in pieces(source)), source
        raw = set(r"\$#&") - set(re.findall(r"\\([#&])", source.replace(r"\\", "")))
        assert raw.isdisjoint(reading(parse(source)) + in_words(marked(source))), source
        assert len(pieces(notation.formula(source))) >= len(pieces(source)), source


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("θ̇ θ̈ Ω̇ ẋ r⃗", r"\dot\theta \ddot\theta \dot\Omega \dot x \vec r"),
        ("Iᵢⱼ ω₁² x″ µ", r"I_{ij} \omega_1^2 x'' \mu"),
        ("mglcosθ + I sin² θ + const", r"mgl\cos\theta + I\sin^2\theta + const"),
        (r"sin θ \cdot {a, b}", r"sin\theta\cdot{a, b}"),
        ("{H, L₃} = 0{,}5 m", r"\{H, L_3\} = 0{,}5\,m"),
        ("√((a + b)/c) + √2gh + √(3&x)", r"\sqrt{(a + b)/c} + \surd2gh + \sqrt[3]x"),
        ("θ¨ + ˙φ + θ˙φ˙ + ˆe₃", r"\ddot\theta + \dot\varphi + \dot\theta\dot\varphi + \hat e_3"),
        ("I_xx ω ̇_1 + (ω_1 ) ̇ e^(iΩt)", r"I_{xx}\dot\omega_1 + {\omega_1}" + "\u0307" + r"e^{i\Omega t}"),
        ("∑_(i=1)^N▒〖m_i 10^-3〗", r"\sum_{i=1}^N{m_i 10^{-3}}"),
        ("ω ≈ 3 rad/s, h = 2 N m s", r"\omega \approx 3\,\mathrm{rad/s}, h = 2\,\mathrm{N\,m\,s}"),
        ("λ = 2 m, E = 2 m v²", r"\lambda = 2\,m, E = 2\,m v^2"),
        ("[■(a&b@c&d)]", r"\begin{bmatrix}a&b\\c&d\end{bmatrix}"),
        ("{█(a@b)┤ ├ f┤|_0", r"\left\{\begin{aligned}a\\b\end{aligned}\right. \left.f\right|_0"),
        (r"\root3\of x {k\brack i} \tg x", r"\sqrt[3]x {\genfrac[]{0pt}{}ki} \operatorname{tg} x"),
        (r"\diff[2]{x}{t} \diffp{H}{p}", r"\dv[2]{x}{t} \pdv{H}{p}"),
        ("a % note\n+ b", "a + b"),
        ("5%", r"5\%"),
        ("x^2%\n+ 1", "x^2 + 1"),
        (r"a \\[0, 1) b", r"a \\ {}[0, 1) b"),
        (r"\bra a \ket b", r"\braket{a}{b}"),
        (r"\[ a \label{eq:a} \]", "a"),
        (r"\begin{equation} a \nonumber \end{equation}", "a"),
        (r"\text{pr\'ecession}", r"\text{précession}"),
        (r"\text{for $t>0$}", r"\text{for }{t>0}"),
        (r"{\bf h}_{\rm ext}", r"\mathbf h_\mathrm{ext}"),
        (r"\dv[2]{x}{t} \pdv{f}{x}", r"\frac{\mathrm d^2x}{\mathrm dt^2} \frac{\partial f}{\partial x}"),
        (r"6 \div 2", "6 ÷ 2"),
        (r"\div\vb E", r"\bm\nabla\bm\cdot\mathbf E"),
        (r"\SI{2.5e-3}{\kilo\gram\per\metre\squared}", r"2.5\times10^{-3}\,\mathrm{kg}\,\mathrm m^{-2}"),
        (r"\qty{3}{m/s} \qty(a)", r"3\,\mathrm{m/s} {\left(a\right)}"),
        (r"\num{1.23 +- 0.04} \num{12345}", r"1.23(4) 12\,345"),
        (r"\newcommand{\p}[2][x]{#1^#2} \p2 \p[y]3", "x^2 y^3"),
        (r"\def\s{a+b} \frac\s2", r"\frac{a+b}2"),
        (r"\let\old\vec \renewcommand{\vec}[1]{\old{\mathbf#1}} \vec a", r"\vec{\mathbf a}"),
        (r"\DeclareMathOperator*{\am}{arg\,max} \am_x", r"\operatorname*{arg\,max}_x"),
        (r"\DeclarePairedDelimiter\av\langle\rangle \av*{x}", r"\left\langle x\right\rangle"),
        (r"a \color{red} + b", "a + b"),
        (r"a \tag{3}\label{k} \\ \eqref{k}", r"a \tag{3} \\ \text{(3)}"),
        (r"\tensor*{I}{^i_j} \tensor{I}", r"I^i_j \overleftrightarrow I"),
        (r"\begin{cases*} 1 & if $t$ \end{cases*}", r"\begin{cases} 1 & \text{if $t$} \end{cases}"),
        (
            r"\begin{array}{@{}r@{}l@{}} a & b \\ cc & dd \end{array}",
            r"\begin{array}{@{}*1{r@{}l}@{}} a & b \\ cc & dd \end{array}",
        ),
        (r"\def\abs{} \exp{a}", r"\exp a"),
        (r"\dd x \exp{a}\Re z", r"\mathrm dx \exp\!\left\{a\right\}\operatorname{Re} z"),
        (r"\mqty(\xmat*{a}{2}{1})", r"{\left(\begin{matrix}a_1\\a_2\end{matrix}\right)}"),
        (r"\sisetup{per-mode=symbol,locale=DE} \SI{1.5e3}{\m\per\s}", r"1{,}5\cdot10^3\,\mathrm{m/s}"),
        (r"\num[round-mode=figures,exponent-mode=scientific]{12500}", r"1.3\times10^4"),
        (
            r"\DeclareSIUnit\yr{yr} \qtylist[list-units=single]{1;2}{\per\yr}",
            r"1\text{ and }2\,\mathrm{yr}^{-1}",
        ),
        (r"\DeclarePairedDelimiterX\p[2]\langle\rangle{#1\delimsize|#2} \p*ab", r"\left<a\middle|b\right>"),
        (
            r"\newenvironment{m}{\begin{bmatrix}}{\end{bmatrix}} \begin{m}a\end{m}",
            r"\begin{bmatrix}a\end{bmatrix}",
        ),
        (r"\begin{align}\begin{split}a&=b\\&=c\end{split}\\dd&=e\end{align}", r"a&=b\\&=c\\dd&=e"),
        (r"a \\ [2\jot] b", r"a \\[6pt] b"),
        (r"\begin{matrix}[r|l] a&b \end{matrix}", r"\begin{tabular}{r|l} $a$ & $b$ \\ \end{tabular}"),
        (r"So \[a\] for all $t$.", r"\text{So}\hfill \\ a \\ \text{for all $t$.}\hfill"),
    ],
)
def test_two_ways_to_type_a_formula_give_the_same_ink(pasted, typed):
    assert ink(pasted) == ink(typed)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (r"\mathsf R", r"\mathrm R"),
        (r"\mathscr L", r"\mathcal L"),
        (r"\textbf{\i}", r"\text{\i}"),
        (r"\begin{array}{c:c}a&b\\c&d\end{array}", r"\begin{array}{c|c}a&b\\c&d\end{array}"),
        (r"\begin{matrix}a&b\\\hdashline c\end{matrix}", r"\begin{matrix}a&b\\\hline c\end{matrix}"),
        (r"\bm r", r"\mathbf r"),
        (r"\boldsymbol\nabla", r"\nabla"),
        (r"\bm\times", r"\times"),
        (r"\bm\sum", r"\sum"),
        (r"\int\limits_0^1", r"\int_0^1"),
        (r"\textstyle\sum_i", r"\sum_i"),
        (r"a\\[6pt]b", r"a\\b"),
        (r"\text{\large a}", r"\text{a}"),
        (r"{\small\[a\]}", "a"),
        (r"\def\arraystretch{2}\begin{matrix}a\\b\end{matrix}", r"\begin{matrix}a\\b\end{matrix}"),
        (r"\begin{array}{c@{}c}a&b\end{array}", r"\begin{array}{cc}a&b\end{array}"),
        (r"\begin{aligned}[t]a\\b\end{aligned}", r"\begin{aligned}a\\b\end{aligned}"),
        (r"\begin{array}{l}a\\bbb\end{array}", r"\begin{array}{r}a\\bbb\end{array}"),
    ],
)
def test_no_command_is_ignored(one, other):
    assert ink(one) != ink(other)


def test_a_dot_stands_over_its_whole_group():
    dot = symbols.ACCENTS["dot"]
    assert place(dot, r"\dot{x^2}").y > place(dot, r"\dot x^2").y + 0.2


def test_the_rules_of_an_array_lie_between_its_cells():
    source = r"\begin{array}{c|c} a & b \\ \hline c & d \end{array}"
    level, upright = (piece for piece in pieces(source) if piece.codes[0] in line_codes())
    assert place("c", source).y < level.y < place("a", source).y
    assert place("a", source).x < upright.x < place("b", source).x


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (r"a + \foo b", r"\\foo is not known.*MACROS \+.*\n    a \+ \\foo b\n {11}\^"),
        (r"\newcommand{\w}{\nosuch} x \w", r"\\nosuch is not known.*\n.*\n {32}\^"),
        (r"\text{see \cite{a}}", r"\\cite is not known"),
        (r"\text{a \foo} \foo", r"\\foo is not known"),
        (r"\begin{array}{p{2cm}}a\end{array}", "column 'p'"),
        (r"\int \diff x \diff y", r"\\diff is known only as"),
        (r"\diffp{H}{q,p}", r"\\diffp is known only as"),
        (r"\color{red!170}a", "0 to 100"),
        (r"E = $x$", "already mathematics"),
        (r"\newcommand{\w}{\omega}", "only in its own string"),
        (r"\def\a{\a\a} \a", "grows without end"),
        (r"\def\a#1{\a{#1#1}} \a x", "grows"),
        (r"\newcommand{\a}{#1}", "uses #1"),
        (r"\SI{3}{\furlong}", r"unit \\furlong"),
        (r"\SI[round-half=even]{3}{m}", "option round-half"),
        (r"\text{a", "never closed"),
        (r"\sqrt{" * 3000 + "}" * 3000, "deeply"),
        *(
            (opener * 400 + "x", "deeply")
            for opener in (r"\sqrt", r"\left(", r"\color{red}", r"\text{", "x^{", r"\text{$")
        ),
    ],
    ids=lambda text: ascii(text[:24]),
)
def test_what_cannot_be_set_is_refused_with_its_name_and_place(source, said):
    with pytest.raises(InputError, match=said):
        Equation(source)


def test_any_mixture_of_commands_is_set_or_refused():
    commands = [*expansion.NAMES, *(f"\\{name}" for name in (*STRUCTURES, "text", "tag", "over", "limits"))]
    others = [*"h1E{}[]()|*^_&$'θ\u0307₁ #%", r"\\", "{h}", "{2}", "{}", r"{\ell_1}", r"\a", "\\", r"\sum"]
    rng, notation, accepted = random.Random(2), notation_of("spacecraft,axes=xyz"), 0
    for _ in range(3000):
        source = " ".join(
            rng.choice(commands if rng.random() < 0.3 else others) for _ in range(rng.randint(1, 5))
        )
        try:
            reading(parse(source))
        except InputError:
            continue
        accepted += 1
        assert len(pieces(notation.formula(source))) >= len(pieces(source)), source
    assert accepted > 300


def test_colours_notation_and_lit_terms_reach_through_macros():
    source = r"\newcommand{\w}{\omega} \boxed{\dv{\vb h}{t} = \bm\w \cross \underline h} + \w_1 \text{ h $E$}"
    roles = [(p.character, p.role) for p in coloured(pieces(source), notation_of(None)) if p.role]
    assert roles == [("h", "h"), ("ω", "omega"), ("h", "h"), ("ω", "omega"), ("1", "omega"), ("E", "energy")]
    renamed = notation_of("physics,axes=xyz").formula(source)
    assert reading(parse(renamed)) == "dL/dt = ω × L̲ + ω_x h T"
    lit = sorted(find_term(r"\omega \times h", pieces(source)))
    assert [pieces(source)[n].character for n in lit] == ["ω", "×", "h"]


def test_a_cell_spans_columns_and_breaks_their_rule():
    source = r"\begin{array}{c|c} a & b \\ \multicolumn{2}{c}{x} \\ c & d \end{array}"
    assert place("a", source).x < place("x", source).x < place("b", source).x
    assert sum(piece.codes[0] in line_codes() for piece in pieces(source)) == 2


def test_words_between_rows_and_a_frame_keep_the_alignment():
    source = r"\begin{align} a &= b \intertext{which gives, at last,} \Aboxed{c + d &= e} \end{align}"
    first, second = (piece for piece in pieces(source) if piece.character == "=")
    assert first.x == approx(second.x, abs=0.01) and first.y > place("w", source).y > second.y
    assert place("w", source).x == 0


@pytest.mark.parametrize(
    ("source", "dark", "light"),
    [
        (r"\color{red!60!black}", "#ff6666", "#990000"),
        (r"\color{green!20!blue}", "#0033cc", "#0033cc"),
        (r"\definecolor{a}{RGB}{0,0,255}\colorlet{b}{a!80!red}\color{b}", "#3300cc", "#3300cc"),
        (r"\color{black}", "text", "text"),
    ],
)
def test_colours_mix_as_in_xcolor_and_black_is_the_ink(source, dark, light):
    (piece,) = pieces(source + "x")
    assert THEMES["dark"].color(piece.role) == THEMES["dark"].color(dark)
    assert THEMES["light"].color(piece.role) == THEMES["light"].color(light)


def test_a_whole_preamble_can_stand_before_an_equation_or_a_caption():
    preamble = (
        "% Notes\n"
        + r"\documentclass[a4paper]{article}\usepackage[italicdiff]{physics}\def\w{\omega}"
        + "% End\n"
    )
    assert plain(tex(preamble + r"At \SI{3}{\hertz}, $\w$")) == "At 3 Hz, ω"
    assert ink(preamble + r"\dv{\w}{t}") == ink(r"\frac{d\omega}{dt}")


def test_a_part_that_takes_no_room_still_lies_inside_the_equation():
    setting = with_all_inside(Typesetter().set(parse(r"\mathclap{a + b + c}"), DISPLAY))
    assert setting.pieces[0].x == approx(0) and setting.pieces[-1].x < setting.width


def test_a_size_in_an_index_is_not_reduced_again():
    assert place("w", r"h_{\text{\scriptsize w}}").size == approx(0.7)


def test_a_live_number_can_be_a_quantity():
    law = Equation(r"E = \SI{\value{E}}{\joule}", values={"E": lambda state: state.energy})
    typed = Equation(r"E = \value{E}\,\mathrm J", values={"E": 2})
    ours, theirs = ([(t.text, approx(t.x)) for t in scene(one).picture_at(0.5).texts] for one in (law, typed))
    assert [(text, x.expected) for text, x in ours] == theirs


@pytest.mark.parametrize(
    ("text", "read", "said"),
    [
        (r"$\SI{9.81}{\metre\per\second\squared}$", "9.81 m s⁻²", "9.81 metres per second squared"),
        (r"\(\dv{\vb h}{t}\)", "dh/dt", "d h by d t"),
        (r"$a \overset{!}{=} \boxed{b} \phantom{c}$", "a = (!) b", "eigh equals b"),
        (r"$\text{motor's work}$", "motor's work", "motor's work"),
        (r"$h \not\perp b$", "h ⟂̸ b", "h is not perpendicular to b"),
        (r"$\binom{n}{k}$", "(n; k)", "n choose k"),
        (r"$x \text{ if $t>0$}$", "x if t > 0", "x if t is greater than 0"),
        (r"\def\w{\omega} Pr\'ecession $\w$, $2\w$", "Précession ω, 2ω", "Précession omega, 2 omega"),
    ],
)
def test_pasted_latex_is_read_plainly_and_aloud(text, read, said):
    assert (plain(tex(text)), in_words(tex(text))) == (read, said)


def test_a_dot_pasted_into_a_caption_is_set_over_its_letter():
    caption = checked_text("The rate θ̇ at café", "caption")
    assert caption.count(OPEN) == 1 and plain(caption) == "The rate θ̇ at café"
    assert plain(checked_text("𝐡̇", "label")) == "𝐡̇"  # A story calls a layer by its label.
    assert in_words(caption) == "The rate theta dot at café"
    assert len(scene(story=[Play(caption)]).picture_at(0.5).texts) > 4


@pytest.mark.parametrize(
    "sources", [["+".join("a" * 300)], [f"x = {n}" for n in range(30)]], ids=["long", "many"]
)
def test_equations_that_come_out_too_small_get_a_warning(sources):
    with pytest.warns(AnimatorWarning, match="too small to read"):
        scene(*map(Equation, sources)).picture_at(0.5)
