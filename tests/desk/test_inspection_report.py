import io
from uuid import uuid4

import pypdf
import pytest

from desk.reports import inspection as report
from exchange.documents import Facts, Figure, Table
from inspections import services
from inspections.models import Barrier, Defect, Inspection, Photo
from priorities.reasons import figure
from tests import site
from tests.inspections.records import PANEL, picture

NOTE = "Žluťoučký <b>łąka</b> & τ"


@pytest.fixture
def inspected(tablet):
    site.zone()
    uuid, photos = uuid4(), [str(uuid4()), str(uuid4())]
    tablet.deliver("defect", uuid, values=PANEL | {"side": "front", "note": NOTE}, photos=photos)
    tablet.photo(photos[0], uuid, picture())
    for station_m in (100, 104):
        tablet.deliver("defect", values=PANEL | {"side": "back", "station_m": station_m})
    gone = site.defect(tablet.wall, "270").uuid
    repair = {"repaired_on": "2025-05-05"}
    tablet.deliver("defect", gone, finding="gone", values=repair, before=tablet.seen(gone))
    site.defect(tablet.wall, "130", safety_hazard=True)
    tablet.deliver("stretch", values={"code": "530", "start_m": 380, "end_m": 400})
    site.assessed()
    return Inspection.objects.get()


def blocks(inspection, kind):
    return [each for each in report.build(inspection).blocks if isinstance(each, kind)]


def test_the_report_counts_by_code_and_side_and_rates_the_wall(inspected):
    assert blocks(inspected, Table)[0].rows == [["260 Element missing", "Panel", "1", "2"]]
    facts = {name: value for each in blocks(inspected, Facts) for name, value in each.pairs}
    assert (facts["New"], facts["Gone"], facts["Known, but not checked"]) == ("3", "1", "1")
    assert facts["Worst priority"] == "1 Act now"
    impact = sum(each.impact for each in site.assessed(*Defect.objects.filter(repaired_on=None)))
    assert facts["Total impact (person-dB)"] == figure(impact)
    assert [each.description[-8:] for each in blocks(inspected, Figure)] == [
        " 1 to 10",
        "21 to 30",
        "1 to 100",
    ]


def test_a_later_measurement_does_not_rewrite_the_report(inspected):
    services.save_defect(Defect.objects.get(note=NOTE), {"width_mm": 200})
    assert blocks(inspected, Table)[1].rows[0][4] == "1000 × 4000 (H × W)"


def test_page_and_pdf_hold_the_list_the_photos_and_users_text(inspected, logged_in, pdf_text):
    client = logged_in("viewer")
    page = client.get(inspected.get_absolute_url()).text
    assert "Žluťoučký &lt;b&gt;łąka" in page
    assert page.count("<svg") == 3
    response = client.get(f"/inspections/{inspected.uuid}.pdf")
    for expected in (NOTE, "6 m (2D)", "530 Not inspected", "the photo has not arrived"):
        assert expected in pdf_text(response)
    assert (
        sum(len(each.images) for each in pypdf.PdfReader(io.BytesIO(response.content)).pages) == 1
    )


def test_a_note_longer_than_a_page_is_printed_whole(tablet, logged_in, pdf_text):
    tablet.deliver("defect", values=PANEL | {"note": "line\n" * 900 + "END"})
    text = pdf_text(logged_in("viewer").get(f"/inspections/{tablet.inspection}.pdf"))
    assert (text.count("line"), "END" in text) == (900, True)


def test_the_report_gives_the_place_on_the_road_the_advice_and_whether_it_is_finished(
    inspected, logged_in
):
    def text():
        return logged_in("viewer").get(inspected.get_absolute_url()).text.replace("\u00a0", " ")

    assert "not finished" not in text()
    assert "Recommendation" not in text()
    chainage = {"road": "A 5", "towards": "Basel", "km": [[0, 12.0], [400, 12.4]]}
    Barrier.objects.update(chainage=chainage)
    Photo.objects.update(lat=50.5, lon=9.25)
    Inspection.objects.update(
        is_finished=False, recommendation=NOTE, traffic_control="lane", access_equipment="crane"
    )
    page = text()
    for expected in (
        "This inspection is not finished",
        "A 5, towards Basel, km 12.000–12.400",
        "km 12.104",
        "Close one lane",
        "Crane",
        "50.50000 / 9.25000",
    ):
        assert expected in page
    assert page.count("&lt;b&gt;łąka") == 2
