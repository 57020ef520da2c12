"""Measurements from values and from invented recordings, and their series."""

import datetime as dt
from html import unescape
from uuid import uuid4

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog.calculators import CALCULATORS
from exchange.problems import InputError
from inspections import series, services
from inspections.importing import import_barriers
from inspections.models import Barrier, Measurement, Reading
from operations.demo.recordings import Rig
from priorities import merging
from priorities.levels import road
from tests import site
from tests.forms import fields_of

RIG = Rig()
FREE, LEAKY = RIG.in_free_field(), RIG.behind_wall(lambda hz: 20)
ECHO = RIG.before_wall(lambda hz: 10)


@pytest.fixture
def panel(wall):
    return site.defect(wall)


@pytest.fixture
def send(logged_in):
    """Fills in a page's form, and gives the text of the page that follows."""
    client = logged_in("inspector")

    def post(path, **values):
        return unescape(client.post(path, fields_of(client.get(path)) | values, follow=True).text)

    return post


def files(responses, rig=RIG, each=False):
    parts = [row[None] for row in responses] if each else [responses]
    return [SimpleUploadedFile(f"mic{n}.wav", rig.as_wav(part)) for n, part in enumerate(parts, 1)]


def typed(send, defect, level_db, **values):
    levels = {"si_damaged_db": f"{level_db} " * 18, "si_intact_db": "30 " * 18}
    return send(
        f"/defects/{defect.uuid}/measurement/", **levels | {"microphone": "centre"} | values
    )


def stretch(wall, rating_db, year, **values):
    given = {"index": "reflection", "start_m": 100.0, "end_m": 200.0} | values
    day = dt.date(year, 6, 1)
    return series.add(Reading(barrier=wall, rating_db=rating_db, measured_on=day, **given))


def losses():
    faces = road.faces_of(Barrier.objects.get())
    return [(round(at_m), road.loss_db(part, 0, measured)) for at_m, _, part, measured in faces]


def counting_db():
    return Measurement.objects.get().si_damaged_db[0]


def test_recordings_give_tau_are_drawn_and_can_be_downloaded(
    panel, send, logged_in, api, django_assert_num_queries
):
    intact = RIG.behind_wall(lambda hz: 35)
    page = send(
        f"/defects/{panel.uuid}/measurement/recordings/",
        free_field=files(FREE, each=True)[::-1],
        at_wall=files(LEAKY),
        intact=files(intact),
    )
    for words in ("DL_SI, mean of nine", "20 dB", "35 dB", "200–5000 Hz", "Counts for the rank"):
        assert words in page
    assert page.count("the nine responses, each with its window of 7.9 ms") == 2
    assert site.assessed(panel).tau == pytest.approx(0.01, rel=0.03)

    reading, viewer = Reading.objects.get(), logged_in("viewer")
    last = reading.recordings.last()
    assert viewer.get(last.get_absolute_url()).content == RIG.as_wav(intact)
    by_api = api("viewer").get(f"/api/v1/readings/{reading.uuid}/recordings/{last.pk}/")
    assert by_api.content == RIG.as_wav(intact)
    with django_assert_num_queries(8):
        viewer.get(reading.get_absolute_url())


def test_text_needs_its_rate_and_an_unmeasured_wall_is_shown_as_assumed(panel, send):
    def upload(**values):
        for name, responses in (("free_field", FREE), ("at_wall", LEAKY)):
            lines = (" ".join(map(str, row)) for row in responses.T)
            values[name] = SimpleUploadedFile("ir.txt", "\n".join(lines).encode())
        return send(f"/defects/{panel.uuid}/measurement/recordings/", **values)

    assert "does not say what its sample rate is" in upload()
    assert "so τ is an upper limit" in upload(sample_rate_hz="48.000")


BAD = {
    "is cut off after": lambda: (
        files(FREE),
        SimpleUploadedFile("w.wav", RIG.as_wav(LEAKY)[:9000]),
    ),
    "The end is cut off": lambda: (files(FREE[:, :600]), files(LEAKY[:, :600])),
    "The start is cut off": lambda: (files(FREE[:, 450:]), files(LEAKY[:, 450:])),
    "are silent: 3.": lambda: (files(FREE), files(LEAKY * (np.arange(9) != 2)[:, None])),
    "no impulse above their noise": lambda: (
        files(np.sin(np.arange(9 * 1920).reshape(9, -1))),
        files(LEAKY),
    ),
    "are clipped: 1, 2": lambda: (files(np.clip(FREE, -0.3, 0.3)), files(LEAKY)),
    "Found: 8.": lambda: (files(FREE[:8], each=True), files(LEAKY)),
    "44100 Hz here, and 48000 Hz": lambda: (files(FREE), files(LEAKY, Rig(44_100))),
    "differ in length (1500, 1920 samples)": lambda: (files(FREE), files(LEAKY[:, :1500])),
    "seem to be swapped": lambda: (files(LEAKY), files(FREE)),
    "same responses as in free field": lambda: (files(FREE), files(FREE)),
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_audio_gets_a_message_that_names_the_cause(panel, send, cause):
    free_field, at_wall = BAD[cause]()
    path = f"/defects/{panel.uuid}/measurement/recordings/"
    assert cause in send(path, free_field=free_field, at_wall=at_wall)
    assert not Reading.objects.exists()


def test_a_recorded_reflection_replaces_the_derived_one_along_its_stretch(wall, send):
    def upload(free_field, at_wall):
        given = {"index": "reflection", "start_m": "100", "end_m": "200", "below_top_m": "2"}
        path = f"/barriers/{wall.uuid}/measurement/recordings/"
        return send(path, free_field=files(free_field), at_wall=files(at_wall), **given)

    services.save_barrier(wall, {"dl_alpha_db": 4})
    assert "seem to be swapped" in upload(ECHO, FREE)
    assert "direct sound is missing" in upload(FREE, LEAKY)
    assert "Most absorbing: reflection index 10 dB" in upload(FREE, ECHO)
    assert losses() == [(0, 3), (100, 9), (200, 3)]


def test_the_microphone_is_asked_for_and_a_doubtful_answer_is_warned_of(wall, send):
    sizes = {"shape": "horizontal_slit", "width_mm": 150.0, "length_mm": 500.0}
    slit = site.defect(wall, **sizes)
    assert "Say which microphone" in typed(send, slit, 10, microphone="")
    page = typed(send, slit, 10, microphone="not_stated")
    assert "does not say which microphone" in page
    assert "Are the values the mean of nine" in page
    as_centre = site.assessed(slit).tau

    assert "implausible" not in send(
        f"{Reading.objects.get().get_absolute_url()}correct/", microphone="mean"
    )
    assert 4 < site.assessed(slit).tau / as_centre < 6
    assert "those of the centre microphone?" in typed(send, slit, 2, microphone="mean")
    assert "Are the two swapped?" in typed(send, slit, 40)


def test_the_newest_counts_whenever_it_was_entered_until_it_is_withdrawn(panel, send, logged_in):
    typed(send, panel, 10, measured_on="2024-05-01")
    page = typed(send, panel, 20, measured_on="2019-05-01")
    assert ("a newer measurement" in page, "over the years" in page, counting_db()) == (
        True,
    ) * 2 + (10,)

    path = f"{Reading.objects.earliest('pk').get_absolute_url()}correct/"
    logged_in("authority").post(path, {"withdraw": ""})
    assert site.assessed(panel).tau == pytest.approx(0.01, rel=0.02)
    logged_in("authority").post(path, {"reinstate": ""})
    assert counting_db() == 10


def test_a_colleagues_entry_is_kept_and_a_second_click_adds_nothing(panel, send, logged_in):
    client, path = logged_in("authority"), f"/defects/{panel.uuid}/measurement/"
    opened = fields_of(client.get(path))
    typed(send, panel, 10)
    for _click in range(2):
        levels = {"si_damaged_db": "12 " * 18, "si_intact_db": "30 " * 18, "microphone": "mean"}
        client.post(path, opened | levels)
    assert [each.levels_db[0] for each in Reading.objects.order_by("pk")] == [10, 12]


def test_the_released_api_adds_to_the_series_and_its_delete_leaves_none_counting(panel, api):
    client, path = api("authority"), f"/api/v1/measurements/{panel.uuid}/"
    for level_db, day in ((10, "2020-01-01"), (12, "2024-01-01"), *[(14, "2010-01-01")] * 2):
        body = {"si_damaged_db": [level_db] * 18, "si_intact_db": [30] * 18, "measured_on": day}
        answer = client.put(path, body).json()
    assert (answer["measured_on"], answer["microphone"]) == ("2024-01-01", "")
    assert (client.delete(path).status_code, client.get(path).status_code) == (204, 404)
    listed = client.get(f"/api/v1/readings/?defect={panel.uuid}").json()["results"]
    assert [bool(each["withdrawn_at"]) for each in listed] == [True] * 3


def test_the_api_takes_a_stretchs_reading_once(wall, api):
    client, path = api("inspector"), f"/api/v1/readings/{uuid4()}/"
    body = {"barrier": wall.uuid, "start_m": 0, "end_m": 400, "index": "reflection", "rating_db": 6}
    sent = (body | {"end_m": 900}, body | {"barrier": None}, body, body, body | {"rating_db": 7})
    assert [client.put(path, each).status_code for each in sent] == [400, 400, 201, 200, 409]
    assert losses() == [(0, 5)]
    client.delete(path)
    assert losses() == [(0, 0.5)]


def test_a_stretch_keeps_its_place_and_lapses_with_its_wall(wall, logged_in):
    stretch(wall, 6, 2024, uncertainty_db=2)
    stretch(wall, 10, 2015, end_m=300.0)
    assert losses() == [(0, 0.5), (100, 3), (200, 9), (300, 0.5)]
    services.save_barrier(wall, {"geometry": site.line((0, 0), (50, 0))})
    assert "No longer on the wall" in logged_in("viewer").get(wall.get_absolute_url()).text
    services.save_barrier(wall, {"geometry": site.line((450, 0), (0, 0))})
    assert losses() == [(0, 0.5), (150, 9), (250, 3), (350, 0.5)]
    services.save_barrier(wall, {"material_id": "concrete"})
    assert losses() == [(0, 0.5)]
    assert "Of the wall as it was" in logged_in("viewer").get(wall.get_absolute_url()).text


@pytest.mark.parametrize(
    ("start_m", "end_m", "expected"),
    [(100, 120, [(120, 9)]), (145, 155, [(100, 9), (155, 9)])],
)
def test_a_stretch_lapses_only_where_the_wall_is_another(db, start_m, end_m, expected):
    stretch(wall := site.barrier(material_id="wood"), 10, 2024, uncertainty_db=1)
    section = {"start_m": start_m, "end_m": end_m, "material": "concrete"}
    services.save_barrier(wall, {"sections": [section]})
    assert [each for each in losses() if each[1] > 1] == expected


def test_a_measurement_from_before_the_wall_was_built_does_not_count(db):
    assert stretch(site.barrier(year_built=2024), 10, 2015).has_lapsed
    assert losses() == [(0, 0.5)]


def test_stations_count_along_the_line_that_was_seen(wall, logged_in):
    client, path = logged_in("authority"), f"/barriers/{wall.uuid}/measurement/"
    first = stretch(wall, 6, 2024)
    opened = fields_of(client.get(path)) | {"rating_db": "25"}
    services.save_barrier(wall, {"geometry": site.line((400, 0), (0, 0))})
    refused = client.post(path, opened)
    assert ("changed meanwhile" in refused.text, Reading.objects.count()) == (True, 1)
    assert client.post(path, fields_of(refused)).status_code == 302
    assert stretch(Barrier.objects.get(), 6, 2024) != first


def test_a_merge_keeps_the_duplicates_measurement(wall, panel, send):
    typed(send, twin := site.defect(wall, station_m=200.1), 20)
    tau = site.assessed(twin).tau
    merging.merge(twin, panel)
    assert (site.assessed(panel).tau, twin.readings.count()) == (tau, 1)


def test_a_check_of_the_repair_does_not_count_for_the_reopened_leak(panel, send):
    services.save_defect(panel, {"repaired_on": dt.date(2025, 1, 1)})
    assert "so it does not count" in typed(send, panel, 29, measured_on="2025-02-01")
    services.save_defect(panel, {"repaired_on": None})
    assert site.assessed(panel).tau_source == "computed"


def test_a_report_from_before_a_change_of_size_is_warned_of(panel, send):
    assert "was changed after" not in typed(send, panel, 20, measured_on="2024-05-01")
    services.save_defect(panel, {"width_mm": 2 * panel.width_mm})
    assert "was changed after" in typed(send, panel, 21, measured_on="2025-05-01")


def test_a_lost_absorber_is_judged_by_the_measured_reflection(wall, logged_in):
    site.building((195, -45, 205, -35), zone_class_id="residential")
    lost = site.defect(wall, "A117", 202, width_mm=2000.0, length_mm=4000.0, centre_height_m=1.5)
    stretch(wall, 10, 2024, end_m=300.0)
    page = logged_in("viewer").get(lost.get_absolute_url()).text
    assert "Intact, as measured</dt><dd>Most absorbing" in page
    assert "+0 dB" not in page


@pytest.mark.parametrize(
    ("made_on", "words"),
    [("2024-05-20", "less than four weeks old"), ("", "The wall was new"), ("2024-04-01", None)],
)
def test_young_timber_is_warned_of(db, send, made_on, words):
    wall = site.barrier(material_id="wood", year_built=2024)
    given = {"rating_db": "28,5", "measured_on": "2024-06-01", "timber_made_on": made_on}
    page = send(f"/barriers/{wall.uuid}/measurement/", **given)
    assert "28.5 dB" in page
    assert words in page if words else "four weeks" not in page


def test_absorption_groups_are_taken_in_forms_files_and_the_calculator(wall, logged_in, source):
    client, path = logged_in("authority"), f"/barriers/{wall.uuid}/edit/"
    client.post(path, fields_of(client.get(path)) | {"dl_alpha_db": "a3"})
    assert Barrier.objects.get().dl_alpha_db == 8

    def walls(group):
        return source(
            "w.geojson", site.geojson((site.line(), {"id": "W2", "Absorptionsgruppe": group}))
        )

    with pytest.raises(InputError, match="A1 to A4"):
        import_barriers(walls(2))
    import_barriers(read := walls("A 2"))
    assert Barrier.objects.get(reference="W2").dl_alpha_db == 4
    assert any("least DLα" in each.cause for each in read.notes)

    answers = CALCULATORS["absorption"].run([{"absorption_group": f"A{n}"} for n in "1234"])
    assert [each["reflection_loss_db"] for each in answers] == [0.5, 3, 5, 5]
    assert CALCULATORS["absorption"].run({"dl_alpha_db": 11.4})["absorption_group"] == "A3"
