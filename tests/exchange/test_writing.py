import pytest

from exchange.formats import writing
from tests.exchange.test_reading import read


@pytest.mark.parametrize("text", ["=1+1", "+49 721", "-1", "@home"])
def test_text_cannot_become_a_formula_and_reads_back_unchanged(file, text):
    lines = list(writing.as_csv([{"id": text, "n": -1.5}], ["id", "n"]))
    assert lines[1] == f"'{text},-1.5\n"
    assert read(file("a.csv", "".join(lines))).records[0].text("id") == text


def test_a_table_passes_no_control_characters_to_the_terminal():
    _, line = writing.as_table([{"id": "a\x1b[2Jb", "n": None}], {"id": "", "n": ".1f"})
    assert line == "a [2Jb  -\n"
