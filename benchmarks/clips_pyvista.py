"""Draws the pictures that clips.py hands over with PyVista. Prints wall and CPU seconds a frame.

Actors are made once and then moved, and only the curves that change are replaced. Nothing is encoded.
"""

import pickle
import sys
import time
import unicodedata
from pathlib import Path

import numpy as np
import pyvista as pv

WIDTH, HEIGHT = 1920, 1080


def polyline(points):
    drawn = ~np.isnan(points[:, 0])
    strokes = [s[drawn[s]] for s in np.split(np.arange(len(points)), np.flatnonzero(~drawn))]
    return pv.PolyData(np.nan_to_num(points), lines=np.concatenate([[len(s), *s] for s in strokes if len(s)]))


def add(plotter, shape, pixel):
    kind, color, opacity = shape["kind"], shape["color"], float(shape["opacity"])
    if kind == "Curve":
        line = polyline(shape["points"])
        return plotter.add_mesh(line, color=color, opacity=opacity, line_width=shape["width"], lighting=False)
    if kind == "Ellipsoid":
        ball = pv.Sphere(1, theta_resolution=48, phi_resolution=24)
        return plotter.add_mesh(ball, color=color, opacity=0.12 * opacity, smooth_shading=True)
    if kind == "Dot":
        return plotter.add_mesh(
            pv.Sphere(shape["width"] * pixel / 2, (0, 0, 0), (0, 0, 1), 12, 8), color=color
        )
    if kind == "Arrow":
        width = shape["width"] * pixel / np.linalg.norm(shape["tip"] - shape["tail"])
        arrow = pv.Arrow(tip_length=min(4.4 * width, 0.5), tip_radius=1.6 * width, shaft_radius=width / 2)
        return plotter.add_mesh(arrow, color=color, ambient=0.5)
    mesh = pv.PolyData.from_regular_faces(shape["mesh"]["vertices"], shape["mesh"]["faces"])
    if kind == "Sheet":
        return plotter.add_mesh(mesh, color=color, opacity=opacity, lighting=False)
    return plotter.add_mesh(mesh, scalars=shape["mesh"]["colors"], rgb=True, ambient=0.4)


def pose_of(shape):
    if "pose" in shape:
        return shape["pose"]
    pose = np.eye(4)
    pose[:3, 3] = shape.get("position", shape.get("tail"))
    if shape["kind"] == "Arrow":
        along = shape["tip"] - shape["tail"]
        pose[:3, 0] = along
        pose[:3, 1:3] = np.linalg.svd(along[None])[2][1:].T * np.linalg.norm(along)
    return pose


def aim(plotter, picture):
    """Returns the length of one pixel."""
    camera, (left, top, width, height) = picture["camera"], picture["box"]
    pixel = 2 * camera["half_height"] / height
    eye = camera["target"] + camera["distance"] * camera["axes"][2]
    plotter.camera_position = [eye, camera["target"], camera["axes"][1]]
    plotter.camera.view_angle = 2 * np.degrees(np.arctan(pixel * HEIGHT / 2 / camera["distance"]))
    plotter.camera.SetWindowCenter(1 - (2 * left + width) / WIDTH, (2 * top + height) / HEIGHT - 1)
    plotter.camera.clipping_range = (0.3 * camera["distance"], 3 * camera["distance"])
    return pixel


def draw(plotter, picture, actors, points):
    pixel = aim(plotter, picture)
    for name, shape in picture["shapes"].items():
        if name not in actors:
            actors[name] = add(plotter, shape, pixel)
        elif shape["kind"] == "Curve" and shape["points"] is not points[name]:
            actors[name].mapper.dataset.copy_from(polyline(shape["points"]))
        points[name] = shape.get("points")
        actors[name].user_matrix = pose_of(shape)
    for number, text in enumerate(picture["texts"]):
        if number not in actors:
            actors[number] = plotter.add_text(" ", (0, 0), round(text["size"] / 2), text["color"])
        actors[number].input = unicodedata.normalize("NFKC", text["text"])  # Its font has no bold 𝐡.
        actors[number].position = (text["x"], HEIGHT - text["y"])
    plotter.render()
    return plotter.screenshot()


def main():
    first, *pictures = pickle.loads(Path(sys.argv[1]).read_bytes())
    plotter = pv.Plotter(off_screen=True, window_size=(WIDTH, HEIGHT))
    plotter.set_background(first["background"])
    plotter.enable_anti_aliasing("msaa", multi_samples=4)
    actors, points = {}, {}
    draw(plotter, first, actors, points)
    wall, cpu = time.perf_counter(), time.process_time()
    for picture in pictures:
        draw(plotter, picture, actors, points)
    print((time.perf_counter() - wall) / len(pictures), (time.process_time() - cpu) / len(pictures))
    plotter.screenshot("pyvista.png")


if __name__ == "__main__":
    main()
