import pyproj
import pytest
import shapely

from exchange.projection import Alignment


@pytest.mark.parametrize(("lon", "lat"), [(8.49, 49), (14.4, 50.1), (-3.5, 40), (174.6, -41)])
def test_lengths_agree_with_the_ellipsoid_anywhere(lon, lat):
    line = shapely.LineString([(lon, lat), (lon + 0.004, lat + 0.003)])
    expected_m = pyproj.Geod(ellps="WGS84").geometry_length(line)
    alignment = Alignment(line)
    assert alignment.length_m == pytest.approx(expected_m, rel=5e-5)
    assert alignment.locate(alignment.point_at(123.4)) == pytest.approx((123.4, 0), abs=1e-3)
