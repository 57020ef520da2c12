"""What a contractor needs for one barrier. It names no prices."""

from uuid import UUID

import shapely
from django.db.models import QuerySet
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from core.labels import field_label
from desk.reports import site_map, wording
from exchange.documents import Column, Document, Facts, Heading, Picture, Pictures, Table, Text
from inspections import elevation
from inspections.display import shown_value
from inspections.layout import Layout
from inspections.models import Defect, Inspection, Photo
from inspections.models.fields import assign
from plans import backdrops
from plans.models import Plan, PlanItem
from roads.chainage import Chainage


def build(plan: Plan, items: QuerySet[PlanItem]) -> Document:
    """`items` are the plan's on one barrier."""
    planned = sorted(
        ((each, each.as_planned()) for each in items), key=lambda pair: pair[1].station_m
    )
    first = planned[0][0]
    barrier = backdrops.barrier_of(plan, first.barrier)
    backdrop = backdrops.of(plan, list(items), first.barrier)
    document = Document(_("Work order: %(barrier)s") % {"barrier": barrier or first.barrier})
    if plan.withdrawn_at:
        document.add(Text(wording.withdrawal(plan)))
    elif not plan.is_approved:
        document.add(Text(_("Draft: the plan has not been approved.")))
    facts = [
        (_("Repair plan"), plan.name),
        (_("First repair at"), f"{first.lat:.6f}, {first.lon:.6f}"),
    ]
    along = Chainage(backdrop.chainage)
    if barrier:
        barrier.chainage = backdrop.chainage
        materials = [barrier.at(defect.station_m).material for _item, defect in planned]
        facts += [
            (_("Road"), barrier.road_place()),
            (_("Structure number"), barrier.structure_number),
            (
                _("Material"),
                ", ".join(dict.fromkeys(str(each or _("unknown")) for each in materials))
                if any(materials)
                else "",
            ),
        ]
    facts += _advice(backdrop.advice)
    document.add(Facts([(name, value) for name, value in facts if value]))
    marks = [site_map.Mark(shapely.Point(each.lon, each.lat), each.priority) for each in items]
    document.add(site_map.figure(marks, backdrop=backdrop.shapes))

    columns = [
        Column(_("Defect"), 1.2),
        Column(_("Place"), 1.7),
        Column(_("Side"), 1.6),
        Column(_("Damage"), 3.5),
        Column(_("Size (mm)"), 1.5),
        Column(_("Done on, by"), 1.8),
    ]
    rows = [
        [
            defect.reference,
            _place(defect, item.address, along),
            defect.get_side_display(),
            f"{wording.damage(defect)}\n{defect.note}".strip(),
            wording.size(defect),
            "",
        ]
        for item, defect in planned
    ]
    document.add(Heading(_("Repairs")), Table(columns, rows))
    if barrier:
        layout = Layout.of(barrier)
        strips = elevation.strips(layout, [defect for _item, defect in planned])
        document.add(Heading(_("Elevation")), *strips, wording.layout_note(layout))
    if pictures := [_picture(UUID(uuid), name) for uuid, name in backdrop.photos]:
        document.add(Heading(_("Photos")), Pictures(pictures))
    return document


def _place(defect: Defect, address: str, along: Chainage) -> str:
    station_m = defect.station_m
    lines = (along.km_label(station_m), wording.place(defect, address), along.section_at(station_m))
    return "\n".join(map(str, filter(None, lines)))


def _advice(advice: list[dict[str, str]]) -> list[tuple[str, str]]:
    """Each different answer, with the day of the latest inspection that gave it."""
    inspections = [assign(Inspection(), each) for each in advice]
    facts = []
    for field in (
        each for each in Inspection._meta.fields if each.name in Inspection.ADVICE_FIELDS
    ):
        days: dict[str, str] = {}
        for each in inspections:
            if getattr(each, field.name):
                days.setdefault(
                    shown_value(each, field), date_format(each.date, "SHORT_DATE_FORMAT")
                )
        facts.append(
            (field_label(field), "\n".join(f"{text} ({day})" for text, day in days.items()))
        )
    return facts


def _picture(uuid: UUID, name: str) -> Picture:
    photo = Photo(uuid=uuid)
    if photo.path.exists():
        return Picture(name, photo.path, photo.get_absolute_url())
    return Picture(wording.remarked(name, _("the photo is not there")), None, "")
