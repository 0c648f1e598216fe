"""A course written by the first release must mean the same to every later one.

If a test here fails, do not update its values: raise FORMAT, and go on reading format 1.
"""

import hashlib
import json
import shutil
from pathlib import Path

import pytest

from karmarkar_core.homework.course import assign
from karmarkar_core.homework.marking import mark
from karmarkar_core.homework.record import Record, Student
from karmarkar_core.homework.sets import PROBLEM_SETS
from karmarkar_core.homework.values import floats
from karmarkar_core.homework.versions import Dealer

STORED = Path(__file__).parent / "format_1"
DIGESTS = {
    1: "4044f23742f62169",
    2: "444e380d61459495",
    3: "1736c90f3eb077d7",
    4: "46fbea47220ca947",
    5: "ef1a0b1a3e0cc724",
}


@pytest.mark.parametrize("chapter", PROBLEM_SETS)
def test_a_seed_gives_a_class_the_pinned_numbers(chapter):
    dealer = Dealer(PROBLEM_SETS[chapter], 7)
    numbers = [dealer.deal(f"{number:04d}")[0]["numbers"] for number in range(50)]
    assert hashlib.sha256(json.dumps(numbers).encode()).hexdigest()[:16] == DIGESTS[chapter]


@pytest.mark.parametrize("chapter", PROBLEM_SETS)
def test_the_stored_numbers_and_answers_are_drawn_again(chapter):
    record = Record.read(STORED)
    stored = record.versions[f"ps{chapter}"]["007"]
    fresh, _ = Dealer(PROBLEM_SETS[chapter], record.seed).deal("007")
    assert fresh["numbers"] == stored["numbers"]
    for key, answers in stored["answers"].items():
        assert fresh["answers"][key].keys() == answers.keys()
        for name, value in answers.items():
            assert floats(fresh["answers"][key][name]) == pytest.approx(floats(value), abs=1e-6)


def test_a_stored_course_takes_a_late_student_and_still_marks(tmp_path, monkeypatch):
    root = shutil.copytree(STORED, tmp_path / "course")
    record = assign(root, students=[Student("late")]).record
    for name, versions in Record.read(STORED).versions.items():
        assert record.versions[name]["007"] == versions["007"]
        assert (root / "handouts" / "late" / name / f"{name}.ipynb").is_file()
    (folder := root / "autograded" / "007" / "ps2").mkdir(parents=True)
    monkeypatch.chdir(folder)
    mark("ps2", "p1", x1=[5 / 11, 35 / 22, 9 / 11, 25 / 22])
    with pytest.raises(AssertionError):
        mark("ps2", "p1", x1=[1, 1, 1, 1])
