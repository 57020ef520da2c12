import io
import tempfile
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from django.http import FileResponse, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, generics
from rest_framework.request import Request

from core import documents
from exchange.documents import Document
from priorities.filters import PriorityFilter
from priorities.models import Assessment
from publishing.exporting import files
from publishing.exporting.choosing import filter_for

_TABLES = ("priorities", "defects", "barriers")
_PIECES_PER_CHUNK = 200


class ExportView(generics.GenericAPIView[Assessment]):
    queryset = Assessment.objects.none()
    filterset_class = PriorityFilter
    # Lays the chosen rows out for print, with the filters in words. The API's root supplies it.
    list_document: Callable[[Any, str], Document]

    @extend_schema(
        filters=True,
        parameters=[
            OpenApiParameter("table", location="path", enum=_TABLES),
            OpenApiParameter("kind", location="path", enum=[*files.CONTENT_TYPES, "pdf"]),
            OpenApiParameter("plain", bool, description="CSV with commas and decimal points."),
        ],
        responses={
            (200, media_type.partition(";")[0]): OpenApiTypes.ANY
            if media_type.endswith("json")
            else bytes
            for media_type in (*files.CONTENT_TYPES.values(), "application/pdf")
        },
    )
    def get(self, request: Request, table: str, kind: str) -> HttpResponseBase:
        """A file of the rows that the filter chooses. CSV suits a German Excel unless `plain`."""
        if table not in _TABLES or (
            kind not in files.CONTENT_TYPES and (kind, table) != ("pdf", "priorities")
        ):
            raise exceptions.NotFound
        chosen = filter_for(table, request.query_params)
        if chosen.errors:
            raise exceptions.ValidationError(chosen.errors)
        if kind == "pdf":
            given = {
                name: ", ".join(values)
                for name, values in chosen.data.lists()
                if name in chosen.filters and name != "sort"  # The document names its order.
            }
            filters = "; ".join(f"{name} = {text}" for name, text in given.items() if text)
            return documents.as_pdf(self.list_document(chosen.qs, filters))

        name = f"{table}-{timezone.localdate()}.{kind}"
        if kind in files.TEXT_KINDS:
            is_plain = request.query_params.get("plain", "").lower() in ("true", "1")
            text = files.text(table, kind, chosen.qs, is_plain)
            return StreamingHttpResponse(
                _in_chunks(text),
                content_type=files.CONTENT_TYPES[kind],
                headers={"Content-Disposition": f'attachment; filename="{name}"'},
            )

        folder = tempfile.TemporaryDirectory(prefix="noisewall-")
        path = Path(folder.name, name)
        files.write(table, path, chosen.qs)
        return FileResponse(
            _TemporaryExport(path, folder),
            as_attachment=True,
            content_type=files.CONTENT_TYPES[kind],
        )


class _TemporaryExport(io.BufferedReader):
    """A file that deletes its temporary folder when closed, which FileResponse does at the end."""

    def __init__(self, path: Path, folder: tempfile.TemporaryDirectory[str]) -> None:
        self._folder = folder
        # FileResponse takes the download's name from the file's, but only if that is a str.
        super().__init__(io.FileIO(str(path)))

    def close(self) -> None:
        try:
            super().close()
        finally:
            self._folder.cleanup()


def _in_chunks(text: Iterator[str]) -> Iterator[str]:
    while chunk := "".join(islice(text, _PIECES_PER_CHUNK)):
        yield chunk
