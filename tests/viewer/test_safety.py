import http.client
import json
import socket
from contextlib import closing
from urllib.parse import urlsplit

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from animator.errors import InputError
from animator.viewer.live import Viewer
from tests.viewer.helpers import socket_to


def get(viewer, path, **headers):
    with closing(http.client.HTTPConnection(urlsplit(viewer.url).netloc)) as connection:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status


def test_it_listens_on_loopback_only(serve):
    assert serve(None)._server._socket.getsockname()[0] == "127.0.0.1"


def test_it_serves_its_own_files_and_nothing_else(serve, book):
    (book.parent / "notes.js").write_text("private")
    viewer = serve(book)
    for path in ("/", "/main.js", "/vpython/glow.min.js", "/font.ttf"):
        assert get(viewer, path) == 200
    for path in ("/book.py", "/notes.js", "/../server.py", "/%2e%2e/server.py", "/vpython/../vpython.py"):
        assert get(viewer, path) == 404


def test_a_foreign_host_or_origin_is_refused(serve):
    viewer = serve(None)
    port = urlsplit(viewer.url).port
    assert get(viewer, "/", Host=f"localhost:{port}") == 200
    assert get(viewer, "/", Host=f"example.org:{port}") == 403
    assert get(viewer, "/", Origin="http://example.org") == 403
    for origin in ("http://example.org", "null", f"http://127.0.0.1:{port + 1}"):
        with pytest.raises(InvalidStatus, match="403"), socket_to(viewer.url, origin):
            pass
    with pytest.raises(InvalidStatus, match="403"), connect(f"ws://127.0.0.1:{port}/socket", proxy=None):
        pass


def test_bad_messages_are_dropped_and_the_session_goes_on(serve, join, book):
    client = join(serve(book))
    client.ready()
    client.send("step", frames=1)
    client.send("seek", time=3)
    before = client.frame()
    for message in (
        "",
        "{",
        "[1]",
        "null",
        '"play"',
        "[" * 4000,
        b'{"type": "play"}',
        '{"type": ["play"]}',
        '{"type": "run"}',
        '{"type": "seek"}',
        '{"type": "seek", "time": "5"}',
        '{"type": "seek", "time": NaN}',
        '{"type": "seek", "time": true}',
        '{"type": "size", "width": 1000000, "height": 0}',
        '{"type": "theme", "name": {}}',
        '{"type": "set", "name": "mass", "text": "\\ud800"}',
        '{"type": "play"' + " " * 2_000_000 + "}",
    ):
        client.socket.send(message)
    client.send("reset-view")
    after = client.frame()
    assert after["heard"] == before["heard"] + 1
    assert (after["time"], after["size"], client.state["problem"]) == (3, before["size"], "")


def test_a_huge_message_costs_only_its_socket(serve, join, book):
    viewer = serve(book)
    client = join(viewer)
    client.ready()
    with pytest.raises(ConnectionClosed):
        client.socket.send(" " * 20_000_000)
        client.listen(lambda _: False)
    assert join(viewer).frame()["panels"]


def test_the_page_cannot_name_a_file_to_run_or_write(serve, join, book):
    for name in ("other.py", "poinsot"):
        (book.parent / name).write_text("open('ran', 'w').close()")
    client = join(serve(book))
    client.ready()
    for name in ("other.py", "other", str(book.parent / "other.py"), "poinsot"):
        client.send("open", name=name)
        client.socket.send(
            json.dumps({"type": "export", "format": "png", "size": "640x360", "path": "x.png"})
        )
        client.send("export", format="png/../x.png", size="640x360")
        client.frame()
        client.ready()
    assert client.state["scene"]["entry"] == "poinsot"
    assert sorted(path.name for path in book.parent.iterdir()) == ["book.py", "other.py", "poinsot"]


def test_a_port_that_cannot_be_had_is_refused_in_one_line():
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with pytest.raises(InputError, match=rf"^Port {port} is already in use\. Choose another.*$"):
            Viewer(None, port=port)
    with pytest.raises(InputError, match="65535"):
        Viewer(None, port=70000)
