"""The hidden test: compare an answer with that of the student whose folder is being graded."""

from pathlib import Path
from typing import Any

import numpy as np

from .record import RECORD_FILE, CourseError, Record
from .student import notebook_folder, read_answer
from .values import allowance, floats

_records: dict[tuple[Path, int], Record] = {}


def mark(assignment: str, problem: str, /, **given: Any) -> None:
    """Raise ``AssertionError`` unless every answer is right. The right one is never shown.

    nbgrader runs a submission in ``autograded/<id>/<assignment>``, so the folder says whose
    answers apply, whatever the notebook claims. A fault of the course raises ``CourseError``.
    """
    answers = _answers(notebook_folder(), assignment)[problem]
    wrong = []
    for name, value in given.items():
        right = floats(answers[name]).squeeze()
        if (np.abs(read_answer(name, value, right.shape) - right) > allowance(right)).any():
            wrong.append(name)
    if wrong:
        raise AssertionError(f"Not right for your numbers: {', '.join(wrong)}.")
    print("Right.")


def _answers(folder: Path, assignment: str) -> dict[str, Any]:
    root = next((path for path in folder.parents if (path / RECORD_FILE).is_file()), None)
    if root is None:
        raise CourseError(f"No folder above {folder} holds {RECORD_FILE}, which has the answers.")
    state = root, (root / RECORD_FILE).stat().st_mtime_ns
    if state not in _records:
        _records[state] = Record.read(root)
    record = _records[state]
    in_source = folder.parent.parent == root
    owner = record.owners[0] if in_source or not record.students else folder.parent.name
    if owner not in record.versions.get(assignment, {}):
        raise CourseError(
            f"The course has no numbers for {owner!r} in {assignment}. The folder in submitted/ "
            "must be named by the id on the roster. Add a new student with karmarkar-assign."
        )
    return dict(record.versions[assignment][owner]["answers"])
