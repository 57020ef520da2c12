"""What the app reads. It writes through /api/v1/records/."""

from typing import Any
from uuid import UUID

import numpy as np
import shapely
from django.db.models import Prefetch
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404
from django.utils import timezone
from rest_framework import permissions, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from catalog import entries, remains
from catalog import serializers as catalog
from catalog.models import Component, DamageCode, DamageType
from core import plausibility
from inspections.layout import Layout
from inspections.models import Barrier, Defect, Finding, Inspection, Receipt
from inspections.models.fields import plain
from inspections.sync import records
from inspections.tablet import identity

_OVERVIEW_DEGREES = 3e-5
_INSPECTIONS = 5
_RECEIPTS = 500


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
        rows = Barrier.objects.values_list("uuid", "reference", "name", "road", "geometry")
        return Response(
            {"barriers": [_label(*row, line.simplify(_OVERVIEW_DEGREES)) for *row, line in rows]}
        )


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
        return Response(
            {
                **_label(uuid, barrier.reference, barrier.name, barrier.road, barrier.geometry),
                "length_m": layout.length_m,
                "material": barrier.material_id,
                "values": plain(barrier, records.BarrierValues.Meta.fields),
                "usual": {
                    name: getattr(layout, name) for name in ("height_m", "field_m", "panel_m")
                },
                "inspections": [_inspection(each) for each in inspections],
                "defects": [
                    _defect(each)
                    for each in defects.prefetch_related("photos", "merged__photos", findings)
                ],
            }
        )


def _label(*row: Any) -> dict[str, Any]:
    *texts, line = row
    points = np.round(shapely.get_coordinates(line), 7).tolist()
    return dict(zip(("uuid", "id", "name", "road", "line"), (*texts, points), strict=True))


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
        "photos": [
            photo.uuid for each in (defect, *defect.merged.all()) for photo in each.photos.all()
        ],
        "findings": {
            str(each.inspection.uuid): {"date": each.inspection.date, "result": each.result}
            for each in defect.findings.all()
        },
    }
