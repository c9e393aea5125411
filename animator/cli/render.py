"""`animator render`: a scene as a clip, a still, numbered frames, slides, a figure or a web page."""

from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Option

from animator.cli import options
from animator.cli.desktop import open_file
from animator.cli.log_options import (
    ColumnsOption,
    OrderOption,
    RateOption,
    TossOption,
    UnitsOption,
    ZDownOption,
    open_script,
)
from animator.cli.progress import progress_bar, showing_integration, stoppable
from animator.errors import InputError, choose
from animator.own_files import free_path

_TIME, _CAMERA = "Time, in seconds of the clip", "Camera and layers"


@showing_integration()
def render(
    scene: options.SceneArgument,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help=".mp4, .webm, .gif, .webp, .png, .html; .pptx or .tex for slides; "
            ".pdf or .svg for a figure; frame-%04d.png for numbered frames.",
            show_default="SCENE.mp4, in media/ if there is one",
        ),
    ] = None,
    settings: options.SetOption = None,
    vary: Annotated[
        list[str] | None,
        Option(
            metavar="NAME=A,B,C", help="For .html: values that the reader chooses among. May be repeated."
        ),
    ] = None,
    size: options.SizeOption = None,
    fps: options.FpsOption = None,
    theme: options.ThemeOption = None,
    draft: options.DraftOption = False,
    transparent: Annotated[
        bool, Option("--transparent", help="No background (WebM, WebP, PNG, PDF, SVG).")
    ] = False,
    no_captions: options.NoCaptionsOption = False,
    bare: Annotated[
        bool, Option("--bare", help="Crop a figure to its subject, with no title, clock or captions.")
    ] = False,
    renderer: Annotated[
        str, Option(metavar="opengl|vpython", help="vpython draws in a browser, far more slowly.")
    ] = "opengl",
    then_open: Annotated[bool, Option("--open", help="Then open the file in your usual player.")] = False,
    start: Annotated[float | None, Option(help="Begin here.", rich_help_panel=_TIME)] = None,
    end: Annotated[float | None, Option(help="Stop here.", rich_help_panel=_TIME)] = None,
    at: Annotated[
        float | None, Option(help="A still or a figure of this moment.", rich_help_panel=_TIME)
    ] = None,
    loop: Annotated[
        bool, Option("--loop", help="Take the length after which the motion closes.", rich_help_panel=_TIME)
    ] = False,
    frame: Annotated[
        str | None,
        Option(
            metavar="space|body|turning|orbit", help="Where the camera is fixed.", rich_help_panel=_CAMERA
        ),
    ] = None,
    azimuth: Annotated[float, Option(help="Degrees round the scene.", rich_help_panel=_CAMERA)] = 0.0,
    elevation: Annotated[float, Option(help="Degrees higher.", rich_help_panel=_CAMERA)] = 0.0,
    zoom: Annotated[float, Option(help="Magnification.", rich_help_panel=_CAMERA)] = 1.0,
    hide: Annotated[
        list[str] | None,
        Option(metavar="LAYER", help="Leave a layer out. May be repeated.", rich_help_panel=_CAMERA),
    ] = None,
    notation: options.NotationOption = None,
    language: options.LanguageOption = None,
    voice: options.VoiceOption = None,
    toss: TossOption = None,
    units: UnitsOption = "",
    columns: ColumnsOption = "",
    order: OrderOption = "",
    rate: RateOption = None,
    z_down: ZDownOption = False,
) -> None:
    """Write a scene or a log as a video, an animated image, a still, slides, a figure or a web page.

    Example: animator render poinsot -o poinsot.gif --size 540p --theme light
    """
    from animator.api import renderer_named
    from animator.checks import number, positive
    from animator.drawing.picture import FRAMES, View
    from animator.outputs import render as render_clip
    from animator.outputs import theme_for
    from animator.pages import is_page, refuse_for_page, write_page
    from animator.presentation import read_presentation

    timing: dict[str, Any] = {"start": start, "end": end, "at": at}
    if is_page(output):
        times = {f"--{name}": value for name, value in (timing | {"fps": fps}).items()}
        refuse_for_page(times | {"--size": size, "--draft": draft, "--transparent": transparent})
    elif vary:
        raise InputError("Only a page can offer several values. Add -o lecture.html, or use --set.")
    if loop and (start, end, at) != (None, None, None):
        raise InputError("--loop chooses the length itself. Leave out --start, --end and --at.")
    frame_size, fps = options.size_and_fps(size, fps, draft)
    factory = renderer_named(renderer)
    theme = theme_for(output or "", bare, theme)
    presentation = read_presentation(notation=notation, language=language, voice=voice, theme=theme)
    script, settings = open_script(
        scene, settings, toss, rate, z_down, units=units, columns=columns, order=order
    )
    show = script.build(script.parse(settings), presentation)
    view = View(
        size=frame_size,
        frame=None if frame is None else choose("frame", frame, FRAMES),
        azimuth=number(azimuth, "--azimuth"),
        elevation=number(elevation, "--elevation"),
        zoom=positive(zoom, "--zoom"),
        hidden=frozenset(map(show.layer_to_hide, hide or ())),
        captions=not no_captions,
        bare=bare,
    )
    if loop:
        show = show.looped()
        typer.echo(f"The motion closes after {show.length:.2f} s.", err=True)
    path = output or free_path(_default_path(scene, draft, still=at is not None, toss=toss))
    with stoppable(f"{path} was not written."), progress_bar(path.name) as progress:
        common: dict[str, Any] = {"view": view, "loop": loop, "progress": progress}
        if is_page(path):
            written = write_page(
                script, path, settings=settings, vary=vary or (), presentation=presentation, **common
            )
        else:
            written = render_clip(
                show, path, fps=fps, transparent=transparent, renderer=factory, **timing, **common
            ).path
    typer.echo(written)
    if then_open:
        open_file(written)


def _default_path(scene: str, draft: bool, still: bool, toss: int | None) -> Path:
    """Return the default output path. A draft has its own name, so it never replaces a finished clip."""
    name = Path(scene).stem if Path(scene).suffix else Path(scene).name.lower().replace("_", "-")
    name += "" if toss is None else f"-toss-{toss}"
    folder = Path("media") if Path("media").is_dir() else Path()
    return folder / f"{name}{'-draft' if draft else ''}{'.png' if still else '.mp4'}"
