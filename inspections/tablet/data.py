"""What the app reads. It writes through /api/v1/records/."""

from datetime import date
from operator import itemgetter
from typing import Any
from uuid import UUID

import numpy as np
import shapely
from django.db.models import Prefetch
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework import permissions, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response
from shapely.geometry.base import BaseGeometry

from catalog import entries, remains
from catalog import serializers as catalog
from catalog.models import Component, DamageCode, DamageType, Material
from core import plausibility
from core.spatial.boxes import Box
from inspections.layout import Layout
from inspections.models import Assignment, Barrier, Defect, Finding, Inspection, Photo, Receipt
from inspections.models.assignment import COUNTING_KINDS
from inspections.models.fields import plain
from inspections.sync import records
from inspections.tablet import identity
from roads.models import Road

_OVERVIEW_DEGREES = 3e-5
_LABEL_FIELDS = ("uuid", "reference", "name", "road_name", "chainage", "geometry")
_INSPECTIONS = 5
_RECEIPTS = 500
_ROADS_WITHIN_M = 300
_MOST_ROADS = 3000


class _MayRecord(permissions.BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        return identity.describe(request.user) is not None


class _TabletView(views.APIView):
    permission_classes = [_MayRecord]
    schema = None


class SessionView(_TabletView):
    def get(self, request: Request) -> Response:
        codes = DamageCode.objects.select_related("component")
        types = DamageType.objects.prefetch_related("materials")
        response = Response(
            {
                "user": identity.describe(request.user),
                "now": timezone.now(),
                "remains": {name: each._asdict() for name, each in remains.INSIDE.items()},
                "usual_inside": {
                    code: remains.usual_inside(code)._asdict()
                    for code in entries.FILL_KPA_S_M2 | entries.BACK_COVER_KG_M2
                },
                "surface_codes": sorted(entries.SURFACE_CODES),
                "usual_ranges": plausibility.USUAL,
                "csrf": get_token(request._request),
                "components": list(Component.objects.values("key", "name_de", "name_en")),
                "materials": list(Material.objects.values("key", "name_de", "name_en")),
                "codes": catalog.DamageCodeSerializer(codes, many=True).data,
                "types": catalog.DamageTypeSerializer(types, many=True).data,
            }
        )
        identity.remember(response, request.user)
        return response


class ReceiptsView(_TabletView):
    """Names the records without a receipt. If they had one, a restore has lost them."""

    def post(self, request: Request) -> Response:
        field = serializers.ListField(child=serializers.UUIDField(), max_length=_RECEIPTS)
        asked = set(field.run_validation(request.data))
        known = Receipt.objects.filter(record__in=asked).values_list("record", flat=True)
        return Response({"lost": sorted(asked - set(known))})


class BarriersView(_TabletView):
    def get(self, request: Request) -> Response:
        barriers = Barrier.objects.only(*_LABEL_FIELDS)
        return Response({"barriers": [_overview(each) for each in barriers]})


class AssignmentsView(_TabletView):
    """The inspections that the user has yet to do, the earliest first."""

    def get(self, request: Request) -> Response:
        own = Assignment.objects.open().filter(inspector=request.user.pk)
        assignments = [
            {
                **plain(each, ("uuid", "kind", "due_on", "assigned_on", "note")),
                "counting_kinds": COUNTING_KINDS[each.kind],
                "finished_before": [earlier.uuid for earlier in each.finished_before.all()],
                "barrier": _overview(each.barrier),
            }
            for each in own.select_related("barrier").prefetch_related("finished_before")
        ]
        return Response({"user": request.user.pk, "assignments": assignments})


class RoadsView(_TabletView):
    """The roads in a map's view."""

    def get(self, request: Request) -> Response:
        try:
            box = Box.parse(request.query_params.get("bbox", ""))
        except ValueError:
            message = _("Give four numbers: west,south,east,north.")
            raise serializers.ValidationError({"bbox": [message]}) from None
        return Response({"roads": _roads_in(shapely.box(*box))})


class WallView(_TabletView):
    """One barrier with its open defects and the user's latest inspections of it."""

    def get(self, request: Request, uuid: UUID) -> Response:
        barrier = get_object_or_404(Barrier, uuid=uuid)
        layout = Layout.of(barrier)
        own = barrier.inspections.filter(inspector=request.user.pk)
        inspections = list(own.prefetch_related("stretches")[:_INSPECTIONS])
        # A defect marked as gone stays visible in that inspection, so that this can be undone.
        gone = Finding.objects.filter(inspection__in=inspections).values("defect")
        defects = barrier.defects.filter(repaired_on=None) | barrier.defects.filter(pk__in=gone)
        defects = defects.filter(merged_into=None)
        findings = Prefetch("findings", Finding.objects.select_related("inspection"))
        photos = Photo.objects.select_related("inspection")
        defects = defects.prefetch_related(
            Prefetch("photos", photos), Prefetch("merged__photos", photos), findings
        )
        return Response(
            {
                **_label(barrier),
                "length_m": layout.length_m,
                "material": barrier.material_id,
                "values": plain(barrier, records.BarrierValues.Meta.fields),
                "usual": {
                    name: getattr(layout, name) for name in ("height_m", "field_m", "panel_m")
                },
                "roads": _roads_in(_surroundings(barrier)),
                "inspections": [_inspection(each) for each in inspections],
                "defects": [_defect(each) for each in defects],
                # The day of each photo that has arrived.
                "photos": {
                    str(photo.uuid): _day_of(photo)
                    for each in defects
                    for photo in _photos_of(each)
                    if photo.digest
                },
            }
        )


def _label(barrier: Barrier) -> dict[str, Any]:
    return {
        "uuid": barrier.uuid,
        "id": barrier.reference,
        "name": barrier.name,
        "road": barrier.road_name,
        "chainage": {name: value for name, value in barrier.chainage.items() if name != "traffic"},
        "line": _points(barrier.geometry),
    }


def _overview(barrier: Barrier) -> dict[str, Any]:
    """Enough for a list and a map of thousands: a coarse line, and the outermost kilometres."""
    label = _label(barrier) | {"line": _points(barrier.geometry.simplify(_OVERVIEW_DEGREES))}
    label["chainage"].pop("sections", None)
    if points := label["chainage"].get("km"):
        label["chainage"]["km"] = sorted(pick(points, key=itemgetter(1)) for pick in (min, max))
    return label


def _surroundings(barrier: Barrier) -> Any:
    """A band along the wall, since the box of a long one can hold a whole town."""
    degrees = barrier.box.padded(_ROADS_WITHIN_M).east - barrier.east
    return barrier.geometry.simplify(degrees / 10).buffer(degrees, quad_segs=2)


def _roads_in(area: BaseGeometry) -> list[dict[str, Any]]:
    return [
        {"label": road.label, "line": _points(piece.simplify(_OVERVIEW_DEGREES / 3))}
        for road in Road.objects.overlapping(Box(*area.bounds))[:_MOST_ROADS]
        for piece in shapely.get_parts(road.geometry.intersection(area))
        if piece.length
    ]


def _points(line: BaseGeometry) -> Any:
    return np.round(shapely.get_coordinates(line), 7).tolist()


def _photos_of(defect: Defect) -> list[Photo]:
    return [photo for each in (defect, *defect.merged.all()) for photo in each.photos.all()]


def _day_of(photo: Photo) -> date | None:
    if photo.taken_at:
        return timezone.localdate(photo.taken_at)
    return photo.inspection.date if photo.inspection else None


def _inspection(inspection: Inspection) -> dict[str, Any]:
    return {
        "uuid": inspection.uuid,
        "values": plain(inspection, records.InspectionValues.Meta.fields),
        "stretches": [
            {"uuid": each.uuid, "values": plain(each, records.StretchValues.Meta.fields)}
            for each in inspection.stretches.all()
        ],
    }


def _defect(defect: Defect) -> dict[str, Any]:
    return {
        "uuid": defect.uuid,
        "id": defect.reference,
        "values": plain(defect, records.DefectValues.Meta.fields),
        "photos": [photo.uuid for photo in _photos_of(defect)],
        "findings": {
            str(each.inspection.uuid): {"date": each.inspection.date, "result": each.result}
            for each in defect.findings.all()
        },
    }
