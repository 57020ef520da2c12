import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from exchange.problems import InputError
from inspections import services
from inspections.models import Barrier, Conflict, Defect
from operations.imports import jobs, loading, undoing
from operations.imports.forms import OptionsForm
from operations.imports.models import Job, Run
from priorities import repairs
from tests import site
from zoning.models import Building, Layer, Zone

HEAD = "id,barrier,station_m,code,width_mm,centre_height_m,safety_hazard,note\n"
SPRING = HEAD + "".join(f"{n},W1,{n}0,A115,50,2,,\n" for n in range(1, 5))


def undo():
    run = undoing.latest()
    expected = undoing.preview(run)
    assert undoing.undo(run) == expected
    return expected


def defects(*names):
    return list(Defect.objects.order_by("reference").values_list(*names))


def zones(*pairs):
    return site.geojson(*((site.box(*box), {"zone_class": use}) for box, use in pairs))


def test_new_defects_go_unless_someone_has_worked_on_them(wall, source):
    loading.load("defects", source("d.csv", SPRING))
    services.save_defect(Defect.objects.get(reference="2"), {"safety_hazard": True})
    repairs.decide(Defect.objects.get(reference="3"), {"state": "ordered"})
    services.save_barrier(wall, {"geometry": site.line((400, 0), (0, 0))})
    result = undo()
    assert result.left == [
        ("2", "changed since: Safety hazard"),
        ("3", "an engineer has decided on it"),
    ]
    assert (result.removed, defects("reference")) == (2, [("2",), ("3",)])
    assert undoing.latest() is None
    with pytest.raises(InputError, match="has been reversed"):
        loading.load("defects", source("d.csv", SPRING))
    services.save_barrier(wall, {"geometry": site.line((0, 0), (400, 0))})
    assert loading.load("defects", source("d.csv", SPRING)).created == 2


def test_a_new_wall_that_is_assigned_stays(user, source):
    walls = [(site.line((0, y), (400, y)), {"id": f"W{y}", **site.WALL}) for y in (0, 900)]
    loading.load("barriers", source("walls.geojson", site.geojson(*walls)))
    Barrier.objects.get(reference="W0").assignments.create(
        kind="main", inspector=user("inspector"), due_on="2040-01-01"
    )
    assert undo().left == [("W0", "it is assigned to an inspector")]
    assert Barrier.objects.get().assignments.count() == 1


def test_changes_are_restored_field_by_field_and_one_import_after_another(wall, source):
    loading.load("defects", source("d.csv", SPRING))
    services.save_defect(Defect.objects.get(reference="4"), {"width_mm": 70.0})
    loading.load("defects", source("d.csv", SPRING.replace("50,2,,", "60,2,,new")))
    services.save_defect(Defect.objects.get(reference="1"), {"width_mm": 900.0})
    assert undo().left == [("1", "changed since: Diameter (mm)")]
    assert defects("width_mm", "note") == [(900, ""), (50, ""), (50, ""), (70, "")]
    assert not Conflict.objects.exists()
    assert undo().removed == 2


@pytest.mark.parametrize("is_edited", [False, True])
def test_imports_can_be_taken_back_oldest_first(wall, source, is_edited):
    loading.load("defects", source("spring.csv", SPRING))
    first = undoing.latest()
    if is_edited:
        services.save_defect(Defect.objects.get(reference="1"), {"safety_hazard": True})
    loading.load("defects", source("autumn.csv", SPRING.replace("50,2,,", "60,2,,")))
    assert len(undoing.undo(first).left) == 4
    undo()
    assert defects("width_mm", "safety_hazard") == [(50, True)] * is_edited


def test_an_undo_ends_no_hazard_that_was_confirmed_since(wall, source, tablet):
    loading.load("defects", source("d.csv", SPRING))
    loading.load("defects", source("d.csv", SPRING.replace("2,,", "2,yes,")))
    uuid, seen = Defect.objects.get(reference="1").uuid, {"repaired_on": None}
    tablet.deliver("defect", uuid, values=seen, before=seen, finding="confirmed")
    assert undo().left == [("1", "it has been inspected since")]
    assert defects("safety_hazard") == [(True,), (False,), (False,), (False,)]


def test_walls_get_their_lines_back_and_one_with_defects_stays(wall, source):
    defect = site.defect(wall, station_m=50)
    reverse, other = site.line((400, 0), (0, 0)), site.line((0, 900), (400, 900))
    features = [(reverse, {"id": "W1"}), (other, {"id": "W2"}), (other, {"id": "W3"})]
    loading.load("barriers", source("w.geojson", site.geojson(*features)))
    site.defect(Barrier.objects.get(reference="W3"), "270")
    assert undo().left == [("W3", "it has defects")]
    defect.refresh_from_db()
    assert (defect.station_m, defect.barrier.road_side) == (pytest.approx(50, abs=0.01), "right")
    assert [each.reference for each in Barrier.objects.all()] == ["W1", "W3"]


def test_a_layer_comes_back_with_its_ranks(wall, source):
    area, defect = (0, 0, 400, 200), site.defect(wall)
    loading.load("zones", source("z.geojson", zones((area, "residential"))))
    before = site.assessed(defect).impact
    loading.load("zones", source("z.geojson", zones((area, "industrial"))))
    assert site.assessed(defect).impact == 0
    assert (undo().restored, site.assessed(defect).impact) == (1, before)
    undo()
    assert (site.assessed(defect).status, Layer.objects.count()) == ("no_zoning", 0)


def test_a_new_plan_over_an_old_one_is_pointed_out_and_can_replace_it(wall, source):
    loading.load("zones", source("2020.geojson", zones(((0, 0, 400, 200), "residential"))))
    beside = source("east.geojson", zones(((399.9, 0, 800, 200), "mixed")))
    loading.load("zones", beside)
    assert not beside.overlaps

    new = zones(((0, 0, 390, 200), "commercial"))
    loading.load("zones", read := source("2026.geojson", new), dry_run=True)
    assert read.overlaps == {"2020": 1}
    assert 'layer "2020"' in str(read.notes)
    loading.load("zones", source("2026.geojson", new, overlaps={"2020": "replace"}))
    assert [each.name for each in Layer.objects.all()] == ["2026", "east"]
    undo()
    assert {(z.layer.name, z.zone_class_id) for z in Zone.objects.all()} == {
        ("2020", "residential"),
        ("east", "mixed"),
    }
    assert [undo().removed for _ in range(2)] == [1, 1]


def test_a_class_given_by_hand_outlives_an_import_and_an_undo(wall, source, logged_in):
    plan = zones(((0, 0, 200, 200), "mixed"), ((200, 0, 400, 200), "mixed"))
    loading.load("zones", source("z.geojson", plan))

    def classify(use, zone):
        form = {"action": f"classify_{use}", "_selected_action": [zone.pk]}
        assert logged_in("admin").post("/admin/zoning/zone/", form).status_code == 302

    def classes():
        return list(Zone.objects.order_by("west").values_list("zone_class", flat=True))

    classify("sensitive", Zone.objects.order_by("west")[0])
    loading.load("zones", read := source("z.geojson", plan))
    assert classes() == ["sensitive", "mixed"]
    assert "by hand are kept for 1" in str(read.notes)
    classify("open", Zone.objects.order_by("west")[1])
    assert len(undo().left) == 1
    assert classes() == ["sensitive", "open"]


def test_buildings_that_were_taken_from_another_layer_return(wall, source):
    house = site.geojson((site.box(10, 10, 20, 20), {"id": "H"}))
    for name in ("a.geojson", "b.geojson"):
        loading.load("buildings", source(name, house))
    undo()
    assert [each.layer.name for each in Building.objects.all()] == ["a"]


class Pages:
    def __init__(self, client):
        self.client = client

    def upload(self, kind, name, content):
        file = SimpleUploadedFile(name, content.encode())
        self.response = self.client.post("/import/", {"kind": kind, "files": file})
        return self.text() if self.response.status_code == 302 else None

    def text(self):
        while jobs.run_next():
            pass
        self.job = Job.objects.first()
        return self.client.get(self.job.get_absolute_url()).text

    def press(self, action, **changes):
        shown = {each.name: each.value() for each in OptionsForm(None, self.job) if each.value()}
        self.client.post(self.job.get_absolute_url(), shown | changes | {"action": action})
        return self.text()


def test_an_engineer_previews_imports_and_takes_back_defects_only(wall, source, logged_in):
    site.zone(bounds=(0, 0, 30, 200))
    loading.load("defects", source("d.csv", SPRING))
    pages = Pages(logged_in("authority"))
    assert pages.upload("zones", "z.geojson", zones(((0, 0, 9, 9), "mixed"))) is None

    rows = "1,W1,10,A115,80,2,,<b>\n5,W1,60,A115,,2,,\n6,W1,390,A115,50,2,,\n"
    text = pages.upload("defects", "d.csv", HEAD + rows)
    for shown in ("Diameter (mm): 50 → <strong>80", "&lt;b&gt;", "width is missing", "no zone or"):
        assert shown in text
    assert "<td>A115 Hole in a panel</td>" in text

    services.save_defect(Defect.objects.get(reference="1"), {"width_mm": 900.0})
    assert "has changed since you looked" in pages.press("import")
    assert Defect.objects.count() == 4
    assert "Conflicts: 1." in pages.press("import")

    address = Run.objects.first().get_absolute_url()
    assert "removes 2 and restores 1" in pages.client.get(address).text
    pages.client.post(address)
    assert undoing.undo_next()
    assert "has been taken back" in pages.client.get(address).text
    assert Defect.objects.count() == 4


def test_the_page_asks_about_used_ids_and_about_overlaps(wall, source, logged_in):
    loading.load("defects", source("d.csv", SPRING))
    pages = Pages(logged_in("admin"))
    assert "in use for something else" in pages.upload(
        "defects", "e.csv", HEAD + "1,W1,300,270,,,,"
    )
    pages.press("check", id_prefix="Dec/")
    pages.press("import")
    assert Defect.objects.filter(reference="Dec/1").exists()

    site.zone()
    assert "Say what happens" in pages.upload("zones", "z.geojson", zones(((0, 0, 99, 99), "open")))
    pages.press("import")
    assert pages.job.status == "checked"
    pages.press("check", **{"overlap.0": "replace"})
    pages.press("import")
    assert [each.zone_class_id for each in Zone.objects.all()] == ["open"]
