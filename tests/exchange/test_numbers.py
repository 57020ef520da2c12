import pytest
from hypothesis import given
from hypothesis import strategies as st

from exchange import numbers


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("4", 4),
        ("4,5", 4.5),
        ("0.750", 0.75),
        ("1.800,5", 1800.5),
        ("1,800.5", 1800.5),
        ("1 800", 1800),
        ("1’800.25", 1800.25),
        ("−3", -3),
        ("1e-3", 0.001),
    ],
)
def test_numbers_are_read_as_people_write_them(text, value):
    assert numbers.parse(text) == value


@pytest.mark.parametrize("text", ["", "-", ".", "nan", "inf", "1e999", "1,2,3", "4 5", "٤", True])
def test_other_text_is_no_number(text):
    with pytest.raises(ValueError, match="not a number"):
        numbers.parse(text)


def test_an_ambiguous_number_is_settled_by_the_mark_or_the_limit_or_else_refused():
    assert numbers.parse("1.800", mark=",") == 1800
    assert numbers.parse("1.800", mark=".") == 1.8
    assert numbers.parse("1.800", at_most=30) == 1.8
    with pytest.raises(ValueError, match=r"can mean 1\.8 or 1800"):
        numbers.parse("1.800")


@given(st.integers(0, 10**9), st.sampled_from([".,", ",.", ". ", ", "]))
def test_any_amount_with_two_decimals_survives_any_notation(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(".,", marks))
    assert numbers.parse(text) == cents / 100
