"""Draws the pictures that clips.py hands over with Manim (Cairo). Prints wall and CPU seconds a frame.

Every mobject of every frame is built before the clock starts, so only drawing and encoding are timed.
Arrows are flat, because Arrow3D is far slower.
"""

import pickle
import sys
import time
from functools import cache
from pathlib import Path

import manim as m
import numpy as np

WIDTH, HEIGHT, FPS = 1920, 1080, 60
PIXEL = 8 / HEIGHT  # Manim's frame is 8 units high.
STROKE = 100 * PIXEL  # Its stroke widths are hundredths of a unit.


def at_pixel(x, y):
    return np.array([x - WIDTH / 2, HEIGHT / 2 - y, 0]) * PIXEL


def scale_of(picture):
    return picture["box"][3] * PIXEL / (2 * picture["camera"]["half_height"])


def build(shape, picture):
    camera, (left, top, width, height) = picture["camera"], picture["box"]
    pose, color = shape.get("pose", np.eye(4)), m.ManimColor(shape["color"])
    kind, opacity = shape["kind"], float(shape["opacity"])

    def seen(points):
        turned = (points @ pose[:3, :3].T + pose[:3, 3] - camera["target"]) @ camera["axes"].T
        return turned * scale_of(picture) + at_pixel(left + width / 2, top + height / 2)

    if kind == "Curve":
        line = m.VMobject(stroke_color=color, stroke_width=shape["width"] * STROKE, stroke_opacity=opacity)
        for stroke in np.split(seen(shape["points"]), np.flatnonzero(np.isnan(shape["points"][:, 0]))):
            if len(corners := stroke[~np.isnan(stroke[:, 0])]) > 1:
                line.append_points(m.VMobject().set_points_as_corners(corners).points)
        return line
    if kind == "Ellipsoid":
        return glass(shape["color"]).copy().apply_points_function_about_point(seen, m.ORIGIN)
    if kind == "Dot":
        return m.Dot(seen(shape["position"]), radius=shape["width"] * PIXEL / 2, color=color)
    if kind == "Arrow":
        ends = seen(shape["tail"]), seen(shape["tip"])
        return m.Arrow(*ends, buff=0, color=color, stroke_width=shape["width"] * STROKE)
    mesh = shape["mesh"]
    colors = mesh["colors"] if kind == "Solid" else [shape["color"]] * len(mesh["faces"])
    triangles = zip(seen(mesh["vertices"])[mesh["faces"]], colors, strict=True)
    style = {"fill_opacity": opacity, "stroke_width": 0, "shade_in_3d": kind == "Solid"}
    return m.VGroup(*(m.Polygon(*corners, color=m.ManimColor(tuple(c)), **style) for corners, c in triangles))


@cache
def glass(color):
    return m.Sphere(
        checkerboard_colors=False, fill_color=m.ManimColor(color), fill_opacity=0.1, stroke_width=0
    )


@cache
def lettering(text, size, color):
    return m.Text(text, font_size=72 * size * PIXEL, color=m.ManimColor(color))


def frame_of(picture):
    group = m.VGroup(*(build(shape, picture) for shape in picture["shapes"].values()))
    for text in picture["texts"]:
        label = lettering(text["text"], text["size"], text["color"]).copy()
        group.add(label.move_to(at_pixel(text["x"], text["y"]), m.DL))
    return group


class Replay(m.ThreeDScene):
    def construct(self):
        pictures = pickle.loads(Path(sys.argv[1]).read_bytes())[1:]
        first, frames = pictures[0], [frame_of(picture) for picture in pictures]
        self.camera.background_color = m.ManimColor(first["background"])
        self.set_camera_orientation(focal_distance=first["camera"]["distance"] * scale_of(first))
        self.count, self.started = len(frames), (time.perf_counter(), time.process_time())
        shown = m.VGroup(frames[0])

        def show(group, share):
            group.submobjects = [frames[min(round(share * len(frames)), len(frames) - 1)]]

        # An Animation copies its mobject, so the frames are swapped by an updater while the scene waits.
        elapsed = m.ValueTracker(0)
        elapsed.add_updater(lambda tracker, dt: tracker.increment_value(dt))
        shown.add_updater(lambda group: show(group, elapsed.get_value() * FPS / len(frames)))
        self.add(elapsed, shown)
        self.wait(len(frames) / FPS, frozen_frame=False)


def main():
    quiet = {"disable_caching": True, "progress_bar": "none", "verbosity": "ERROR"}
    with m.tempconfig({"pixel_width": WIDTH, "pixel_height": HEIGHT, "frame_rate": FPS} | quiet):
        scene = Replay()
        scene.render()
    wall, cpu = scene.started
    print((time.perf_counter() - wall) / scene.count, (time.process_time() - cpu) / scene.count)


if __name__ == "__main__":
    main()
