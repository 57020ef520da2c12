import pytest

from inspections.layout import Layout


@pytest.mark.parametrize(
    ("station_m", "height_m", "address"),
    [(6, 1.25, "2C"), (0, 0, "1A"), (40.05, 14.02, "10AB"), (12, None, "4")],
)
def test_addresses_count_from_the_start_and_the_foot(station_m, height_m, address):
    assert Layout(40.05, 14, 4, 0.5, False).address(station_m, height_m) == address
