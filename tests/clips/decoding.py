"""Reading finished files back."""

import re
import subprocess

import imageio_ffmpeg
import numpy as np
from PIL import Image, ImageSequence


def ffmpeg(*arguments):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-hide_banner", "-nostdin", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True)


def describe(path):
    """ffmpeg's line about the video stream."""
    report = ffmpeg("-i", path, "-frames:v", 0, "-f", "null", "-").stderr.decode()
    return next(line for line in report.splitlines() if "Video:" in line)


def video_frames(path):
    """RGBA, converted by whatever colour tags the file carries."""
    width, height = map(int, re.search(r", (\d+)x(\d+)", describe(path)).groups())
    decoder = ["-c:v", "libvpx-vp9"] if str(path).endswith(".webm") else []  # The one that reads alpha.
    output = "-sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba -f rawvideo -"
    raw = ffmpeg(*decoder, "-i", path, *output.split()).stdout
    return np.frombuffer(raw, np.uint8).reshape(-1, height, width, 4).astype(np.int16)


def image_frames(path):
    """RGBA frames, and their delays in milliseconds."""
    frames, delays = [], []
    with Image.open(path) as image:
        for frame in ImageSequence.Iterator(image):
            frames.append(np.asarray(frame.convert("RGBA"), np.int16))
            delays.append(frame.info.get("duration"))
    return np.array(frames), delays


def still(path):
    return image_frames(path)[0][0]
