import datetime as dt
import io
from collections import Counter

import openpyxl
import pytest
import shapely
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict
from django.utils import timezone, translation

from exchange.options import Options
from exchange.records import Source
from inspections.models import Barrier, Defect
from operations.imports import blanks, jobs, loading
from operations.imports.models import Job, Mapping
from publishing.exporting import files
from publishing.exporting.choosing import filter_for
from tests import site
from zoning.models import Zone

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("kind", files.CONTENT_TYPES)
@pytest.mark.parametrize("table", ["barriers", "defects", "priorities"])
def test_every_export_imports_again_unchanged(tmp_path, table, kind):
    site.zone()
    wall = site.barrier(
        "007",
        name="=Žluť",
        height_m=4.125,
        height_assumed=True,
        dtv=45_000.0,
        lane_distance_m=7.625,
        structure_number="0042 501",
        year_built=1998,
        district="Süd",
        sections=[
            {"start_m": 0.125, "end_m": 40, "height_m": 10 / 3},
            {"start_m": 300, "end_m": 400, "material": "transparent", "foot_m": 0},
        ],
    )
    site.barrier("bare", height_m=None, road_side="", material_id=None)
    site.defect(
        wall,
        station_m=123.456,
        note='\'=1\r\n"two"; ł',
        found_on=dt.date(2024, 1, 2),
        size_assumed=True,
    )
    site.defect(
        wall,
        "A115",
        1.234,
        reference="1e3",
        width_mm=1.125,
        centre_height_m=1 / 3,
        tau=0.5,
        damage_code_id="140",
    )
    site.defect(wall, "110", safety_hazard=True, side="back")
    site.defect(wall, "A109", fill_kpa_s_m2=0.0, repaired_on=dt.date(2025, 1, 1))
    site.assessed()
    path, chosen = tmp_path / f"export.{kind}", filter_for(table, QueryDict()).qs
    files.write(table, path, chosen)
    what, model = ("barriers", Barrier) if table == "barriers" else ("defects", Defect)
    summary = loading.load(what, Source(path))
    assert (summary.created, summary.updated, summary.unchanged) == (0, 0, chosen.count())

    if table != "priorities":
        fields = [
            each.attname for each in model._meta.fields if each.editable and not each.primary_key
        ]
        before = list(model.objects.order_by("reference").values(*fields))
        Defect.objects.all().delete()
        model.objects.all().delete()
        loading.load(what, Source(path, Options(same_ids=True)))
        for old, new in zip(
            before, model.objects.order_by("reference").values(*fields), strict=True
        ):
            old = {
                name: value.replace("\r", "") if name == "note" else value
                for name, value in old.items()
            }
            assert new.pop("geometry", None) == old.pop("geometry", None)
            assert new == {
                name: pytest.approx(value) if isinstance(value, float) else value
                for name, value in old.items()
            }


@pytest.mark.parametrize("reader", ["en", "de"])
@pytest.mark.parametrize("writer", ["en", "de"])
def test_the_templates_import_and_rank_in_either_language(logged_in, file, writer, reader):
    client = logged_in("admin", headers={"Accept-Language": writer})
    for name in blanks.NAMES:
        source = Source(file(name, client.get(f"/import/templates/{name}").content))
        with translation.override(reader):
            loading.load(name.partition(".")[0], source)
        assert not loading.VOCABULARIES[name.partition(".")[0]].unused(source)
    defect = Defect.objects.get()
    assert (defect.length_mm, defect.width_mm, defect.centre_height_m) == (4000, 500, 1.25)
    assert site.assessed(defect).status == "assessed"


def test_the_workbook_template_offers_codes_and_walls(wall, logged_in):
    client = logged_in("authority", headers={"Accept-Language": "de"})
    book = openpyxl.load_workbook(io.BytesIO(client.get("/import/templates/defects.xlsx").content))
    form, lists = book.worksheets
    offered = {
        form.cell(1, next(iter(each.sqref)).min_col).value: [
            cell.value for (cell,) in lists[each.formula1.partition("!")[2].replace("$", "")]
        ]
        for each in form.data_validations.dataValidation
    }
    assert offered["Wand"] == ["W1"]
    assert offered["Sicherheitsrisiko"] == ["ja", "nein"]
    assert {"A114", "130"} <= {each.split()[0] for each in offered["Code"]}


@pytest.fixture
def uploaded(wall, logged_in):
    client = logged_in("admin")

    def upload(content, **more):
        url = client.post(
            "/import/",
            {"kind": "defects", "files": SimpleUploadedFile("list.csv", content), **more},
        ).url
        assert jobs.run_next()

        def press(action, **changes):
            groups = client.get(url).context["groups"].values()
            data = {
                field.html_name: field.value()
                for group in groups
                for field in group
                if field.value()
            }
            client.post(url, data | changes | {"action": action})
            jobs.run_next()
            return Job.objects.first()

        return press

    return upload


def test_a_corrected_column_is_checked_before_it_is_imported_and_can_be_saved(uploaded):
    content = b"barrier,code,Ort\nW1,270,5\n"
    press = uploaded(content)
    assert "Give the station" in Job.objects.get().report["problems"][0][2]
    assert press("import", **{"column.station_m": "Ort", "save_as": "Ours"}).status == "checked"
    assert not Defect.objects.exists()
    job = press("import")
    assert (job.status, job.folder.exists()) == ("done", False)
    assert Defect.history.get().history_user.username == "admin"
    uploaded(content, mapping=Mapping.objects.get().pk)
    assert Job.objects.first().report["counts"]["unchanged"] == 1


def test_a_column_that_may_hold_a_hazard_is_asked_about(uploaded):
    press = uploaded(b"barrier,code,station_m,Absturz\nW1,130,5,ja\n")
    assert Job.objects.get().report["doubtful"] == ["Absturz"]
    press("check", **{"doubtful.0": "safety_hazard"})
    assert press("import").status == "done"
    assert Defect.objects.get().safety_hazard


def test_a_job_whose_worker_died_is_taken_up_again(uploaded):
    uploaded(b"barrier,code,station_m\nW1,270,5\n")
    Job.objects.update(status="importing", claimed_until=timezone.now() + dt.timedelta(minutes=1))
    assert not jobs.run_next()
    Job.objects.update(claimed_until=timezone.now() - dt.timedelta(seconds=1))
    assert jobs.run_next()
    assert Defect.objects.count() == 1


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("LA22.gml", {"residential": 30, "mixed": 5, "sensitive": 1}, "polygons that were mended"),
        ("LA67.gml", {"residential": 2, "mixed": 1}, ""),
        ("BP2070-v4.gml", {"commercial": 24, "industrial": 13}, ""),
        ("BPlan001_6-0.gml", {"residential": 1, "mixed": 1, "commercial": 1}, ""),
        (
            "messen.gpkg",
            {"residential": 85, "mixed": 196, "open": 232},
            '"empfindlichkeitsstufen" was taken',
        ),
    ],
)
def test_real_zoning_plans(shared, name, expected, note):
    loading.load("zones", source := Source(shared / "layers" / name))
    counts = Counter(Zone.objects.exclude(zone_class=None).values_list("zone_class", flat=True))
    assert counts == Counter({"open": counts["open"]} | expected)
    assert all(each.geometry.is_valid for each in Zone.objects.all())
    assert note in " ".join(each.cause for each in source.notes)
    assert shapely.box(6, 46, 11, 54).contains(Zone.objects.first().geometry)


def test_a_real_inventory(shared):
    loading.load("barriers", Source(shared / "layers/prague-barriers.zip"))
    walls = list(Barrier.objects.all())
    assert (len(walls), sum(each.height_m is None for each in walls)) == (731, 3)
    assert round(sum(each.length_m for each in walls) / 1000) == 118
    assert (walls[0].reference[:6], round(walls[0].west), round(walls[0].south)) == (
        "clona-",
        14,
        50,
    )


@pytest.mark.parametrize("place", ["karlsruhe", "duesseldorf", "aachen", "gaertringen"])
def test_real_roads_give_the_road_sides(shared, place):
    folder = shared / "sites" / place
    loading.load("barriers", Source(folder / "walls.geojson"))
    expected = {each.reference: each.road_side for each in Barrier.objects.all()}
    Barrier.objects.all().delete()
    loading.load("barriers", Source(folder / "barriers.geojson"), Source(folder / "roads.geojson"))
    for wall in Barrier.objects.all():
        if wall.length_m > 100:
            assert wall.road_side == expected.get(wall.reference, "")
