import os

import pytest

from elastolib._commands import lab
from elastolib._commands.copy import checkout
from elastolib.cli import main
from tests.book.chapters import ROOT, TWINS

NAMES = [f"{twin.stem}.ipynb" for twin in TWINS]


@pytest.fixture
def launched(monkeypatch):
    """The command lines that JupyterLab would get."""
    calls = []
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", calls.append)
    return calls


def test_copy_hands_out_every_notebook(tmp_path):
    folder = tmp_path / "new" / "book"
    assert main(["copy", str(folder)]) == 0
    assert sorted(path.name for path in folder.iterdir()) == NAMES
    assert (folder / NAMES[1]).read_bytes() == (ROOT / "notebooks" / NAMES[1]).read_bytes()


@pytest.mark.parametrize("command", ["copy", "lab"])
def test_an_edited_notebook_is_kept_and_a_missing_one_is_added(tmp_path, capsys, launched, command):
    (tmp_path / NAMES[1]).write_text("my work")
    assert main([command, str(tmp_path)]) == 0
    assert (tmp_path / NAMES[1]).read_text() == "my work"
    assert (tmp_path / NAMES[0]).exists()
    assert f"Kept your own {NAMES[1]}." in capsys.readouterr().out


def test_copy_onto_a_file_is_a_one_line_error(tmp_path, capsys):
    (tmp_path / "taken").write_text("my work")
    assert main(["copy", str(tmp_path / "taken")]) == 1
    assert capsys.readouterr().err.count("\n") == 1
    assert (tmp_path / "taken").read_text() == "my work"


def test_lab_serves_the_checkout_on_loopback(launched):
    assert main(["lab"]) == 0
    assert {"--ip=127.0.0.1", f"--ServerApp.root_dir={checkout()}"} < set(launched[0])


def test_lab_outside_a_checkout_makes_a_copy(tmp_path, monkeypatch, launched):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lab, "checkout", lambda: None)
    assert main(["lab", "--port", "8999", "--no-browser"]) == 0
    assert (tmp_path / "elastic-bars" / NAMES[0]).exists()
    assert {"--port=8999", "--no-browser"} < set(launched[0])


@pytest.mark.parametrize(("user", "allowed"), [(0, True), (1000, False)])
def test_only_root_is_given_allow_root(monkeypatch, launched, user, allowed):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    main(["lab"])
    assert ("--allow-root" in launched[0]) == allowed
