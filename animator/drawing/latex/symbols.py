"""The LaTeX commands that stand for one sign, and the mathematical alphabets of Unicode."""

import string
import unicodedata
from functools import cache


def table(pairs: str) -> dict[str, str]:
    """Read a dictionary from words, in which each key is followed by its value."""
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


GREEK = table(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ "
    "lambda λ mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ "
    "omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω "
    "varsigma ς varkappa ϰ"
)
SIGNS = {
    "ordinary": GREEK
    | table(
        "ell ℓ hbar ℏ partial ∂ nabla ∇ infty ∞ prime ′ top ⊤ dagger † angle ∠ degree ° forall ∀ exists ∃ "
        "vdots ⋮ vert | Vert ‖ | ‖ % % $ $ # # & & _ _ Re ℜ Im ℑ "
        "hslash ℏ imath ı jmath ȷ bot ⊥ ddagger ‡ dag † emptyset ∅ varnothing ∅ nexists ∄ neg ¬ lnot ¬ "
        "aleph ℵ wp ℘ measuredangle ∡ sphericalangle ∢ triangle △ square □ Box □ blacksquare ■ surd √ "
        r"checkmark ✓ backslash \ S § natural ♮ flat ♭ sharp ♯ lozenge ◊ Diamond ◊ bigstar ★ AA Å mho ℧ "
        "complement ∁ blacktriangle ▲ triangledown ▽ lrcorner ⌟ llcorner ⌞ pounds £ ddag ‡ clubsuit ♣ "
        "spadesuit ♠ heartsuit ♡ diamondsuit ♢ blacklozenge ⧫"
    ),
    "binary": table(
        "times × cdot ⋅ pm ± mp ∓ div ÷ circ ∘ ast ∗ star ⋆ otimes ⊗ oplus ⊕ wedge ∧ bullet ∙ "
        "land ∧ vee ∨ lor ∨ odot ⊙ ominus ⊖ oslash ⊘ cap ∩ cup ∪ setminus ∖ smallsetminus ∖ diamond ⋄ "
        "ltimes ⋉ rtimes ⋊ boxtimes ⊠ boxplus ⊞ intercal ⊺ cdotp ⋅ centerdot ⋅ bigtriangleup △ sqcup ⊔ "
        "triangleleft ◁ triangleright ▷ bigtriangledown ▽ amalg ⨿ uplus ⊎ sqcap ⊓ bigcirc ◯ boxdot ⊡ "
        "boxminus ⊟ circledast ⊛ circledcirc ⊚ dotplus ∔ barwedge ⊼ veebar ⊻"
    ),
    "relation": table(
        "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > approx ≈ sim ∼ simeq ≃ equiv ≡ propto ∝ ll ≪ gg ≫ in ∈ "
        "lesssim ≲ gtrsim ≳ perp ⟂ parallel ∥ mid ∣ to → rightarrow → leftarrow ← leftrightarrow ↔ mapsto ↦ "
        "Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ Longrightarrow ⟹ Longleftrightarrow ⟺ "
        "longrightarrow ⟶ uparrow ↑ downarrow ↓ coloneqq ≔ therefore ∴ because ∵ eqqcolon ≕ triangleq ≜ "
        "doteq ≐ cong ≅ asymp ≍ approxeq ≊ leqslant ⩽ geqslant ⩾ leqq ≦ geqq ≧ lessgtr ≶ gtrless ≷ lll ⋘ "
        "ggg ⋙ lessapprox ⪅ gtrapprox ⪆ prec ≺ succ ≻ preceq ⪯ succeq ⪰ ni ∋ notin ∉ subset ⊂ supset ⊃ "
        "subseteq ⊆ supseteq ⊇ nparallel ∦ nmid ∤ nsim ≁ ncong ≇ nless ≮ ngtr ≯ nleq ≰ ngeq ≱ gets ← "
        "longleftarrow ⟵ Longleftarrow ⟸ longleftrightarrow ⟷ longmapsto ⟼ hookrightarrow ↪ leadsto ⇝ "
        "rightsquigarrow ⇝ rightleftharpoons ⇌ rightleftarrows ⇄ nearrow ↗ searrow ↘ swarrow ↙ nwarrow ↖ "
        "updownarrow ↕ Uparrow ⇑ Downarrow ⇓ nRightarrow ⇏ nrightarrow ↛ circlearrowleft ↺ vdash ⊢ "
        "circlearrowright ↻ curvearrowright ↷ curvearrowleft ↶ rightharpoonup ⇀ models ⊨ varpropto ∝ "
        "thicksim ∼ thickapprox ≈ doteqdot ≑ fallingdotseq ≒ risingdotseq ≓ circeq ≗ eqsim ≂ backsim ∽ "
        "subsetneq ⊊ supsetneq ⊋ nsubseteq ⊈ dashv ⊣ frown ⌢ smile ⌣ bowtie ⋈ Updownarrow ⇕ hookleftarrow ↩ "
        "leftrightarrows ⇆ rightrightarrows ⇉ upuparrows ⇈ twoheadrightarrow ↠ leftharpoonup ↼ "
        "leftrightharpoons ⇋ nLeftrightarrow ⇎ nLeftarrow ⇍ shortparallel ∥ owns ∋ Doteq ≑"
    ),
    "open": table("{ { lbrace { langle ⟨ lvert | lVert ‖ lbrack [ lfloor ⌊ lceil ⌈ llbracket ⟦"),
    "close": table("} } rbrace } rangle ⟩ rvert | rVert ‖ rbrack ] rfloor ⌋ rceil ⌉ rrbracket ⟧"),
    "operator": table(
        "sum ∑ prod ∏ int ∫ iint ∬ iiint ∭ oint ∮ oiint ∯ bigcup ⋃ bigcap ⋂ bigoplus ⨁ bigotimes ⨂ "
        "bigwedge ⋀ bigvee ⋁ coprod ∐ bigodot ⨀ bigsqcup ⨆ biguplus ⨄ iiiint ⨌"
    ),
    "inner": table("ldots … dots … cdots ⋯ ddots ⋱"),
}
COMMANDS = {name: (sign, kind) for kind, table in SIGNS.items() for name, sign in table.items()}
_TYPED = {"binary": "+−", "relation": "=<>:", "open": "([", "close": ")]!?", "punctuation": ",;"}
KINDS = (
    dict(COMMANDS.values())
    | {sign: kind for kind, signs in _TYPED.items() for sign in signs}
    | dict.fromkeys("|‖./△", "ordinary")
    | dict.fromkeys("≢≉⊄", "relation")
)
INTEGRALS = "∫∬∭⨌∮∯"  # Their limits stand beside them.
DELIMITERS = "()[]{}|‖⟨⟩/⌊⌋⌈⌉⟦⟧\\"
ACCENTS = table(
    "dot \u0307 ddot \u0308 dddot \u20db ddddot \u20dc hat \u0302 tilde \u0303 bar \u0304 vec \u20d7 "
    "check \u030c breve \u0306 acute \u0301 grave \u0300 mathring \u030a"
)
BRACES = table("underbrace ⏟ overbrace ⏞ underbracket ⎵ overbracket ⎴")
OVERLINE, UNDERLINE, NOT = "\u0305", "\u0332", "\u0338"
# The arrow that each mark is, when it is long.
ARROWS = table("\u20d7 → \u20d6 ← \u20e1 ↔ \u20ef → \u20ee ← \u034d ↔")
LOW_MARKS = "⏟⎵\u20ef\u20ee\u034d\u0330"
# These are as wide as what they mark.
WIDE_MARKS = BRACES | table(
    f"widehat \u0302 widetilde \u0303 widecheck \u030c overline {OVERLINE} underline {UNDERLINE} "
    "overrightarrow \u20d7 overleftarrow \u20d6 overleftrightarrow \u20e1 underrightarrow \u20ef "
    "underleftarrow \u20ee underleftrightarrow \u034d utilde \u0330"
)
LONG_ARROWS = table(
    "xrightarrow → xleftarrow ← xleftrightarrow ↔ xRightarrow ⇒ xLeftarrow ⇐ xLeftrightarrow ⇔ xmapsto ↦ "
    "xhookrightarrow ↪ xrightleftharpoons ⇌ xlongequal ="
)
WITH_LIMITS = frozenset(str.split("det max min lim sup inf gcd Pr"))
FUNCTIONS = WITH_LIMITS | frozenset(
    str.split(
        "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp log ln lg arg deg dim ker hom "
        "sech csch arccot arcsec arccsc asin acos atan acot asec acsc"
    )
)
SPACES = {  # In ems.
    **dict.fromkeys((",", "thinspace"), 0.17),
    **dict.fromkeys((":", ">", "medspace"), 0.22),
    **dict.fromkeys((";", "thickspace"), 0.28),
    **dict.fromkeys(("!", "negthinspace"), -0.17),
    **dict.fromkeys((" ", "space"), 0.3),
    **dict.fromkeys(("enspace", "enskip"), 0.5),
    "negmedspace": -0.22,
    "negthickspace": -0.28,
    "quad": 1.0,
    "qquad": 2.0,
}
HEAVY = "bold italic"  # The style of \bm, which makes signs bold too.
STYLES = table(
    "mathrm upright mathup upright mathsf sans-serif mathtt monospace mathbf bold mathit italic "
    "mathnormal italic mathcal script mathscr roundhand mathbb double-struck mathds double-struck "
    "mathbbm double-struck mathfrak fraktur"
) | dict.fromkeys(("boldsymbol", "bm", "pmb"), HEAVY)
SWITCHES = table("rm upright bf bold it italic sf sans-serif tt monospace cal script mit italic")
# Against type of 10 points.
SIZES = {
    name: float(points) / 10
    for name, points in table(
        "tiny 5 scriptsize 7 footnotesize 8 small 9 normalsize 10 large 12 Large 14.4 LARGE 17.28 "
        "huge 20.74 Huge 24.88"
    ).items()
}
NAMES = frozenset({*COMMANDS, *FUNCTIONS, *STYLES, *ACCENTS, *WIDE_MARKS, *LONG_ARROWS, *SPACES, *SWITCHES})
LETTERS = string.ascii_letters + "".join(GREEK.values()) + "ℓ"

SLANTED_CAPITALS = "𝛤𝛥𝛩𝛬𝛯𝛱𝛴𝛶𝛷𝛹𝛺"
# As in TeX, Greek capitals, digits and signs stand upright.
_LEANING = {*string.ascii_letters, *filter(str.islower, GREEK.values()), "∂"}

_IRREGULAR = {
    ("h", "italic"): "ℎ",
    ("ℓ", "bold"): "𝓵",
    ("ı", "italic"): "𝚤",
    ("ȷ", "italic"): "𝚥",
    **{(letter, "fraktur"): sign for letter, sign in zip("CHIRZ", "ℭℌℑℜℨ", strict=True)},
}
_BOLD = {
    "upright": "bold",
    "italic": HEAVY,
    "script": "bold script",
    "roundhand": "bold script",
    "sans-serif": "sans-serif bold",
}


def bolder(style: str) -> str:
    return _BOLD.get(style, style)


def is_bold(style: str) -> bool:
    return style in ("bold", HEAVY)


@cache
def styled(character: str, style: str) -> str:
    """The character in a mathematical alphabet, or itself if that has none."""
    style = style.replace("roundhand", "script")  # Unicode has one script alphabet, and the font has two.
    if is_bold(style) and character in set(SLANTED_CAPITALS):
        character, style = unicodedata.normalize("NFKC", character), HEAVY
    elif style == HEAVY and character not in _LEANING:
        style = "bold"
    if (character, style) in _IRREGULAR:
        return _IRREGULAR[character, style]
    if style == "italic" and (character == "∇" or (character.isupper() and not character.isascii())):
        return character  # As in TeX, Greek capitals stand upright.
    words = unicodedata.name(character, "").split()
    name = " ".join(word for word in words if word not in ("LATIN", "GREEK", "LETTER", "LUNATE"))
    for prefix in (f"MATHEMATICAL {style.upper()}", style.upper()):
        try:
            return unicodedata.lookup(f"{prefix} {name}")
        except KeyError:
            continue
    return character


_ALPHABETS = (
    *("double-struck", "fraktur", "monospace", "sans-serif", "script", "bold script", "sans-serif bold"),
    *(HEAVY, "bold", "italic"),
)
# What each mathematical letter is made from. The script l of the labels is the bold ℓ.
UNSTYLED = {
    styled(letter, style): (letter, style)
    for style in _ALPHABETS
    for letter in (LETTERS + "∇∂" if style in (HEAVY, "bold", "italic") else string.ascii_letters)
    + string.digits
    if styled(letter, style) != letter
} | {"𝓁": ("ℓ", "italic")}
