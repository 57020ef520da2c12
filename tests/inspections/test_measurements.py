import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from acoustics.bands import NOMINAL_HZ
from exchange.problems import InputError
from inspections.importing import measurements
from inspections.models import Measurement
from tests import site

TIGHT = {"si_damaged_db": [20.5] * 18, "si_intact_db": [30.0] * 18}


def table(header="frequency,damaged,intact", row="{},20.5,30", bands=NOMINAL_HZ):
    return "\n".join([header, *(row.format(hz) for hz in bands)])


@pytest.mark.parametrize("joint", ["; ", " ", "\t", "\r\n", ", "])
@pytest.mark.parametrize("word", ["20.5", "20,5"])
def test_bands_are_pasted_in_any_usual_way(joint, word):
    assert measurements.from_text(joint.join([word] * 18) + "\n") == [20.5] * 18


@pytest.mark.parametrize(
    "text",
    [
        table(),
        table("Frequenz [Hz];SI intakt [dB];SI Schaden [dB]", "{};30;20,5"),
        table(bands=[50, 63, 80, *reversed(NOMINAL_HZ), 6300]),
        table("damaged,intact", "20.5,30"),
    ],
)
def test_bands_are_read_from_a_file(source, text):
    assert measurements.from_file(source("m.csv", text)) == TIGHT


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table(bands=NOMINAL_HZ[1:]), "100 Hz needs one row"),
        (table(bands=[*NOMINAL_HZ, 500]), "500 Hz needs one row"),
        (table("a,b,c"), "needs the columns"),
        (table(row="{},loud,30"), "row 2"),
    ],
)
def test_a_faulty_file_is_refused_with_the_cause(source, text, cause):
    with pytest.raises(InputError, match=cause):
        measurements.from_file(source("m.csv", text))


def test_a_measurement_drives_the_ranking_until_it_is_removed(wall, logged_in):
    site.zone(), site.building()
    panel, client = site.defect(wall), logged_in("authority")
    before, path = site.assessed(panel), f"/defects/{panel.uuid}/measurement/"
    client.post(path, {"file": SimpleUploadedFile("m.csv", table().encode())})
    after = site.assessed(panel)
    assert (before.priority, after.priority, after.tau_source) == (2, 4, "measured")
    assert after.tau == pytest.approx(10**-2.05, rel=0.01)
    page = client.get(panel.get_absolute_url()).text
    for words in ("Predicted", "DL_SI at the damage", "20.5 dB", "The whole damaged field"):
        assert words in page

    client.post(path, {"remove": ""})
    assert site.assessed(panel).impact == before.impact


def test_the_page_warns_of_the_top_edge_and_of_bands_tighter_than_the_wall(wall, logged_in):
    hole = site.defect(wall, "A115", width_mm=100.0, centre_height_m=3.0)
    Measurement.objects.create(defect=hole, **TIGHT | {"si_damaged_db": [20] * 17 + [35]})
    page = logged_in("viewer").get(hole.get_absolute_url()).text
    assert "less than 2 m below the top edge" in page
    assert "At 5000 Hz the damage measured tighter" in page


def test_the_api_takes_a_measurement_only_for_a_leak_of_known_size(wall, api):
    panel, bare = site.defect(wall), site.defect(wall, "260")

    def put(defect, role="authority", **more):
        return api(role).put(f"/api/v1/measurements/{defect.uuid}/", TIGHT | more).status_code

    assert (put(panel, "viewer"), put(bare), put(panel, si_intact_db=[30])) == (403, 400, 400)
    assert put(panel) == put(panel, note="again") == 200
    assert Measurement.objects.get().note == "again"
