"""Tables as of any migration, to rows of JSON values and back."""

import base64
import itertools
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import shapely
from django.db import connections
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Model

from core.spatial.fields import GeometryField

Migration = tuple[str, str]
Row = list[Any]

# Apps left out of a backup: sessions and failed logins, and those whose rows `migrate` creates.
_PASSING = ("sessions", "axes")
_GENERATED = ("auth", "contenttypes")
_AT_ONCE = 2000
# Rows of terrain are a thousand times as large as others, and a recording has up to 32 MB.
_LARGE_ROWS_AT_ONCE = 50
_ONE_BY_ONE = ("inspections.recording",)


class Tables:
    """The models are those that these migrations give, whatever the code has become since."""

    def __init__(self, migrations: Collection[Migration], using: str) -> None:
        loader = MigrationLoader(None)
        self.unknown = {*migrations} - loader.graph.nodes.keys()
        self.is_current = {*migrations} == loader.graph.nodes.keys()
        self._apps = loader.project_state(sorted({*migrations} - self.unknown)).apps
        self._using = using
        own = [each for each in self._apps.get_models() if each._meta.app_label not in _GENERATED]
        self.emptied = own
        self.kept = {
            each._meta.label_lower: each for each in own if each._meta.app_label not in _PASSING
        }

    def rows(self, model: type[Model]) -> Iterator[Row]:
        fields = model._meta.concrete_fields
        encoders = [
            (index, each) for index, field in enumerate(fields) if (each := self._encoder(field))
        ]
        values = model._base_manager.using(self._using).order_by("pk").values_list()
        for row in map(list, values.iterator(_rows_at_once(model))):
            for index, encode in encoders:
                row[index] = None if row[index] is None else encode(row[index])
            yield row

    def insert(self, model: type[Model], names: list[str], rows: Iterable[Row]) -> int:
        """Inserts rows with plain SQL, since the ORM would overwrite automatic timestamps."""
        connection, count = connections[self._using], 0
        fields: list[Any] = [model._meta.get_field(name) for name in names]
        decoders = [self._decoder(field) for field in fields]
        quote = connection.ops.quote_name
        start = (
            f"INSERT INTO {quote(model._meta.db_table)} "
            f"({', '.join(quote(each.column) for each in fields)}) VALUES "
        )
        remaining, size = iter(rows), min(900 // len(fields), _rows_at_once(model))
        while part := list(itertools.islice(remaining, size)):
            values = [
                None if value is None else field.get_db_prep_save(decode(value), connection)
                for row in part
                for field, decode, value in zip(fields, decoders, row, strict=True)
            ]
            with connection.cursor() as cursor:
                cursor.execute(
                    start + ", ".join([f"({', '.join(['%s'] * len(fields))})"] * len(part)), values
                )
            count += len(part)
        return count

    def _encoder(self, field: Any) -> Callable[[Any], Any] | None:
        if isinstance(field, GeometryField):
            return lambda shape: shapely.to_wkb(shape, hex=True)
        if isinstance(field, BinaryField):  # Its `to_python` reads Base64.
            return lambda content: base64.b64encode(content).decode()
        if _names_a_model(field):
            return {each.pk: f"{each.app_label}.{each.model}" for each in self._content_types()}.get
        return None

    def _decoder(self, field: Any) -> Callable[[Any], Any]:
        def content_type(label: str) -> Any:
            app, _, model = label.partition(".")
            return self._content_types().get_or_create(app_label=app, model=model)[0].pk

        if isinstance(field, GeometryField):
            return shapely.from_wkb
        return content_type if _names_a_model(field) else field.to_python

    def _content_types(self) -> Any:
        return self._apps.get_model("contenttypes", "ContentType").objects.using(self._using)


def _rows_at_once(model: type[Model]) -> int:
    if model._meta.label_lower in _ONE_BY_ONE:
        return 1
    is_large = any(isinstance(each, BinaryField) for each in model._meta.concrete_fields)
    return _LARGE_ROWS_AT_ONCE if is_large else _AT_ONCE


def _names_a_model(field: Any) -> bool:
    """Whether the field refers to a content type, whose ids differ between installations."""
    return bool(field.is_relation and field.related_model._meta.model_name == "contenttype")
