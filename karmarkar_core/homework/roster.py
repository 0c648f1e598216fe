"""Read a class list as spreadsheets and learning platforms save it."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .decoding import decode
from .record import CourseError, Student

MAX_STUDENTS = 5000
MAX_BYTES = 10_000_000
#: The header must be among this many rows that are not blank.
HEADER_SEARCH = 30

#: Headers as ``_plain`` writes them. For ids, the first group with a match decides.
_ID_HEADERS = (
    "studentid studentnumber studentno studentidnumber matriculationnumber matrikelnummer "
    "matrikelnr 学籍番号 学生番号 学生証番号 学生id",
    "id idnumber userid username user login loginid netid uid sisuserid sisloginid orgdefinedid "
    "ユーザid ユーザーid ユーザ名 ユーザー名 idナンバー",
)
_HEADERS = {
    "first_name": "firstname givenname forename first vorname prénom 名",
    "last_name": "lastname surname familyname last nachname nom 姓",
    "name": "name fullname studentname student 氏名 名前 学生氏名",
    "email": "email emailaddress mail メール メールアドレス",
}
_SAFE_ID = re.compile(r"[A-Za-z0-9_]([A-Za-z0-9_.@-]{0,62}[A-Za-z0-9_])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_MANGLED = re.compile(r"\d+[.,]0+|\d([.,]\d+)?e[+-]\d+|\d{1,3}([, ]\d{3})+", re.IGNORECASE)
_NOT_STUDENTS = {"total", "totals", "sum", "count", "average", "null", "none", "nan"}

Row = tuple[int, list[str]]


class Roster(NamedTuple):
    """The students, and how the file was read."""

    students: list[Student]
    encoding: str
    id_column: str


def read_roster(path: Path, id_column: str | None = None, encoding: str | None = None) -> Roster:
    """Read a roster, or raise ``CourseError`` with the line that is at fault."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise CourseError(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
        text, encoding = decode(data, encoding)
        students, heading = _students(text, id_column)
    except OSError as error:
        raise CourseError(f"Cannot read the roster {path}: {error.strerror}.") from None
    except CourseError as error:
        raise CourseError(f"{path}: {error}") from None
    return Roster(students, encoding, heading)


def _plain(header: str) -> str:
    header = unicodedata.normalize("NFKC", header).casefold()
    return re.sub(r"[\W_]", "", header.replace("student #", "student no"))


def _tidy(cell: str) -> str:
    """One line with single spaces, and without invisible characters."""
    signs = (sign for sign in " ".join(cell.split()) if unicodedata.category(sign) != "Cc")
    return "".join(signs).strip(" \ufeff\u200b\u200e\u200f")


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    """The rows that are not blank, with the lines on which they start."""
    source = io.StringIO(text, newline="")
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for row in reader:
            if "".join(row).strip():
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise CourseError(f"Line {line} has a quotation mark out of place ({error}).") from None


def _id_columns(header: list[str], wanted: str | None) -> list[int]:
    groups = [[_plain(wanted)]] if wanted else [group.split() for group in _ID_HEADERS]
    matches = ([i for i, cell in enumerate(header) if _plain(cell) in group] for group in groups)
    return next(filter(None, matches), [])


def _find_header(text: str, wanted: str | None) -> tuple[str, Row]:
    found = []
    for delimiter in ",;\t|":
        rows = islice(_rows(text, delimiter, strict=False), HEADER_SEARCH)
        if header := next((row for row in rows if _id_columns(row[1], wanted)), None):
            found.append((delimiter, header))
    if found:
        return max(found, key=lambda candidate: len(candidate[1][1]))
    if not text.strip():
        raise CourseError("The file is empty.")
    line, first = next((n, row) for n, row in enumerate(text.splitlines(), 1) if row.strip())
    raise CourseError(
        f"No column is headed {wanted or 'Student ID'!r}{'' if wanted else ' or the like'}. "
        f"Line {line} reads {first[:100]!r}. Add a header, or name the column with --id-column."
    )


def _students(text: str, wanted: str | None) -> tuple[list[Student], str]:
    delimiter, (header_line, header) = _find_header(text, wanted)
    header = list(map(_tidy, header))
    id_at, *others = _id_columns(header, wanted)
    if others:
        names = " and ".join(repr(header[i]) for i in (id_at, *others))
        raise CourseError(
            f"Line {header_line}: the columns {names} could each hold the ids. "
            "Choose one with --id-column, or remove the others."
        )
    columns = {
        field: next((i for i, cell in enumerate(header) if _plain(cell) in names.split()), None)
        for field, names in _HEADERS.items()
    }
    students: list[Student] = []
    lines: dict[str, int] = {}
    for line, raw in _rows(text, delimiter, strict=True):
        cells = list(map(_tidy, raw)) + [""] * (len(header) - len(raw))
        if line <= header_line or cells == header or "Points Possible" in cells[:1]:
            continue
        if any(cells[len(header) :]):
            raise CourseError(
                f"Line {line} has more cells than the header on line {header_line}. "
                f"Put quotation marks round a name that contains {delimiter!r}."
            )
        student_id = _checked_id(cells[id_at], line)
        if (earlier := lines.setdefault(student_id.lower(), line)) != line:
            raise CourseError(
                f"Line {line} repeats the id {student_id!r} of line {earlier}. "
                "Ids must differ by more than upper and lower case."
            )
        if len(students) == MAX_STUDENTS:
            raise CourseError(f"Line {line} is past the limit of {MAX_STUDENTS} students.")
        first, last, name, email = ("" if i is None else cells[i] for i in columns.values())
        first, last = (first, last) if last else (first if first not in name else "", name)
        students.append(Student(student_id, first, last, email))
    if not students:
        raise CourseError(f"No student is listed below the header on line {header_line}.")
    return students, header[id_at]


def _checked_id(cell: str, line: int) -> str:
    text = unicodedata.normalize("NFKC", cell)
    text = re.sub(r"""^="(.*)"$|^'(.*)$""", r"\1\2", text)  # two ways to keep leading zeros
    if not text:
        raise CourseError(f"Line {line} has no id. Fill it in, or remove the line.")
    if _MANGLED.fullmatch(text):
        raise CourseError(
            f"Line {line}: the id {cell!r} looks like a number that a spreadsheet has reformatted. "
            "Set the column to text, and enter the ids again."
        )
    if text.lower() in _NOT_STUDENTS or _id_columns([text], None):
        raise CourseError(
            f"Line {line}: {cell!r} looks like a total or a second header, not an id. "
            "Leave one header and the students."
        )
    if not _SAFE_ID.fullmatch(text) or _DEVICE.fullmatch(text):
        raise CourseError(
            f"Line {line}: the id {cell[:80]!r} is not safe as a folder name. Use up to 64 letters "
            "A to Z, digits and _, with . @ - allowed inside, and no device name such as CON."
        )
    return text
