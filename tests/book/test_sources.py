"""The chapters as they are stored, and where the launch buttons get their address."""

import shutil
import sys
from pathlib import Path

import nbformat
import pytest
from karmarkar_book.repository import find_address
from project import CHAPTERS, ROOT, run

PUBLIC = "https://github.com/owner/book"


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_chapters_are_stored_without_outputs(chapter):
    notebook = nbformat.read(chapter, 4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    assert "widgets" not in notebook.metadata


@pytest.mark.parametrize(
    "remote, address",
    [
        ("git@github.com:owner/book.git", PUBLIC),
        ("https://user:secret@github.com/owner/book.git", PUBLIC),
        ("ssh://git@gitlab.com/owner/book", "https://gitlab.com/owner/book"),
        ("/srv/git/book.git", ""),
        ("git@intranet.example:owner/book.git", ""),
    ],
)
def test_address_comes_from_the_git_remote(tmp_path, remote, address):
    run("git", "init", tmp_path)
    run("git", "remote", "add", "origin", remote, cwd=tmp_path)
    assert find_address("", tmp_path, {}) == address


def test_the_setting_comes_before_the_ci_environment(tmp_path):
    assert find_address("", tmp_path, {"GITHUB_REPOSITORY": "owner/book"}) == PUBLIC
    assert find_address(PUBLIC + "/", tmp_path, {"GITHUB_REPOSITORY": "a/b"}) == PUBLIC
    with pytest.raises(ValueError, match="repository.url"):
        find_address("owner/book", tmp_path, {})


@pytest.mark.parametrize("repository", ["owner/book", ""])
def test_buttons_and_badge_appear_only_with_an_address(tmp_path, monkeypatch, repository):
    monkeypatch.setenv("GITHUB_REPOSITORY", repository)
    monkeypatch.delenv("CI_PROJECT_URL", raising=False)
    shutil.copytree(ROOT / "chapters", tmp_path / "chapters")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: chapters/00_introduction\n")
    notebook = nbformat.read(CHAPTERS[0], 4)
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    nbformat.write(notebook, tmp_path / "chapters/00_introduction.ipynb")
    run(Path(sys.executable).with_name("jupyter-book"), "build", tmp_path)
    html = (tmp_path / "_build/html/chapters/00_introduction.html").read_text("utf-8")
    link = "mybinder.org/v2/gh/owner/book/main?urlpath=lab/tree/chapters/00_introduction.ipynb"
    assert html.count(link) == html.count("mybinder.org") == (2 if repository else 0)
    assert ("github.com" in html) == bool(repository)
