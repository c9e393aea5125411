"""Set equations with animator and with pdflatex, side by side, for a person to compare.

    python tools/compare_latex.py tests/drawing/pasted_equations.tex FOLDER

Blank lines part the equations. Where pdflatex cannot read what was pasted, a line "%=" follows with the same
in LaTeX. This needs pdflatex, with the packages below, and pdftoppm.
"""

import re
import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

from animator.drawing.fonts import FONT, MATH_FONT, is_math
from animator.drawing.latex.boxes import with_all_inside
from animator.drawing.latex.layout import DISPLAY, Typesetter
from animator.drawing.latex.parser import parse
from animator.drawing.markup import checked_latex
from animator.errors import InputError

EM, COLUMN, SHEET_HEIGHT = 26, 760, 1900  # Pixels.
PREAMBLE = r"""\documentclass{article}\usepackage[T1]{fontenc}
\usepackage[paperwidth=12cm,margin=2mm]{geometry}
\usepackage{lmodern,mathtools,amssymb,bm,siunitx,physics,cancel,mathrsfs,xcolor,nicefrac}
\usepackage{tensor,empheq,upgreek}
\pagestyle{empty}\begin{document}
\RenewDocumentCommand\DeclareMathOperator{smm}
{\IfBooleanTF#1{\def#2{\operatorname*{#3}}}{\def#2{\operatorname{#3}}}}
"""
DISPLAYED = re.compile(
    r"\\\[|\$\$|\\begin\{(equation|align|alignat|gather|multline|eqnarray|flalign|empheq)\*?\}"
)


def by_latex(sources: list[str], folder: Path) -> list[Image.Image]:
    """Return a picture of each equation. Each is a page, and a group that keeps its definitions to itself."""
    pages = []
    for source in sources:
        source = source.rpartition("%=")[2]
        source = source if DISPLAYED.search(source.replace("\\\\", "")) else f"\\[{source}\n\\]"
        pages.append(f"\\begingroup\\null {source}\n\\endgroup\\newpage\n")
    (folder / "all.tex").write_text(PREAMBLE + "".join(pages) + r"\end{document}", "utf-8")
    log = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"], cwd=folder, capture_output=True)
    print(*re.findall(r"^!.*(?:\n.*){0,3}", log.stdout.decode(errors="replace"), re.MULTILINE), sep="\n")
    for old in folder.glob("page-*.pgm"):
        old.unlink()
    dots = str(round(7.227 * EM))
    subprocess.run(["pdftoppm", "-gray", "-r", dots, "-H", "400", "all.pdf", "page"], cwd=folder, check=True)
    pictures = [Image.open(page) for page in sorted(folder.glob("page-*.pgm"))]
    return [picture.crop(ImageOps.invert(picture).getbbox()) for picture in pictures]


def by_animator(source: str) -> Image.Image:
    try:
        setting = with_all_inside(
            Typesetter().set(parse(checked_latex(source.partition("%=")[0], "It")), DISPLAY)
        )
    except InputError as error:
        picture = Image.new("L", (COLUMN, 24), "white")
        ImageDraw.Draw(picture).text((0, 0), f"REFUSED {error}", font=ImageFont.truetype(FONT, 16))
        return picture
    em = 3 * EM  # It is drawn large and then reduced, so that glyphs are not moved to whole pixels.
    size = (round(em * (setting.width + 1)), round(em * (setting.height + setting.depth + 0.2)))
    picture = Image.new("L", size, "white")
    for piece in setting.pieces:
        font = ImageFont.truetype(MATH_FONT if is_math(piece.codes) else FONT, em * piece.size)
        place = (em * (piece.x + 0.5), em * (setting.height + 0.1 - piece.y))
        ImageDraw.Draw(picture).text(place, piece.codes, font=font, anchor="ls")
    return picture.reduce(3)


def write_sheets(pairs: list[tuple[Image.Image, Image.Image]], folder: Path) -> None:
    sheets, y = [], SHEET_HEIGHT
    for number, pair in enumerate(pairs, 1):
        height = max(picture.height for picture in pair) + 12
        if y + height > SHEET_HEIGHT:
            sheets.append(Image.new("L", (2 * COLUMN, SHEET_HEIGHT), "white"))
            y = 0
        pen = ImageDraw.Draw(sheets[-1])
        for column, picture in enumerate(pair):
            sheets[-1].paste(picture, (40 + column * COLUMN, y + (height - picture.height) // 2))
        pen.text((2, y + 4), str(number), font=ImageFont.truetype(FONT, 16))
        pen.line((0, y, 2 * COLUMN, y), fill=200)
        y += height
    for number, sheet in enumerate(sheets, 1):
        sheet.save(folder / f"sheet-{number}.png")
    print(f"{len(sheets)} sheets are in {folder}. animator is on the left, and LaTeX on the right.")


if __name__ == "__main__":
    equations, output = Path(sys.argv[1]).read_text("utf-8").strip().split("\n\n"), Path(sys.argv[2])
    output.mkdir(parents=True, exist_ok=True)
    write_sheets(list(zip(map(by_animator, equations), by_latex(equations, output), strict=True)), output)
