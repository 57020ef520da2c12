from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, renderers, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from core.serializers import NoUnknownFields
from core.spatial.boxes import Box
from exchange.formats import gis_writing
from inspections.models import Barrier
from priorities.models import Assessment
from publishing.exporting.tables import Flat
from publishing.ogc.collections import COLLECTIONS, Collection

GEOJSON = "application/geo+json"
_SCHEMA = "application/schema+json"
_OGC = "http://www.opengis.net"
_CRS84 = f"{_OGC}/def/crs/OGC/1.3/CRS84"
_MOST = 10_000
_JSON_TYPES = {int: "integer", float: "number", bool: "boolean", str: "string"}


class GeoJSONRenderer(renderers.JSONRenderer):
    media_type = GEOJSON


class _View(views.APIView):
    queryset = Assessment.objects.none()

    def link(self, rel: str, path: str, media_type: str = "application/json") -> dict[str, str]:
        href = self.request.build_absolute_uri(path if "://" in path else f"/ogc/{path}")
        return {"rel": rel, "type": media_type, "href": href}

    def collection(self) -> Collection:
        if self.kwargs["name"] not in COLLECTIONS:
            raise exceptions.NotFound
        return COLLECTIONS[self.kwargs["name"]]

    def described(self, name: str) -> dict[str, Any]:
        path, extent = f"collections/{name}", Barrier.objects.extent()
        bbox = [list(extent.padded(COLLECTIONS[name].reach_m))] if extent else None
        return {
            "id": name,
            "title": COLLECTIONS[name].title,
            "itemType": "feature",
            "crs": [_CRS84],
            **({"extent": {"spatial": {"bbox": bbox, "crs": _CRS84}}} if bbox else {}),
            "links": [
                self.link("self", path),
                self.link("items", f"{path}/items", GEOJSON),
                self.link("describedby", f"{path}/schema", _SCHEMA),
            ],
        }


@extend_schema(responses=dict)
class LandingView(_View):
    def get(self, request: Request) -> Response:
        links = [
            self.link("self", ""),
            self.link("service-desc", "api", "application/vnd.oai.openapi+json;version=3.0"),
            self.link("conformance", "conformance"),
            self.link("data", "collections"),
        ]
        return Response({"title": "Noisewall", "links": links})


@extend_schema(responses=dict)
class ConformanceView(_View):
    def get(self, request: Request) -> Response:
        base = f"{_OGC}/spec/ogcapi-features-1/1.0/conf"
        return Response({"conformsTo": [f"{base}/{name}" for name in ("core", "geojson", "oas30")]})


@extend_schema(responses=dict, operation_id="collections")
class CollectionsView(_View):
    def get(self, request: Request) -> Response:
        described = [self.described(name) for name in COLLECTIONS]
        return Response({"collections": described, "links": [self.link("self", "collections")]})


@extend_schema(responses=dict)
class CollectionView(_View):
    def get(self, request: Request, name: str) -> Response:
        self.collection()
        return Response(self.described(name))


@extend_schema(responses=dict)
class SchemaView(_View):
    def get(self, request: Request, name: str) -> Response:
        """Without it, a client would guess the columns' types from the first page."""
        collection = self.collection()
        properties = {
            _named(name): {"type": _JSON_TYPES[kind]} for name, kind in collection.columns.items()
        }
        properties["geometry"] = {"format": f"geometry-{collection.geometry_type}"}
        schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", "type": "object"}
        return Response(schema | {"properties": properties}, content_type=_SCHEMA)


class ItemsQuestion(NoUnknownFields):
    limit = serializers.IntegerField(
        default=100, min_value=1, help_text=f"At most {_MOST} are given."
    )
    bbox = serializers.CharField(default="", help_text="west,south,east,north in CRS84")
    datetime = serializers.CharField(default="", help_text="Features have no time, so all match.")
    after = serializers.IntegerField(
        default=0, min_value=0, max_value=2**62, help_text="From `next`."
    )
    f = serializers.ChoiceField(["json", "geojson"], default="json")

    def validate_bbox(self, text: str) -> Box | None:
        numbers = text.split(",")
        if len(numbers) == 6:  # A 3D box: drop its two heights.
            del numbers[5], numbers[2]
        try:
            return Box.parse(",".join(numbers)) if text else None
        except ValueError:
            raise serializers.ValidationError("Give four numbers: west,south,east,north.") from None


@extend_schema(responses=dict, parameters=[ItemsQuestion], operation_id="items")
class ItemsView(_View):
    renderer_classes = [GeoJSONRenderer]

    def get(self, request: Request, name: str) -> Response:
        collection, question = self.collection(), ItemsQuestion(data=request.query_params)
        question.is_valid(raise_exception=True)
        given = question.validated_data
        rows = collection.within(given["bbox"]) if given["bbox"] else collection.rows()
        limit, own = min(given["limit"], _MOST), request.build_absolute_uri()
        found = list(rows.filter(pk__gt=given["after"]).order_by("pk")[: limit + 1])
        links = [self.link("self", own, GEOJSON)]
        if len(found) > limit:
            links.append(
                self.link("next", replace_query_param(own, "after", found[limit - 1].pk), GEOJSON)
            )
        features = [_feature(row) for row in collection.flatten(found[:limit])]
        counts = {"numberMatched": rows.count(), "numberReturned": len(features)}
        return Response(
            {
                "type": "FeatureCollection",
                **counts,
                "timeStamp": timezone.now(),
                "links": links,
                "features": features,
            }
        )


@extend_schema(responses=dict)
class ItemView(_View):
    renderer_classes = [GeoJSONRenderer]

    def get(self, request: Request, name: str, uuid: UUID) -> Response:
        collection = self.collection()
        (row,) = collection.flatten(
            [get_object_or_404(collection.rows(), **{f"{collection.prefix}uuid": uuid})]
        )
        links = [
            self.link("self", f"collections/{name}/items/{uuid}", GEOJSON),
            self.link("collection", f"collections/{name}"),
        ]
        return Response(_feature(row) | {"links": links})


def _named(column: str) -> str:
    """Renames the column `id`, because clients use that name for the feature's UUID."""
    return "reference" if column == "id" else column


def _feature(row: Flat) -> dict[str, Any]:
    flat = {
        _named(name): ", ".join(value) if isinstance(value, list) else value
        for name, value in row.items()
    }
    return {"id": row["uuid"], **gis_writing.feature(flat)}
