import shutil
import warnings

import pytest
from sqlalchemy.exc import SAWarning

from karmarkar_core.homework.course import assign
from karmarkar_core.homework.record import Student

CLASS = [
    Student("007", "Student", "A", "a@example.org"),
    Student("partly", "Student", "B, the second"),
    Student("blank", "=1+1", "<b>C</b>"),
    Student("copier", "", "学生 D"),
]


@pytest.fixture(autouse=True)
def allow_nbgraders_database_warning():
    """Adding a submission makes SQLAlchemy warn about nbgrader, with a kind of RuntimeWarning."""
    warnings.filterwarnings("ignore", "Object of type .* not in session", SAWarning)


@pytest.fixture(scope="session")
def students():
    return list(CLASS)


@pytest.fixture(scope="session")
def whole_course(tmp_path_factory):
    """All five problem sets for four students. Tests only read it."""
    root = tmp_path_factory.mktemp("whole") / "course"
    assign(root, students=CLASS, seed=7)
    return root


@pytest.fixture(scope="session")
def small_course(tmp_path_factory):
    """Problem set 2 for the same students. Tests only read it."""
    root = tmp_path_factory.mktemp("small") / "course"
    assign(root, [2], CLASS, seed=7)
    return root


@pytest.fixture
def course(small_course, tmp_path):
    """A copy of the small course that a test may change."""
    return shutil.copytree(small_course, tmp_path / "course")
