"""No command writes over an input, or over a file that the user did not name and that we did not write."""

import os
import shutil
import signal
import subprocess
import sys
import wave

import pytest

import animator
from animator import InputError, Part, Play, Scene, read_log
from animator.clips.gallery import Job, make_gallery
from animator.drawing.picture import View
from animator.files import output_path
from animator.inputs import script_folder
from animator.logs.reading import SAMPLE
from animator.own_files import is_own
from animator.sound import recordings
from tests.clips.commands import ANIMATOR, needs_posix, write_script
from tests.clips.conftest import opengl  # noqa: F401 (a fixture)
from tests.scene.helpers import tumbling

SMALL = ("--size", "160x90", "--fps", "2")
CAPTIONED = "duration=1, caption='It turns.'"


@pytest.fixture(autouse=True)
def show_warnings(recwarn):
    """A command prints its warnings, so here they must not be errors."""


@pytest.fixture(autouse=True)
def nothing_written_yet(tmp_path_factory, monkeypatch):
    record = tmp_path_factory.mktemp("cache") / "written.txt"
    monkeypatch.setattr("animator.own_files._record", lambda: record)


@pytest.mark.parametrize("output", ["log.csv", "sub/../log.csv"])
def test_a_log_is_not_replaced_by_its_table(run_here, tmp_path, output):
    shutil.copyfile(SAMPLE, tmp_path / "log.csv")
    (tmp_path / "sub").mkdir()
    result = run_here("simulate", "log.csv", "-o", output)
    assert result.returncode == 2 and "is an input of this command" in result.stderr
    assert (tmp_path / "log.csv").read_bytes() == SAMPLE.read_bytes()


def test_a_file_that_a_script_reads_by_itself_is_an_input_too(run_here, tmp_path):
    (tmp_path / "data.csv").write_text("2")
    write_script(tmp_path / "a.py", "duration=T", before="import numpy\nT = float(numpy.loadtxt('data.csv'))")
    assert run_here("simulate", "a.py", "-o", "data.csv").returncode == 2
    assert (tmp_path / "data.csv").read_text() == "2"
    for _ in range(2):  # A file that the user names is replaced.
        assert run_here("simulate", "a.py", "-o", "out.csv").returncode == 0


@pytest.mark.usefixtures("opengl")
@pytest.mark.parametrize(
    ("command", "name"),
    [
        (("render", "a.py", *SMALL), "a.mp4"),
        (("render", "a.py", "-o", "o.mp4", *SMALL), "o.srt"),
        (("plot", "a.py"), "a-rates.png"),
    ],
)
def test_a_name_that_we_choose_replaces_only_our_own_file(run_here, tmp_path, command, name):
    write_script(tmp_path / "a.py", CAPTIONED)
    (tmp_path / name).write_text("mine")
    assert f"{name} is kept" in run_here(*command).stderr
    first = {file.name: file.read_bytes() for file in tmp_path.iterdir()}
    assert first[name] == b"mine" and name.replace(".", " (2).") in first
    write_script(tmp_path / "a.py", "duration=1.5, caption='It tumbles.'")
    assert run_here(*command).returncode == 0
    second = {file.name: file.read_bytes() for file in tmp_path.iterdir()}
    assert second.keys() == first.keys()
    assert [key for key in first if first[key] == second[key]] == [name]


@pytest.mark.usefixtures("opengl")
def test_our_old_subtitles_go_with_the_captions_and_edited_ones_stay(run_here, tmp_path):
    write_script(tmp_path / "a.py", CAPTIONED)
    run_here("render", "a.py", *SMALL)
    edited = (tmp_path / "a.srt").read_text().replace("It turns", "Es dreht sich")
    (tmp_path / "a.srt").write_text(edited)
    write_script(tmp_path / "a.py")
    run_here("render", "a.py", *SMALL)
    assert sorted(os.listdir(tmp_path)) == ["a.mp4", "a.py", "a.srt"]
    assert (tmp_path / "a.srt").read_text() == edited


@pytest.mark.usefixtures("opengl")
@pytest.mark.parametrize("name", ["talk.tex", "talk.pptx"])
def test_checking_an_earlier_deck_does_not_make_it_an_input(run_here, tmp_path, name):
    write_script(tmp_path / "a.py", CAPTIONED)
    assert [run_here("render", "a.py", "-o", name, *SMALL).returncode for _ in range(2)] == [0, 0]


def job(name):
    return Job(name, lambda: (tumbling(duration=1, speed=1), ""), "", View(size=(160, 90)), fps=2)


def test_a_gallery_keeps_the_users_index(tmp_path):
    (tmp_path / "index.html").write_text("<h1>My course</h1>")
    with pytest.raises(InputError, match="not a gallery's page, so it is kept"):
        make_gallery([job("a")], tmp_path, title="")
    assert os.listdir(tmp_path) == ["index.html"]


@pytest.mark.usefixtures("opengl")
def test_a_gallery_page_that_was_edited_is_kept_under_another_name(tmp_path):
    edited = '<video aria-labelledby="clip-1-title"></video><p>Homework</p>'
    (tmp_path / "index.html").write_text(edited)
    with pytest.warns(animator.AnimatorWarning, match="index-earlier-1.html"):
        job("a").run(tmp_path, lambda *_: None)
        make_gallery([job("a")], tmp_path, title="")
    assert (tmp_path / "index-earlier-1.html").read_text() == edited
    assert not is_own(tmp_path / "index-earlier-1.html")


@pytest.mark.usefixtures("opengl")
def test_a_gallery_keeps_the_users_picture_and_takes_any_name(tmp_path):
    (tmp_path / "a.png").write_text("my texture")
    with pytest.raises(InputError, match=r"a\.png is your own file"):
        job("a").run(tmp_path, lambda *_: None)
    assert set(job("b%d").run(tmp_path, lambda *_: None).outputs) == {"b%d.mp4", "b%d.png"}


@needs_posix
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_unfinished_file(tmp_path, name):
    code = (
        "import pathlib, signal\nfrom animator.files import staged\n"
        f"signal.signal(signal.{name}, signal.SIG_DFL)\n"
        "with staged(pathlib.Path('a.csv').absolute()) as file:\n"
        f"    file.touch()\n    signal.raise_signal(signal.{name})"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == -getattr(signal, name)
    assert not os.listdir(tmp_path)


@needs_posix
@pytest.mark.slow
def test_a_full_disk_is_named_even_if_the_library_fails_again(tmp_path):
    import resource

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    command, environment = [*ANIMATOR, "plot", "t-handle", "-o", "x.pdf"], {"PYTHONDONTWRITEBYTECODE": "1"}
    import matplotlib.font_manager  # noqa: F401 (its cache must not be written to the small disk)

    result = subprocess.run(
        command,
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=small_disk,
        env=os.environ | environment,
    )
    assert "Free some space" in result.stderr and not os.listdir(tmp_path)


def test_a_recording_that_is_too_long_is_not_decoded(tmp_path, monkeypatch):
    with wave.open(str(tmp_path / "a.wav"), "wb") as file:
        file.setparams((1, 1, 1000, 0, "NONE", ""))
        file.writeframes(bytes(3_601_000))
    monkeypatch.setattr("av.AudioResampler", lambda *_: None)  # It would fail at the first frame.
    with pytest.raises(InputError, match="over an hour"):
        recordings.read_recording(tmp_path / "a.wav")


@pytest.mark.parametrize(
    "read",
    [
        lambda name: Part.from_mesh(name, 1, "m"),
        lambda name: Play(audio=name),
        read_log,
        lambda name: Scene(tumbling().motions[0].system, omega=(1, 0, 0), duration=1, font=name),
    ],
)
def test_every_kind_of_file_is_sought_beside_the_script_and_then_here(tmp_path, monkeypatch, read):
    for name in ("script", "here"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "here")
    token = script_folder.set(tmp_path / "script")
    try:
        for folder in ("here", "script"):
            (tmp_path / folder / "a.stl").write_text("Not valid.")
            with pytest.raises(InputError, match=f"{folder}.a\\.stl") as refusal:
                read("a.stl")
            assert "There is no" not in str(refusal.value) and "not there" not in str(refusal.value)
    finally:
        script_folder.reset(token)


def test_ctrl_c_while_the_hidden_folder_is_removed_leaves_nothing(tmp_path, monkeypatch):
    remove = shutil.rmtree

    def interrupted(*_, **__):
        monkeypatch.setattr(shutil, "rmtree", remove)
        raise KeyboardInterrupt

    monkeypatch.setattr(shutil, "rmtree", interrupted)
    with pytest.raises(KeyboardInterrupt):
        output_path(tmp_path / "clip.mp4", [".mp4"])
    assert list(tmp_path.iterdir()) == []
