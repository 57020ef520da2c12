from hypothesis import given, settings
from hypothesis import strategies as st

from core.spatial.boxes import Box

SIZES = st.sampled_from([0, 1e-4, 0.003, 1 / 256, 0.05, 0.9, 5])
SHARES = st.floats(0, 1)


def box_round(lon, lat, width, height, left, below):
    return Box(
        lon - left * width,
        lat - below * height,
        lon + (1 - left) * width,
        lat + (1 - below) * height,
    )


@settings(max_examples=300)
@given(st.floats(-170, 170), st.floats(-80, 80), *[st.tuples(SIZES, SIZES, SHARES, SHARES)] * 2)
def test_the_index_finds_every_box_that_shares_a_point_with_the_search(lon, lat, stored, search):
    cell = box_round(lon, lat, *stored).cell
    assert any(low <= cell <= high for low, high in box_round(lon, lat, *search).cell_ranges())
