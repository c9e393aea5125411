"""The kinds of output file: what each can hold, and how it is written."""

import re
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from animator.clips.encoder import encode
from animator.clips.renderer import Frame
from animator.errors import AnimatorWarning, InputError

GIF_HIGHEST_FPS = 50  # Players stretch a delay under 20 ms to 100 ms.
WEBP_MOST_PIXELS = 1920 * 1080 * 1800  # Over all frames: its encoder holds the whole file in memory.
_PALETTE_SAMPLES = 40
_FRAME_NUMBER = re.compile(r"%(0\d)?d(?![^\W\d_])")  # Before a letter it starts a word, as in 50%damped.


@dataclass(frozen=True)
class Reel:
    """Frames that are drawn only when asked for."""

    draw: Callable[[float], Frame]
    times: Sequence[float]
    size: tuple[int, int]
    fps: float
    transparent: bool

    def __iter__(self) -> Iterator[Frame]:
        return map(self.draw, self.times)


@dataclass(frozen=True)
class Format:
    mime: str
    write: Callable[[Reel, Path], None]
    default_fps: float
    has_alpha: bool
    extra_frames: int = 0  # At most this many are drawn beforehand, to choose a palette.

    @property
    def is_video(self) -> bool:
        return self.mime.startswith("video")


def is_numbered(path: Path) -> bool:
    """Whether a name such as frame-%04d.png asks for one file for each frame."""
    return path.suffix.lower() == ".png" and bool(_FRAME_NUMBER.search(path.name))


def numbered(path: Path, index: int) -> Path:
    return path.with_name(_FRAME_NUMBER.sub(lambda field: field[0] % index, path.name))


def playable_fps(kind: Format, fps: float) -> float:
    if kind is GIF and fps > GIF_HIGHEST_FPS:
        message = f"A GIF cannot play at {fps:g} fps, so this one has {GIF_HIGHEST_FPS}, and the same length."
        warnings.warn(message, AnimatorWarning, stacklevel=3)
        return GIF_HIGHEST_FPS
    return fps


def check_fits(kind: Format, size: tuple[int, int], frames: int, transparent: bool) -> None:
    width, height = size
    if transparent and not kind.has_alpha:
        raise InputError("MP4 and GIF cannot hold a smooth transparent background. Use .webm, .webp or .png.")
    if kind is MP4 and (width % 2 or height % 2):
        raise InputError(
            f"An MP4 needs an even width and height, and {width}x{height} is not. "
            f"Use {width + width % 2}x{height + height % 2}, or another format."
        )
    if kind is WEBP and frames * width * height > WEBP_MOST_PIXELS:
        raise InputError(
            f"An animated WebP is built in memory, so at {width}x{height} the limit is "
            f"{WEBP_MOST_PIXELS // (width * height):,} frames; this one has {frames:,}. "
            "Lower the size or fps, or use .mp4 or .webm."
        )


def _bt709(pixel_format: str) -> list[str]:
    """Left to itself ffmpeg converts by BT.601 and says nothing, and players then shift the colours."""
    convert = f"scale=out_color_matrix=bt709:out_range=tv:flags=area+accurate_rnd,format={pixel_format}"
    return ["-vf", f"{convert},setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv"]


def _write_mp4(reel: Reel, path: Path) -> None:
    options = "-c:v libx264 -preset veryfast -crf 18 -movflags +faststart -f mp4"
    encode(reel, reel.size, reel.fps, [*_bt709("yuv420p"), *options.split()], path)


def _write_webm(reel: Reel, path: Path) -> None:
    colors = _bt709("yuva420p" if reel.transparent else "yuv420p")
    options = "-c:v libvpx-vp9 -crf 24 -b:v 0 -deadline realtime -cpu-used 7 -row-mt 1 -f webm"
    encode(reel, reel.size, reel.fps, [*colors, *options.split()], path)


def _write_webp(reel: Reel, path: Path) -> None:
    options = "-c:v libwebp_anim -pix_fmt bgra -quality 95 -compression_level 2 -loop 0 -f webp"
    encode(reel, reel.size, reel.fps, options.split(), path)


def _write_gif(reel: Reel, path: Path) -> None:
    """One palette from frames spread over the clip, so that colours cannot flicker and frames can stream."""
    count = min(len(reel.times), _PALETTE_SAMPLES)
    samples = (reel.times[k * (len(reel.times) - 1) // max(count - 1, 1)] for k in range(count))
    # Delays are whole hundredths of a second. The last takes up what rounding has left over.
    last_delay = int(100 * len(reel.times) / reel.fps + 0.5) - int(
        100 * (len(reel.times) - 1) / reel.fps + 0.5
    )
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        palette = Path(folder, "palette")
        raw = ["-f", "rawvideo", "-pix_fmt", "bgra"]
        encode(map(reel.draw, samples), reel.size, reel.fps, ["-vf", "palettegen", *raw], palette)
        options = (
            f"-lavfi paletteuse=dither=none:diff_mode=rectangle -loop 0 -final_delay {last_delay} -f gif"
        )
        second_input = [*raw, "-video_size", "16x16", "-i", f"file:{palette}"]
        encode(reel, reel.size, reel.fps, [*second_input, *options.split()], path)


def _write_png(reel: Reel, path: Path) -> None:
    import imageio.v3 as imageio  # Slow to load, and only this format needs it.

    for index, frame in enumerate(reel):
        pixels = frame if reel.transparent else frame[..., :3]
        data = imageio.imwrite("<bytes>", pixels, extension=".png", plugin="pillow", compress_level=3)
        numbered(path, index).write_bytes(data)


MP4 = Format("video/mp4", _write_mp4, 60, has_alpha=False)
WEBM = Format("video/webm", _write_webm, 60, has_alpha=True)
GIF = Format("image/gif", _write_gif, 25, has_alpha=False, extra_frames=_PALETTE_SAMPLES)
WEBP = Format("image/webp", _write_webp, 25, has_alpha=True)
PNG = Format("image/png", _write_png, 25, has_alpha=True)
FORMATS = {".mp4": MP4, ".webm": WEBM, ".gif": GIF, ".webp": WEBP, ".png": PNG}
