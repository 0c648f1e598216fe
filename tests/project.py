"""Where the project's files are, for the tests that build or install it."""

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).parent.parent
CHAPTERS = sorted((ROOT / "chapters").glob("*.ipynb"))


def copy_project(target):
    clutter = (".*", "_build", "build", "dist", "*.egg-info", "__pycache__", "venv*", "env")
    shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(*clutter))
    return target


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
    return done.stdout
