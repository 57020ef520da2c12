"""What the administrator and the engineer do, through the pages and the API."""

from django.core.files.uploadedfile import SimpleUploadedFile
from shapely import Point

from inspections.models import Barrier, Conflict, Defect
from operations.imports import jobs
from operations.imports.forms import OptionsForm
from operations.imports.models import Job, Mapping
from plans import computing
from plans.models import Plan
from priorities import feed
from priorities.queue import batches, sureness
from tests.release.making import site
from tests.release.making.people import PAST, client
from zoning.models import Room


def fill_register():
    _import("barriers", "walls.geojson", site.lines(site.WALLS))
    _import("zones", "Invented zones.geojson", site.boxes(site.ZONES))
    _import("buildings", "Invented buildings.geojson", site.boxes(site.BUILDINGS))
    _import("defects", "defects.csv", site.DEFECTS)
    job = _upload("defects", "spring.csv", site.CONTRACTORS_LIST.format(prefix="C", station_m=45))
    columns = {"column.id": "Laufnummer", "column.barrier": "Objekt", "column.station_m": "Meter"}
    _go_on(job, {**columns, "save_as": "Contractor's list"})
    _finish(job)

    _page("ada", "/admin/catalog/material/wood/change/", {"thickness_mm": 47})
    limits = {"day_limit_db": 64, "night_limit_db": 54, "weight": 0.4}
    _page("ada", "/admin/zoning/zoneclass/mixed/change/", limits)
    Room.objects.create(
        geometry=Point(site.degrees(30, 25)), name="Bedroom", floor_area_m2=14, window_m2=1.2
    )

    wall = Barrier.objects.get(reference="W2")
    _api("patch", f"barriers/{wall.uuid}/", {"name": "Dorfstraße", "height_assumed": True})
    visit = {"barrier": "W1", "date": "2025-03-10", "kind": "main", "summary": "Invented. Dry."}
    inspection = _api("post", "inspections/", visit)
    _edit("D01", inspection=inspection["uuid"], found_on="2025-03-10")
    _api("delete", f"defects/{_uuid('D12')}/", user="ada")
    photo = {"defect": _uuid("D01"), "file": SimpleUploadedFile("a.jpg", site.picture("red"))}
    _api("post", "photos/", photo, format="multipart")
    measurement = {
        "si_damaged_db": [round(23 - 1.2 * band + 0.5 * (band % 3), 1) for band in range(18)],
        "si_intact_db": [round(24 + 1.1 * band, 1) for band in range(18)],
        "measured_on": "2025-03-12",
        "note": "Invented values",
    }
    _api("put", f"measurements/{_uuid('D02')}/", measurement)

    for reference, decision in (("D07", "taken"), ("D08", "kept"), ("D10", None)):
        _edit(reference, note="Changed at the desk")
        _edit(reference, note="Changed in the field", version=1, status=409, user="ina")
        if decision:
            key = Conflict.objects.latest("pk").pk
            _page("eva", f"/conflicts/{key}/", {"decision": Conflict.Decision(decision)})


def decide_and_plan():
    _api("patch", "rates/A114/", {"amount": "312.50", "unit": "m2"})
    _api("patch", "planning-settings/", {"setup_cost": "850.00", "inspection_years": 2})
    decisions = {
        "D03": {"cost": "1250.05"},
        "D05": {"state": "dismissed", "reason": "A false report", "exists_on_site": False},
        "D06": {"priority": 2, "priority_reason": "Faces the school"},
        "D08": {"state": "ordered"},
        "D09": {"state": "repaired", "repaired_on": "2025-04-02"},
    }
    for reference, values in decisions.items():
        _api("patch", f"repairs/{_uuid(reference)}/", values)

    left_out = ["D02", "D07", "D10", "T01", "T02", "T03", "T04"]
    approved = _plan("Spring", "9000.00", pinned_in=["D06"], pinned_out=left_out)
    _compute()
    _api("post", f"plans/{approved}/approve/")
    for reference, state in (("D01", "ordered"), ("D03", "repaired"), ("D03", "verified")):
        _api("patch", f"repairs/{_uuid(reference)}/", {"state": state})
    _plan("A draft", "4000.00")
    _plan("Too little money", "1.00", pinned_in=["D07"])
    _compute()


def leave_work_waiting():
    """An import and a plan whose worker died, and an upload that awaits its user."""
    _compute()
    mapping = Mapping.objects.get().pk
    for name, prefix, station_m in (("unconfirmed.csv", "U", 72), ("waiting.csv", "WAITING", 148)):
        content = site.CONTRACTORS_LIST.format(prefix=prefix, station_m=station_m)
        job = _upload("defects", name, content, mapping=mapping)
    _go_on(job, {"action": "import"})
    assert Job.objects.filter(status="importing").update(claimed_at=PAST) == 1

    _plan("Still computing", "20000.00", pinned_in=["D07"], pinned_out=["D10"])
    assert Plan.objects.filter(status="computing").update(claimed_until=PAST) == 1
    _edit("D02", note="Its result is stale")


def leave_area_stale():
    """A change that neither the feed has numbered nor a worker has seen. It alters no value."""
    Barrier.objects.get(reference="W3").save()


def _api(method, path, values=None, user="eva", status=None, **options):
    response = getattr(client(user), method)(f"/api/v1/{path}", values, **options)
    is_expected = response.status_code == status if status else response.status_code < 300
    assert is_expected, (path, response.content)
    return response.data


def _page(user, path, form):
    response = client(user).post(path, form, format="multipart")
    assert response.status_code == 302, (path, response.content)


def _uuid(reference):
    return str(Defect.objects.get(reference=reference).uuid)


def _edit(reference, user="eva", status=None, **changes):
    path = f"defects/{_uuid(reference)}/"
    stored = _api("get", path)
    for name in ("uuid", "updated_at", "warnings", "lat", "lon"):
        del stored[name]
    _api("put", path, stored | changes, user, status)


def _plan(name, budget, **pins):
    uuids = {kind: [_uuid(each) for each in references] for kind, references in pins.items()}
    return _api("post", "plans/", {"name": name, "budget": budget, **uuids})["uuid"]


def _compute():
    list(batches.assess_all())
    while sureness.check_next() or computing.compute_next():
        pass
    feed.number_changes()


def _upload(kind, name, content, **fields):
    file = SimpleUploadedFile(name, content.encode())
    _page("ada", "/import/", {"kind": kind, "files": file, **fields})
    jobs.run_next()
    return Job.objects.latest("pk")


def _go_on(job, changes):
    job.refresh_from_db()
    shown = {field.name: field.value() for field in OptionsForm(None, job) if field.value()}
    _page("ada", job.get_absolute_url(), shown | changes)


def _finish(job):
    jobs.run_next()
    _go_on(job, {"action": "import"})
    jobs.run_next()
    job.refresh_from_db()
    assert job.status == "done", job.report


def _import(kind, name, content):
    _finish(_upload(kind, name, content))
