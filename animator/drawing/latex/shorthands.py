"""Commands of LaTeX and its packages that stand for other LaTeX."""

from animator.drawing.latex.definitions import Macro, final, macro_table
from animator.drawing.latex.symbols import GREEK, SIZES

_LATEX_AND_AMSMATH = r"""
nonumber
notag
allowbreak
nobreak
relax
protect
mathstrut \vphantom{(}
strut \vphantom{\big(}
implies \;\Longrightarrow\;
impliedby \;\Longleftarrow\;
iff \;\Longleftrightarrow\;
colon \mkern2mu{:}\mkern6mu
bmod \mathbin{\mathrm{mod}}
pmod \quad(\mathrm{mod}\;#1)
mod \quad\mathrm{mod}\;#1
liminf \operatorname*{lim\,inf}
limsup \operatorname*{lim\,sup}
stackrel \mathrel{\overset{#1}{#2}}
binom \genfrac(){0pt}{}{#1}{#2}
dbinom \genfrac(){0pt}0{#1}{#2}
tbinom \genfrac(){0pt}1{#1}{#2}
substack \begin{subarray}{c}#1\end{subarray}
prescript {}^{#1}_{#2}{#3}
fbox \boxed{\text{#1}}
idotsint \int\cdots\int
dotsb \cdots
dotsm \cdots
dotsi \cdots
dotsc \ldots
dotso \ldots
vcentcolon :
varGamma 𝛤
varDelta 𝛥
varTheta 𝛩
varLambda 𝛬
varXi 𝛯
varPi 𝛱
varSigma 𝛴
varUpsilon 𝛶
varPhi 𝛷
varPsi 𝛹
varOmega 𝛺
cr \\
newline \\
tabularnewline \\
begingroup {
endgroup }
bgroup {
egroup }
lgroup (
rgroup )
lparen (
rparen )
ldotp .
Bbbk \mathbb k
Bbb \mathbb{#1}
frak \mathfrak{#1}
hm \bm{#1}
pod \quad(#1)
injlim \operatorname*{inj\,lim}
projlim \operatorname*{proj\,lim}
varlimsup \mathop{\overline{\lim}}
varliminf \mathop{\underline{\lim}}
overunderset \overset{#1}{\underset{#2}{#3}}
shoveleft #1\hfill
shoveright \hfill#1
lefteqn \mathrlap{\displaystyle#1}
matrix \begin{matrix}#1\end{matrix}
pmatrix \begin{pmatrix}#1\end{pmatrix}
cases \begin{cases*}#1\end{cases*}
eqalign \begin{aligned}#1\end{aligned}
hdots \ldots
bordermatrix \begin{bordermatrix}#1\end{bordermatrix}
textsuperscript \ensuremath{{}^{\text{#1}}}
textsubscript \ensuremath{{}_{\text{#1}}}
llap \mathllap{\text{#1}}
rlap \mathrlap{\text{#1}}
clap \mathclap{\text{#1}}
framebox \fbox{#1}
shortintertext \intertext{#1}
mathmbox {#1}
cramped {#1}
crampedclap \mathclap{#1}
crampedsubstack \substack{#1}
splitfrac {\begin{multlined}\textstyle#1\\\textstyle#2\end{multlined}}
splitdfrac {\begin{multlined}\displaystyle#1\\\displaystyle#2\end{multlined}}
MoveEqLeft[2] \kern#1em&\kern-#1em
vdotswithin \mathrel{\vphantom{#1}\mathmakebox[0.72em]{\vdots}}
shortvdotswithin &\vdotswithin{#1}\\
coloneq ≔
eqcolon ≕
Coloneqq \mathrel{::=}
dblcolon \mathrel{::}
colonapprox \mathrel{:\approx}
ordinarycolon :
smallskip \vspace{3pt}
medskip \vspace{6pt}
bigskip \vspace{12pt}
"""
# A lecturer who lacks these packages may use the same names, so \providecommand can replace them.
_OTHER_PACKAGES = r"""
nicefrac {{}^{#1}\!/\!{}_{#2}}
sfrac {{}^{#1}\!/\!{}_{#2}}
celsius {}^\circ\mathrm C
ohm \Omega
micro \mathrm\mu
alert \textcolor{red}{#1}
uline \underline{#1}
omicron o
napprox ≉
nequiv ≢
llangle \langle\!\langle
rrangle \rangle\!\rangle
mathbfcal \bm{\mathcal{#1}}
xlongrightarrow[] \xrightarrow[#1]{#2}
xlongleftarrow[] \xleftarrow[#1]{#2}
Bra \bra{#1}
Ket \ket{#1}
unitfrac[] {#1\,\nicefrac{\mathrm{#2}}{\mathrm{#3}}}
undertilde \utilde{#1}
accentset \overset{#1}{#2}
leftidx {\vphantom{#2}}#1#2#3
mathbold \bm{#1}
mathbfit \bm{#1}
symbfit \bm{#1}
symbf \mathbf{#1}
symbfup \mathbf{#1}
symup \mathrm{#1}
increment \Delta
Earth {\oplus}
earth {\oplus}
Sun {\odot}
sun {\odot}
"""
_ACCENTS = "Hat Check Tilde Acute Grave Dot Ddot Breve Bar Vec"
# As they are written in Russian and other languages of Europe. Many keep \th for \theta.
_FUNCTIONS = "tg ctg cotg arctg arcctg cosec sh ch cth"
# These break pages, number lines, or adjust a root's index to another typeface.
_NO_EFFECT = {
    0: "adjustlimits noindent centering nobreakdash displaylimits qedhere IEEEnonumber IEEEyesnumber",
    1: "label raisetag leftroot uproot",
}

SHORTHANDS = (
    macro_table(_LATEX_AND_AMSMATH)
    | macro_table("\n".join(f"{name} \\{name.lower()}{{#1}}" for name in _ACCENTS.split()))
    | {f"\\{name}": Macro((), count) for count, names in _NO_EFFECT.items() for name in names.split()}
    | {r"\displaybreak": Macro((), 1, ()), r"\resizebox": Macro(final(r"\text{#3}"), 3)}
)
OTHER_SHORTHANDS = macro_table(_OTHER_PACKAGES)
OTHER_SHORTHANDS |= {f"\\{name}": Macro(final(rf"\operatorname{{{name}}}")) for name in _FUNCTIONS.split()}
OTHER_SHORTHANDS |= macro_table(
    "\n".join(
        f"{'up' if sign.islower() else 'Up'}{name.lower()} \\mathrm{{{sign}}}" for name, sign in GREEK.items()
    )
)
# These hold displays, and add nothing of their own but room or a size.
ENVIRONMENTS = {
    **{f"{side} {name}": Macro(()) for side in (r"\begin", r"\end") for name in ("center", "document")},
    **{rf"\begin {size}": Macro(final(f"{{\\{size}")) for size in SIZES},
    **{rf"\end {size}": Macro(final("}")) for size in SIZES},
    r"\begin spreadlines": Macro(final(r"\setlength\jot{#1}"), 1),
    r"\end spreadlines": Macro(()),
    r"\begin math": Macro(final(r"\(")),
    r"\end math": Macro(final(r"\)")),
}
