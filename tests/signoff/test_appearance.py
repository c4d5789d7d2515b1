import io
from datetime import datetime, timedelta, timezone

import pdfplumber
import pytest

from gearaudit import GearauditWarning
from gearaudit.signoff.appearance import SignerStamp

TIME = datetime(2026, 3, 2, 10, 30, 5, tzinfo=timezone(timedelta(hours=2)))
# In points: the boxes of a review and of a comparison.
BOXES = [(161, 51), (161, 31)]


def shown(name, organisation="", box=BOXES[0]):
    content = SignerStamp(name=name, organisation=organisation, time=TIME).as_pdf(*box)
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        (page,) = pdf.pages
        return page.chars


def letters(chars):
    return "".join("".join(char["text"] for char in chars).split())


@pytest.mark.parametrize("box", BOXES)
@pytest.mark.parametrize(
    "name",
    [
        "Test Preparer",
        "Zkušební Łącznik Ærø-Müller",
        "Δοκιμαστικός Ελεγκτής",
        "Тестовый Проверяющий Инженер-Конструктор Первой Категории Отдела",
        "W" * 64,
        "100% %(ts)s {0} <b>&amp; \\) Tj",
    ],
)
def test_any_name_is_whole_and_inside_its_box(name, box):
    chars = shown(name, name, box)
    assert letters(chars) == "".join(f"{name}{name}2026-03-02 08:30:05 UTC".split())
    width, height = box
    assert all(c["x0"] >= 0 and c["x1"] <= width for c in chars)
    assert all(c["top"] >= 0 and c["bottom"] <= height for c in chars)


def test_an_ordinary_name_is_not_shrunk():
    assert {round(char["size"]) for char in shown("Test Preparer", "Example Gear Works")} == {8}


def test_what_cannot_be_seen_shows_as_its_code():
    assert letters(shown("Test\u202e\0Name")).startswith("Test[U+202E][U+0000]Name")


def test_what_no_font_has_shows_as_its_code():
    with pytest.warns(GearauditWarning, match="U.1B170"):
        assert letters(shown("Test \U0001b170")).startswith("Test[U+1B170]")
