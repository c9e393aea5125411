"""The beats of a story: what is said, shown and played, one after another."""

import copy
import math
import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from animator.checks import number, positive
from animator.drawing.markup import checked_latex
from animator.drawing.picture import FRAMES
from animator.errors import AnimatorWarning, InputError, choose
from animator.languages import Language
from animator.physics import State
from animator.scene.layers.layer import Layer
from animator.scene.layers.names import layer_meant
from animator.scene.story.events import EVENTS
from animator.scene.text_checks import checked_text
from animator.sound.recordings import read_recording


def checked_camera(frame: Any, azimuth: Any, elevation: Any, zoom: Any) -> dict[str, Any]:
    """Check the camera's settings, and return those that are not None."""
    found: dict[str, Any] = {}
    if frame is not None:
        found["frame"] = choose("frame", frame, FRAMES)
    if azimuth is not None:
        found["azimuth"] = _camera_angle(azimuth, "azimuth")
    if elevation is not None:
        found["elevation"] = min(max(_camera_angle(elevation, "elevation"), -90.0), 90.0)
    if zoom is not None:
        found["zoom"] = positive(zoom, "zoom")
    return found


def _camera_angle(value: Any, name: str) -> float:
    angle = number(value, name)
    meant = math.degrees(angle)
    if 0 < abs(angle) <= math.tau and abs(meant - round(meant)) < 1e-9:
        message = f"The camera's {name} is in degrees already. Write {name}={round(meant)}, not {angle:.4g}."
        warnings.warn(message, AnimatorWarning, stacklevel=2)
    return angle


def _names(given: object) -> list[str]:
    names = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(name, str) for name in names):
        raise InputError(f'show, hide and dim take the names of layers, such as "polhode", not {given!r}.')
    return [str(name) for name in names]


@dataclass
class Beat:
    """What all beats share. Changes start with the beat and last until another beat changes them."""

    caption: str | None = None
    _: KW_ONLY
    seconds: float | None = None
    show: str | Iterable[str] = ()
    hide: str | Iterable[str] = ()
    dim: str | Iterable[str] = ()
    light: str | Iterable[str] | None = None
    frame: str | None = None
    azimuth: float | None = None
    elevation: float | None = None
    zoom: float | None = None
    panel: int | None = None
    audio: str | os.PathLike[str] | None = None
    say: str | None = None

    def __post_init__(self) -> None:
        if self.caption is not None:
            self.caption = checked_text(self.caption, "caption")
        if self.seconds is not None:
            self.seconds = positive(self.seconds, "seconds")
        if not isinstance(self.say, str | None):
            raise InputError(f'say is {self.say!r}. Give words in quotes, or say="" for silence.')
        self._recording = None if self.audio is None else read_recording(self.audio)
        self._camera = checked_camera(self.frame, self.azimuth, self.elevation, self.zoom)
        several = isinstance(self.light, Iterable) and not isinstance(self.light, str)
        terms = list(self.light or ()) if several else [self.light] if self.light else []
        self._terms = tuple(checked_latex(term, "light") for term in terms)
        self._fades = {
            name: opacity
            for names, opacity in ((self.show, 1.0), (self.dim, 0.3), (self.hide, 0.0))
            for name in _names(names)
        }


@dataclass
class Pause(Beat):
    """A beat in which the motion stands still for `seconds`, by default long enough to read the caption.

    caption, show, hide, dim, light, frame, azimuth, elevation, zoom, panel, audio and say are as for Play.
    """


@dataclass
class Hold(Beat):
    """A Pause of `seconds`, after which the live view waits for a key. A clip goes straight on.

    caption, show, hide, dim, light, frame, azimuth, elevation, zoom, panel, audio and say are as for Play.
    """


@dataclass
class Play(Beat):
    """A beat in which the motion runs: `until` something, or for `seconds`, or else to its end.

    A change starts with the beat and lasts until another beat changes it. See docs/scenes.md, Stories.

    Parameters
    ----------
    caption
        The text shown. None keeps the last caption, and "" clears it.
    seconds
        Its length in seconds of the clip. With `until` as well, the speed follows from the two.
    show, hide, dim
        A layer's name, or several, to fade in, out or down.
    light
        A term of an Equation in LaTeX, or several, to light until the caption changes.
    frame
        Move the camera to the "space", "body", "turning" or "orbit" frame.
    azimuth, elevation
        Move the camera to so many degrees round from the usual view, and above the horizontal.
    zoom
        Move the camera to this magnification.
    panel
        Apply the changes to this panel only, counted from 1. An event is looked for there too.
    audio
        A recording that starts with the beat: a WAV, MP3 or M4A file beside the script.
    say
        What a voice says in place of the caption; "" for nothing. See docs/narration.md.
    until
        A time of the motion in seconds, an event ("flip", "flip-start", "flip-end", "period"), or a
        function of the state that turns true.
    speed
        Seconds of motion for each second of clip; by default the scene's.
    """

    _: KW_ONLY
    until: float | str | Callable[[State], object] | None = None
    speed: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.until, str):
            self.until = _event(self.until)
        elif self.until is not None and not callable(self.until):
            self.until = positive(self.until, "until")
        if self.speed is not None:
            self.speed = positive(self.speed, "speed")
        if None not in (self.until, self.seconds, self.speed):
            raise InputError("Play has until, seconds and speed, and any two fix the third. Leave one out.")


def checked_story(
    story: Iterable[Beat], layers: Sequence[Sequence[Layer]], duration: float
) -> tuple[Beat, ...]:
    """Return the beats, with layer names spelt as in `layers`, which lists those of each panel."""
    beats = []
    for given in story if isinstance(story, Iterable) and not isinstance(story, str) else [story]:
        if not isinstance(given, Play | Pause | Hold):
            raise InputError(
                f'A story is a list of Play, Pause and Hold, but it has {given!r}. Write Play("...").'
            )
        if given.panel not in (None, *range(1, len(layers) + 1)):
            raise InputError(f"A beat names panel={given.panel!r}. Choose from 1 to {len(layers)}.")
        if isinstance(given, Play) and isinstance(given.until, float) and given.until > duration * (1 + 1e-9):
            raise InputError(
                f"A beat plays until={given.until:g}, but the motion ends at {duration:g} s. "
                "Lengthen the duration or, for seconds of the clip, write seconds=."
            )
        panels = layers if given.panel is None else [layers[int(given.panel) - 1]]
        named = [layer for panel in panels for layer in panel]
        beat = copy.copy(given)
        beat._fades = {layer_meant(name, named): to for name, to in given._fades.items()}
        beats.append(beat)
    return tuple(beats)


def translated_beat(beat: Beat, language: Language) -> Beat:
    """Return the beat with its caption, its speech and its lit terms in this language."""
    if not language.translates:
        return beat
    beat = copy.copy(beat)
    beat.caption, beat.say = (words and language.text(words) for words in (beat.caption, beat.say))
    beat._terms = tuple(map(language.formula, beat._terms))
    return beat


def _event(name: str) -> str:
    try:
        return choose("event", name, EVENTS)
    except InputError as error:
        raise InputError(
            f"{error} For any other, give a time or a test, such as until=lambda state: state.omega[2] < 0."
        ) from None
