"""The package works when it is installed away from the checkout."""

import os
import sys

import pytest
from project import copy_project, run

pytestmark = pytest.mark.xdist_group("install")

USE = """
import sys, karmarkar_core as k
assert k.__file__.startswith(sys.argv[1]), k.__file__
heavy = {"matplotlib", "ipywidgets", "sympy", "highspy"} & set(sys.modules)
assert not heavy, heavy
print(k.solve(k.Problem([[1, 1, -1, -1]], [36, 72, -36, 0]), [1.5, 0.5, 1, 1]).x.round(6))
from karmarkar_core.explorers import step_explorer
print(sorted(step_explorer()._repr_mimebundle_()))
import karmarkar_core.homework.cli
"""


def wheel(checkout):
    run(sys.executable, "-m", "build", "--wheel", checkout)
    return next((checkout / "dist").glob("*.whl"))


def git_url(checkout):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Test"]):
        run("git", *command, cwd=checkout)
    return f"git+{checkout.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_installed_package_solves_16_and_shows_an_explorer(source, tmp_path):
    target = tmp_path / "installed"
    requirement = source(copy_project(tmp_path / "checkout"))
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, requirement)
    variables = {**os.environ, "PYTHONPATH": str(target)}
    printed = run(sys.executable, "-c", USE, target, cwd=tmp_path, env=variables)
    assert "[2. 0. 2. 0.]" in printed
    assert "application/vnd.jupyter.widget-view+json" in printed
