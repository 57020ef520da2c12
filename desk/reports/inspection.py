"""The inspection report of MARCOCCI's procedure (V 316, §2.2)."""

from collections import Counter
from collections.abc import Sequence

from django.db.models import Count, Min, Q, Sum
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from core.limits import shown
from desk.reports import wording
from desk.templatetags.results import radius
from exchange.documents import (
    Block,
    Column,
    Document,
    Facts,
    Heading,
    Picture,
    Pictures,
    Table,
    Text,
)
from inspections import conflicts, elevation
from inspections.display import shown_materials
from inspections.layout import Layout
from inspections.models import Barrier, Defect, Face, Finding, Inspection, Photo
from priorities.models import Assessment
from priorities.reasons import figure

Seen = list[tuple[Defect, str]]


def build(inspection: Inspection) -> Document:
    barrier, seen = inspection.barrier, _seen(inspection)
    present = [defect for defect, result in seen if result != Finding.Result.GONE]
    stretches, layout = list(inspection.stretches.all()), Layout.of(barrier)
    document = Document(_("Inspection report: %(barrier)s") % {"barrier": barrier})
    if not inspection.is_finished:
        document.add(Text(_("This inspection is not finished. More findings may follow.")))
    document.add(_facts(inspection), Heading(_("Summary")))
    document.add(Text(inspection.summary or _("The inspector wrote no summary.")))
    document.add(_tally(inspection, seen), *_advice(inspection))
    document.add(Heading(_("The wall today")), _overall(barrier))
    if present:
        document.add(Heading(_("Defects by code")), _counts(present))
    if present or stretches:
        document.add(Heading(_("Elevation")), *elevation.strips(layout, present, stretches))
        document.add(
            wording.layout_note(layout), Text(_("Parts without entries are left out."), True)
        )
    if seen:
        document.add(Heading(_("Defects")), _list(seen))
    if stretches:
        columns = [Column(_("Station")), Column(_("Code")), Column(_("Side")), Column(_("Note"))]
        rows = [
            [
                f"{shown(each.start_m)}–{shown(each.end_m)} m",
                f"{each.code} {each.get_code_display()}",
                each.get_side_display(),
                each.note,
            ]
            for each in stretches
        ]
        document.add(Heading(_("Stretches")), Table(columns, rows))
    if pictures := _pictures(inspection):
        document.add(Heading(_("Photos")), Pictures(pictures))
    document.add(wording.caveat())
    return document


def _seen(inspection: Inspection) -> Seen:
    """Defects as this inspection found them. Those entered through the API have no finding."""
    findings = inspection.findings.prefetch_related(
        "defect__barrier", "defect__damage_code__component"
    )
    seen = [(each.as_found(), each.result) for each in findings]
    others = inspection.defects.exclude(findings__inspection=inspection)
    seen += [(defect, Finding.Result.NEW) for defect in others]
    return sorted(seen, key=lambda each: (each[0].station_m, each[0].pk))


def _facts(inspection: Inspection) -> Facts:
    barrier, inspector = inspection.barrier, inspection.inspector
    height = f"{shown(barrier.height_m)} m" if barrier.height_m else _("unknown")
    materials = [(each.wall.material_id, each.end_m - each.start_m) for each in barrier.parts()]
    pairs = [
        (_("Date"), date_format(inspection.date)),
        (_("Kind"), inspection.get_kind_display()),
        (_("Side"), inspection.get_side_display()),
        (_("Inspector"), (inspector.get_full_name() or inspector.username) if inspector else ""),
        (_("Road"), barrier.road_place()),
        (_("Material"), shown_materials(materials)),
        (_("Length"), f"{barrier.length_m:.0f} m"),
        (_("Wall height"), wording.assumed(height, barrier.height_assumed)),
    ]
    return Facts([(name, value) for name, value in pairs if value])


def _advice(inspection: Inspection) -> list[Block]:
    needs = [
        (_("Traffic control"), inspection.get_traffic_control_display()),
        (_("Access equipment"), inspection.get_access_equipment_display()),
    ]
    blocks: list[Block] = [Text(inspection.recommendation)] if inspection.recommendation else []
    if stated := [(name, value) for name, value in needs if value]:
        blocks.append(Facts(stated))
    return [Heading(_("Recommendation")), *blocks] if blocks else []


def _tally(inspection: Inspection, seen: Seen) -> Facts:
    counts = Counter(result for _defect, result in seen)
    known = inspection.barrier.defects.exclude(found_on__gt=inspection.date)
    unchecked = known.exclude(repaired_on__lte=inspection.date).exclude(
        pk__in=[defect.pk for defect, _result in seen]
    )
    pairs = [(str(label), str(counts[result])) for result, label in Finding.Result.choices]
    return Facts([*pairs, (_("Known, but not checked"), str(unchecked.count()))])


def _overall(barrier: Barrier) -> Facts:
    found = (
        Assessment.objects.outstanding()
        .filter(defect__barrier=barrier)
        .aggregate(
            worst=Min("priority"), impact=Sum("impact"), open=Count("pk"), ranked=Count("priority")
        )
    )
    pairs = [
        (_("Worst priority"), wording.priority(found["worst"])),
        (_("Total impact (person-dB)"), figure(found["impact"] or 0)),
        (_("Open defects"), str(found["open"])),
    ]
    if unranked := found["open"] - found["ranked"]:
        pairs.append((_("Of these, without a priority yet"), str(unranked)))
    return Facts(pairs)


def _counts(defects: Sequence[Defect]) -> Table:
    counts = Counter((defect.damage_code, defect.side) for defect in defects)
    sides = {Face.FRONT.value: _("Front"), Face.BACK.value: _("Back")}
    if any(not defect.side for defect in defects):
        sides[""] = _("Not stated")
    rows = [
        [str(code), code.component.name, *(str(counts[code, side]) for side in sides)]
        for code in sorted({code for code, _side in counts}, key=lambda code: code.code)
    ]
    numbers = [Column(name, is_number=True) for name in sides.values()]
    return Table([Column(_("Code"), 4), Column(_("Component"), 2), *numbers], rows)


def _list(seen: Seen) -> Table:
    defects = [defect for defect, _result in seen]
    results = Assessment.objects.filter(defect__in=defects).only("priority", "radius_m").in_bulk()
    disputed = conflicts.undecided_keys(Defect)
    sides = {Face.FRONT.value: _("Front"), Face.BACK.value: _("Back")}
    columns = [
        Column(_("Defect"), 1.2),
        Column(_("Place"), 1.3),
        Column(_("Side"), 1.1),
        Column(_("Damage"), 3),
        Column(_("Size (mm)"), 1.3),
        Column(_("Finding"), 1.3),
        Column(_("Radius"), is_number=True),
        Column(_("Priority"), is_number=True),
    ]
    rows = []
    for defect, result in seen:
        now = results.get(defect.pk, Assessment())
        finding = wording.remarked(
            str(Finding.Result(result).label), _("awaits a decision"), defect.pk in disputed
        )
        rows.append(
            [
                wording.link(defect),
                _place(defect),
                sides.get(defect.side, ""),
                f"{wording.damage(defect)}\n{defect.note}".strip(),
                wording.size(defect),
                finding,
                radius(now.radius_m),
                str(now.priority or "–"),
            ]
        )
    return Table(columns, rows)  # type: ignore[arg-type]


def _place(defect: Defect) -> str:
    return f"{wording.place(defect)}\n{defect.barrier.along.km_label(defect.station_m)}".strip()


def _pictures(inspection: Inspection) -> list[Picture]:
    own = Q(inspection=inspection) | Q(inspection=None, defect__inspection=inspection)
    photos = Photo.objects.filter(own).select_related("defect").order_by("defect__station_m", "pk")
    return wording.pictures(photos)
