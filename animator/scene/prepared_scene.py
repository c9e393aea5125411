"""A scene as the renderers use it: its motions, timeline and pictures, computed when first needed."""

import copy
import math
import os
import warnings
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Self

from animator.analysis.headline import headline
from animator.analysis.text import worded
from animator.checks import positive
from animator.drawing.fonts import MATH_FONT, fonts_for, require_letters
from animator.drawing.markup import plain, without_math_glyphs
from animator.drawing.notation import Notation
from animator.drawing.picture import Picture, Subtitle, View
from animator.drawing.soundtrack import Soundtrack
from animator.drawing.writing.direction import with_direction_marked
from animator.errors import AnimatorWarning, InputError
from animator.inputs import input_path
from animator.languages import ENGLISH
from animator.languages.choice import names_a_file
from animator.languages.missing import take_missing
from animator.physics import Motion
from animator.presentation import Presentation
from animator.scene.camera.direction import CameraAngle
from animator.scene.compose.frame import FrameComposer
from animator.scene.compose.poster import clearest_moment
from animator.scene.layers.names import layer_meant
from animator.scene.pacing import fastest_rate, loop_timeline, story_timeline, suitable_angles
from animator.scene.panel_setup import PanelSetup, named_layers
from animator.scene.shared_scales import share_arrow_scales
from animator.scene.stage import Stage
from animator.scene.story.beats import Beat, checked_story, translated_beat
from animator.scene.story.lit_terms import check_terms
from animator.scene.story.narration import Narration, narrated, warn_of_unheard
from animator.scene.story.timeline import Timeline
from animator.scene.text_checks import checked_text
from animator.scene.world import PanelLayers, World
from animator.script_errors.tracebacks import locating_errors
from animator.sound.voice_language import warn_of_foreign_voice
from animator.sound.voices import speak


class PreparedScene:
    """The base of Scene. Each constructor of Scene passes its panels, texts and story to `_compose`."""

    def _compose(
        self,
        setups: list[PanelSetup],
        speed: float | None,
        title: str,
        caption: str,
        note: str,
        story: Iterable[Beat],
        theme: str,
        font: str | os.PathLike[str] | None,
        notation: object,
        language: object,
    ) -> None:
        story = list(story) if isinstance(story, Iterable) and not isinstance(story, str) else story
        self._setups = setups = [
            replace(setup, named=named_layers(story, number), alone=len(setups) == 1, told=bool(story))
            for number, setup in enumerate(setups, start=1)
        ]
        self._speed = None if speed is None else positive(speed, "speed")
        self._title = checked_text(title, "title")
        self._caption, self._note = checked_text(caption, "caption"), checked_text(note, "note")
        layers = [setup.layers for setup in setups]
        self._story = checked_story(story, layers, min(setup.source.duration for setup in setups))
        self._looping = False
        self._integrated: dict[Hashable, Motion] = {}  # Copies of the scene share it.
        font_file = input_path(font, "font") if font else None
        chosen = Presentation.checked(notation=notation, theme=theme, font=font_file, language=language)
        if chosen.language and not names_a_file(chosen.language.option):
            chosen = replace(chosen, language=replace(chosen.language, of_script=True))
        self._present(chosen)

    def _present(self, presentation: Presentation) -> None:
        self.presentation = presentation
        self.notation = presentation.notation or Notation()
        self.language = replace(presentation.language or ENGLISH, axes=self.notation.axes)
        self._told = tuple(translated_beat(beat, self.language) for beat in self._story)
        self.theme = presentation.theme or "dark"
        self.title = self._plain(self.language.text(self._title))
        texts = [self._title, self._caption, self._note, *(beat.caption or "" for beat in self._story)]
        texts += [setup.heading for setup in self._setups]
        texts += [layer.words for setup in self._setups for layer in setup.layers]
        # A user's layer may draw a formula in any frame, so the font of formulas is always included.
        words = without_math_glyphs("".join(texts))
        bundled, *others = fonts_for(words, presentation.font, self.language.code, self.language.letters)
        self.fonts = (bundled, MATH_FONT, *others)

    def presented(self, choices: Presentation) -> Self:
        """Return the scene with these `choices` in place of its own. The scene itself does not change."""
        scene, wanted = self, choices.over(self.presentation)
        if wanted != self.presentation:
            # Pictures name roles and not colours, so another theme leaves them as they are.
            only_theme = replace(wanted, theme=self.presentation.theme) == self.presentation
            scene = copy.copy(self) if only_theme else self._copy_without("_narration", "composer", "verdict")
            if wanted.language != self.presentation.language:
                take_missing(self.language.code)  # What the script's own language lacks is not shown.
            scene._present(wanted)
        elif self.language.translates:
            scene = copy.copy(self)
            scene._present(wanted)  # This notes the missing entries for the caller to count.
        # Only here is the notation final. A script may count on --notation to make its letters agree.
        check_terms(self._story, [setup.layers for setup in self._setups], scene.notation)
        return scene

    def _plain(self, text: str) -> str:
        """Return the text in the scene's notation and in plain characters, for subtitles and web pages."""
        return with_direction_marked(plain(self.notation.text(text)))

    @property
    def _motions(self) -> dict[Hashable, Motion]:
        if not self._integrated:
            unique = {setup.source.key: setup.source for setup in self._setups}
            with locating_errors():
                self._integrated.update({key: source.make() for key, source in unique.items()})
        return self._integrated

    @cached_property
    def _stages(self) -> list[Stage]:
        stages = [setup.stage(self._motions[setup.source.key], self._looping) for setup in self._setups]
        share_arrow_scales(stages, [[layer.name for layer in setup.layers] for setup in self._setups])
        return stages

    @cached_property
    def _angles(self) -> list[CameraAngle]:
        if self._speed or self._story or self._looping:
            return [setup.angle for setup in self._setups]
        return suitable_angles(self._setups, self._stages)

    @cached_property
    def _narration(self) -> Narration:
        rate = fastest_rate(self._setups, self._stages, self._angles)
        caption = self.language.text(self._caption)
        if self._looping:
            timeline = loop_timeline(self._told, self._stages, rate, self._speed, caption)
            return Narration(timeline, Soundtrack())
        with locating_errors():
            timeline = story_timeline(self._told, self._stages, rate, self._speed, caption)
        warn_of_unheard(self._told, timeline)
        voice = self.presentation.voice
        if voice:
            words = [caption, *(beat.say or beat.caption or "" for beat in self._told if not beat._recording)]
            chosen = self.presentation.language
            warn_of_foreign_voice(voice, chosen.code if chosen else None, plain(" ".join(words)))
        speaker = (lambda text: speak(voice, self.notation.text(text))) if voice else None
        return narrated(timeline, caption, speaker)

    @property
    def _timeline(self) -> Timeline:
        return self._narration.timeline

    @cached_property
    def composer(self) -> FrameComposer:
        require_letters(self.language.letters, self.fonts, self.language.code)
        parts = enumerate(zip(self._setups, self._stages, self._angles, strict=True), start=1)
        panels = [
            (PanelLayers(setup.heading, stage, setup.layers, self._timeline, number, self.language), angle)
            for number, (setup, stage, angle) in parts
        ]
        title, note = map(self.language.text, (self._title, self._note))
        return FrameComposer(panels, self._timeline, title, note, self.fonts, self.notation)

    @property
    def motions(self) -> tuple[Motion, ...]:
        """The different motions that are shown, from left to right."""
        return tuple(self._motions.values())

    @property
    def length(self) -> float:
        """The length of the clip, in seconds."""
        return self._timeline.length

    def picture_at(self, time: float, view: View = View()) -> Picture:  # noqa: B008 (a View is frozen)
        """Return the frame at a `time` of the clip in seconds, as plain data, for the choices in `view`."""
        if not math.isfinite(time):
            raise InputError(f"The time is {time}. Give seconds of the clip, from 0 to {self.length:g}.")
        with locating_errors():
            return self.composer.picture_at(time, view)

    def worlds_at(self, time: float) -> list[World]:
        """Return what each panel shows at a `time` of the clip in seconds, before any camera is applied."""
        with locating_errors():
            return [panel.world_at(time) for panel in self.composer.panels]

    @property
    def holds(self) -> tuple[tuple[float, float], ...]:
        """The spans in which the motion stands still. The live view waits for a key at the end of each."""
        return self._timeline.holds

    @property
    def subtitles(self) -> tuple[Subtitle, ...]:
        cues = sorted(self._timeline.subtitles + self._narration.said)
        return tuple(cue._replace(text=self._plain(cue.text)) for cue in cues)

    @property
    def soundtrack(self) -> Soundtrack:
        return self._narration.soundtrack

    @cached_property
    def poster(self) -> float:
        if len(self._setups) == 1 and self._setups[0].given == ("default",) and not self._story:
            return clearest_moment(self.length, self.picture_at)
        return self._timeline.poster

    @property
    def layer_names(self) -> tuple[str, ...]:
        return tuple({layer.name: None for setup in self._setups for layer in setup.layers})

    @property
    def hideable(self) -> tuple[str, ...]:
        return tuple(sorted({name for setup in self._setups for name in setup.hideable}))

    def layer_to_hide(self, name: str) -> str:
        return layer_meant(name, [layer for setup in self._setups for layer in setup.layers], self.hideable)

    @property
    def frames(self) -> tuple[str, ...]:
        natural = (frame for setup in self._setups for frame in setup.source.traits.frames)
        return tuple(dict.fromkeys(("space", "body", *natural, *(angle.frame for angle in self._angles))))

    @cached_property
    def verdict(self) -> str:
        """What each motion does, and what theory says of it, on one line for each."""
        headings = {setup.source.key: setup.heading for setup in reversed(self._setups)}
        several = len(self._motions) > 1
        lines = (
            worded("headed", heading=headings[key], headline=headline(motion, is_one_of_several=True))
            if several and headings[key]
            else headline(motion, is_one_of_several=several)
            for key, motion in self._motions.items()
        )
        said = map(self.language.text, [*lines, *[worded("story_cut")] * self._is_cut_short])
        return "\n".join(map(self._plain, said))

    @property
    def _is_cut_short(self) -> bool:
        """Whether a caption of the story is never shown. A class must see that, and not only the terminal."""
        shown = {span.beat.caption for span in self._timeline.spans}
        return not self._looping and any(beat.caption and beat.caption not in shown for beat in self._told)

    def looped(self) -> Self:
        """Return a scene of one period of the motion, with the layers and camera that the story ends on."""
        scene = self._copy_without("_stages", "_angles", "_narration", "composer")
        scene._looping = True
        scene._timeline  # noqa: B018 (raises now if the motion does not close)
        if self.presentation.voice or any(beat._recording for beat in self._story):
            message = "A loop tells no story, so it has no sound. Leave out --loop to hear the narration."
            warnings.warn(message, AnimatorWarning, stacklevel=2)
        return scene

    def _copy_without(self, *cached: str) -> Self:
        scene = copy.copy(self)
        for name in (*cached, "poster"):
            vars(scene).pop(name, None)
        return scene
