"""What `render` asks of a renderer."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from animator.drawing.picture import Picture
from animator.drawing.theme import Theme

Frame: TypeAlias = NDArray[np.uint8]


class Renderer(Protocol):
    def draw(self, picture: Picture) -> Frame:
        """A new (height, width, 4) array of RGBA, top row first; alpha is not premultiplied."""


# Takes the size, the theme, the fonts, and whether the background is left transparent.
RendererFactory: TypeAlias = Callable[
    [tuple[int, int], Theme, tuple[Path, ...], bool], AbstractContextManager[Renderer]
]
