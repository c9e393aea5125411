"""Scripts and settings as people really give them."""

import codecs
from typing import Annotated, Literal

import pytest
import trimesh
from pytest import approx

from animator import AnimatorWarning, InputError, Slider
from animator.scripting.run_script import load_script, script_of
from tests.scene.helpers import tumbling

SCRIPT = """from animator import Gyrostat, Platform, Scene

body = Gyrostat(Platform(inertia=[2, 3, 4]))  # côté
scene = Scene(body, omega=(1, 0, 1), duration=2, title="Toupie à 30°")
"""


def saved(folder, data, name="scene.py"):
    folder.mkdir(exist_ok=True)
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return folder / name


@pytest.mark.parametrize(
    "data",
    [
        SCRIPT.encode("utf-8-sig"),
        SCRIPT.encode("utf-16"),
        codecs.BOM_UTF16_BE + SCRIPT.encode("utf-16-be"),
        SCRIPT.encode("utf-16-le"),
        SCRIPT.encode("utf-32"),
        SCRIPT.replace("\n", "\r\n").encode(),
        SCRIPT.replace("\n", "\r").encode(),
        SCRIPT.replace("à", "a\u0300").encode(),
        ("# coding: cp850\n" + SCRIPT).encode("cp850"),
        ("# -*- coding: utf-8 -*-\n" + SCRIPT).encode("utf-16"),
    ],
    ids=range(10),
)
def test_a_script_reads_the_same_however_it_was_saved(tmp_path, data):
    assert load_script(saved(tmp_path / "mes scènes", data)).build().title == "Toupie à 30°"


@pytest.mark.parametrize("first_line", ["", "# -*- coding: utf-8 -*-\n"])
def test_a_code_page_is_guessed_aloud(tmp_path, first_line):
    with pytest.warns(AnimatorWarning, match="cp1252.* gives 'à', '30°'. If .*save it as UTF-8"):
        assert (
            load_script(saved(tmp_path, (first_line + SCRIPT).encode("cp1252"))).build().title
            == "Toupie à 30°"
        )


def test_a_code_page_that_only_comments_use_needs_no_warning(tmp_path):
    assert (
        load_script(saved(tmp_path, SCRIPT.replace("à 30°", "A").encode("cp1252"))).build().title
        == "Toupie A"
    )


def test_a_script_finds_its_helper_and_mesh_from_any_folder(tmp_path, monkeypatch):
    script = """from animator import *
def scene():
    from sizes import MASS
    return Scene(Gyrostat(Platform.from_mesh("part.stl", mass=MASS, units="mm")), (1, 0, 1), duration=1)
"""
    monkeypatch.chdir(tmp_path)
    for mass in (1, 3):
        folder = tmp_path / f"cours d'été {mass}"
        saved(folder, f"MASS = {mass}".encode("utf-16"), "sizes.py")
        trimesh.creation.box((10, 10, 20)).export(folder / "part.stl")
        (motion,) = load_script(saved(folder, script, "numpy.py").relative_to(tmp_path)).build().motions
        assert min(motion.system.platform.moments) == approx(mass * 1.6667e-5, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x = 1", "defines no `scene`"),
        ("scene = 3", "sets `scene` to a int"),
        ("def scene(): pass", "returned None"),
        ("def scene(rate): pass", "rate has no default"),
        ("\nscene = (", r"scene.py, line 2: '\(' was never closed"),
        ("\n\nscene = 1 / 0", "scene.py, line 3: ZeroDivisionError"),
        ("import sys\nsys.exit(0)", "line 2: the script calls exit"),
        ("from animator import Gyrostate", "line 1: animator has no `Gyrostate`. Did you mean `Gyrostat`"),
        (SCRIPT.replace("[2, 3, 4]", "[2, -3, 4]"), "scene.py, line 3: .*-3"),
        (SCRIPT.replace("omega=(1, 0, 1)", "omega=(1, 0)"), "line 4: omega must be three numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"#" * 5_000_001, "over 5 MB"),
    ],
    ids=range(12),
)
def test_a_mistake_in_a_script_is_placed(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load_script(saved(tmp_path, text)).build()


def test_a_mistake_that_shows_only_while_drawing_is_placed_too(tmp_path):
    text = "from animator.layers import Readout\nbad = Readout('x', lambda state: state.omgea)\n"
    scene = load_script(
        saved(tmp_path, text + SCRIPT.replace("duration=2", "duration=2, layers=[bad]"))
    ).build()
    with pytest.raises(InputError, match=r"line 2: State has no `omgea`. Did you mean `omega`"):
        scene.picture_at(0)


@pytest.mark.parametrize("name", ["dual_spin", "Dual-Spin", "dual spin"])
def test_a_built_in_name_is_forgiving(name):
    assert load_script(name).name == "dual-spin"


def adjustable(
    wheel_rpm: Annotated[float, Slider(0, 9)] = 1.0,
    rate=4,
    count: int = 2,
    omega=(1, 0, 1),
    damped=False,
    axis: Literal[1, 2, 3] = 1,
    label="",
):
    return tumbling()


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("wheel_rpm=1e-3", 0.001),
        ("wheel-rpm = -0.5", -0.5),
        ("wheel_rpm=−2", -2.0),
        ("rate=2.5", 2.5),
        ("count=1e2", 100),
        ("omega=1,2,3", (1.0, 2.0, 3.0)),
        ("omega=(1, -0.5, 3e0)", (1.0, -0.5, 3.0)),
        ("omega=[1 2 3]", (1.0, 2.0, 3.0)),
        ("omega=1;2;3", (1.0, 2.0, 3.0)),
        ("damped=Yes", True),
        ("damped=False", False),
        ("axis=3", 3),
        ("label=a=b, c", "a=b, c"),
    ],
)
def test_settings_are_read(setting, value):
    (found,) = script_of(adjustable).parse([setting]).values()
    assert found == value and type(found) is type(value)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("wheel_rpm=0,5", "decimal comma.*0.5"),
        ("wheel_rpm=1,500", "1.500 or 1500"),
        ("omega=0,5,1,2", "needs 3 numbers.*point for decimals"),
        ("omega=0,5;1;2", "decimal comma"),
        ("omega=0,5 1 2", "decimal comma"),
        ("wheel_rpm=nan", "finite"),
        ("wheel_rpm=fast", "must be a number"),
        ("count=2.5", "whole number"),
        ("axis=4", "1, 2, 3"),
        ("damped=maybe", "true"),
        ("weel_rpm=3", "Did you mean 'wheel_rpm'"),
        ("wheel_rpm", "name=value"),
    ],
)
def test_no_setting_is_misread_in_silence(setting, message):
    with pytest.raises(InputError, match=message):
        script_of(adjustable).parse([setting])


PREAMBLE = "from animator import *\nP = Platform.box(mass=1, size=(0.3, 0.2, 0.1)); G = Gyrostat(P)\n"
REMEDIES = {
    "Gyrostat(P, rotor=[])": "Did you mean `rotors`? Write Gyrostat(platform=...), with any of rotors=",
    "Scene(G, w=(0, 3, 0), duration=1)": "Scene takes no w=. Did you mean `omega`?",
    "Platform.cylinder(1, 1, height=1)": "Did you mean `length`? Write Platform.cylinder(mass=...",
    "Scene(G, (0, 3, 0.1), 10)": "needs duration=. Write Scene(system=..., omega=(x, y, z), duration=...)",
    "Platform.box(1, 0.3, 0.2, 0.1)": "without names. Write Platform.box(mass=..., size=(x, y, z))",
    "Gravity(9.81)": "Write Gravity(weight=..., center_of_mass=(x, y, z)).",
    "Gravity(9.81, weight=1)": "Gravity was given weight twice.",
    "P.about(0, 0, 1)": "Write Platform.about(pivot=(x, y, z)).",
    "Hold(second=1)": "Hold takes no second=. Did you mean `seconds`?",
    "stability(G, omgea=1)": "Did you mean `omega`? Write stability(",
    "from animator.layers import Trace; Trace(axes=1)": "Did you mean `axis`?",
    "Platform.cone(1, 1, 1)": "It has: box, cylinder, ellipsoid, from_cad, from_mesh, from_parts, sphere.",
    "from animator import Trace": "Write `from animator.layers import Trace`.",
    "import animator; animator.end_states": "Write `from animator.analysis import end_states`.",
    "pi": "Add `from math import pi`",
    "sin(1)": "Add `from math import sin`",
    "np.sin(1)": "Add `import numpy as np`",
    "Readout": "Add `from animator.layers import Readout`",
    "simulate(Gyrostat(P, effects=Torque(body=lambda t, s: s.w)), (0, 0, 1), duration=1)": (
        ": State has no `w`. Did you mean `omega`? It has: applied_torque, attitude, "
    ),
    "x = 0.5; x^2": "Write ** in its place.",
    "x = (0,05,3,0)": "0,05 has a decimal comma. Write every decimal with a point: 0.05.",
    r'x = "C:\Users\me"': "Write a path with /",
    "x = “top”": "curly quote",
    "x =\u00a01": "no-break space",
    "x = −1": "Type - in its place.",
}


@pytest.mark.parametrize("line", REMEDIES)
def test_a_common_mistake_gets_its_remedy_on_one_line(tmp_path, line):
    with pytest.raises(InputError, match=r"scene.py, line 3: [^\n]*$") as caught:
        load_script(saved(tmp_path, PREAMBLE + line))
    assert REMEDIES[line] in str(caught.value)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.py", r"{\rtf1\ansi from animator import *}", "Save it as plain text"),
        ("a.STL", "solid a\nendsolid", r'Platform.from_mesh\("a.STL"'),
        ("a.py", SCRIPT.replace("scene =", "top ="), "`scene = top`"),
        ("a.py", SCRIPT.replace("scene =", "def make(): return"), "`scene = make`"),
        ("a.py", SCRIPT.replace("scene =", "if __name__ == '__main__': scene ="), "above that line"),
    ],
    ids=range(5),
)
def test_a_file_without_a_scene_is_recognised(tmp_path, name, text, message):
    with pytest.raises(InputError, match=message):
        load_script(saved(tmp_path, text, name))


@pytest.mark.parametrize("number", ["10^-3", "2*10^3*4"])
def test_a_caret_between_numbers_is_warned_of(tmp_path, number):
    with pytest.warns(AnimatorWarning, match=r"line 5: .*10\*\*-3 or 1e-3"):
        load_script(saved(tmp_path, f"{SCRIPT}x = {number}\ny = {{1}} ^ {{2}}  # 10^3"))


@pytest.mark.parametrize("call", ["render(scene, 'x.mp4')", "render(__file__, 'x.mp4')", "view(scene)"])
def test_a_script_does_not_render_or_view_while_it_is_loaded(tmp_path, monkeypatch, capsys, call):
    monkeypatch.chdir(tmp_path)
    load_script(saved(tmp_path, f"{SCRIPT}from animator import render, view\n{call}")).build()
    (note,) = capsys.readouterr().err.splitlines()
    assert f"{call.partition('(')[0]}() is skipped" in note
    assert [path.name for path in tmp_path.iterdir()] == ["scene.py"]


def test_a_built_in_name_that_hides_a_script_says_so(tmp_path, monkeypatch):
    monkeypatch.chdir(saved(tmp_path, SCRIPT, "poinsot.py").parent)
    with pytest.warns(AnimatorWarning, match="built-in scene.*write poinsot.py"):
        assert load_script("poinsot").built_in
    assert not load_script("poinsot.py").built_in
