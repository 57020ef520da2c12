import dataclasses
import hashlib
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from acoustics.absorption import group_rating_db
from core.labels import labeller
from exchange import columns, placing, reading
from exchange.matching import Vocabulary, stem
from exchange.records import Record, Source
from exchange.summary import Summary
from inspections import districts, rules, section_moves, services, structure_numbers
from inspections.importing import guards, mapped_walls, sections
from inspections.importing.checking import CheckedRows
from inspections.importing.comparing import Comparison
from inspections.importing.journal import Journal
from inspections.importing.materials import material_key
from inspections.importing.roads import Roads
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier
from inspections.models.fields import copy_with

_STRUCTURE_NUMBERS = ("bauwerksnummer", "bauwerk_nr", "bw_nr")


def _review(source: Source) -> None:
    _share_structure_number(source)
    sections.review_columns(source)


def _review_absorption(source: Source) -> None:
    """Says what groups stand for. A bare 3 under "group" must not pass for 3 dB."""
    if not (key := source.fields.get("dl_alpha_db")):
        return
    cells = {str(each.values.get("dl_alpha_db")) for each in source.records}
    if any(group_rating_db(each) is not None for each in cells):
        cause = _("absorption groups count with their least DLα: A1 0, A2 4, A3 8 and A4 12 dB")
        source.note(cause, column="dl_alpha_db")
    if ("gruppe" in key or "group" in key) and cells & {*"1234", "1.0", "2.0", "3.0", "4.0"}:
        source.fail(_("write absorption groups as A1 to A4, since a bare number is a DLα in dB"))


def _share_structure_number(source: Source) -> None:
    """Where no better column names a wall, its structure number is its id as well."""
    fields, chosen = source.fields, source.options.columns
    key = next((key for key in source.headers if stem(key) in _STRUCTURE_NUMBERS), None)
    if key and "structure_number" not in fields | chosen:
        fields["structure_number"] = key
    if key and "id" not in fields | chosen and fields.get("structure_number") == key:
        fields["id"] = key


BARRIERS = Vocabulary(
    {
        "id": (
            f"reference kennung wand_id wand_nr {' '.join(_STRUCTURE_NUMBERS)} nr nummer osm_id @id"
        ),
        "name": "bezeichnung wandname",
        "road": "strasse strassenname ulice",
        "structure_number": "bauwerksnr bauwerks_nr bauwerksnu bwnr asb_nr",
        "year_built": "baujahr construction_year year_of_construction errichtungsjahr",
        "district": (
            "bezirk meisterei autobahnmeisterei strassenmeisterei landkreis kreis baubezirk"
        ),
        "height_m": "wall_height hoehe wandhoehe h vyska hoogte hauteur wysokosc",
        "height_assumed": "",
        "material": "baustoff werkstoff",
        "road_side": "strassenseite",
        "lane_distance_m": "abstand_fahrstreifen fahrstreifenabstand abstand_zum_fahrstreifen",
        "thickness_mm": "dicke wanddicke wandstaerke",
        "foot_m": "wandfuss wallhoehe sockelhoehe",
        "field_length_m": "post_spacing pfostenabstand feldlaenge",
        "panel_height_m": "elementhoehe",
        "dl_alpha_db": "dl_alpha absorption absorption_group absorptionsgruppe",
        "dtv": "aadt",
        "road_class": "strassengattung",
        **dict.fromkeys(
            ("car_speed_kmh", "lorry_speed_kmh", "surface_db", "far_lane_distance_m"), ""
        ),
        **dict.fromkeys(Barrier.HOURLY_FIELDS, ""),
        "sections": "wandabschnitte",
        "start_m": "from from_station von von_station station_von anfang beginn",
        "end_m": "to to_station bis bis_station station_bis ende",
    },
    silent="uuid barrier wall feature_type",
    layers="walls barriers",
    results="road_name direction km_from km_to",
    label=labeller(
        Barrier, start_m=gettext_lazy("section from (m)"), end_m=gettext_lazy("section to (m)")
    ),
    review=_review,
)
# A mark on a record: its line is one of several that its row has.
_IS_PART = "is_part_of_row"
_LIKE_A_HEIGHT = r"hoehe|height|^h_|^hoeh"


def import_barriers(
    source: Source, near: placing.Surroundings = (), roads: Source | None = None
) -> Summary:
    """An unknown road side and lane distance are derived from `roads`, or else the stored ones."""
    return CheckedBarriers(source, near, roads).store()


class CheckedBarriers(CheckedRows):
    def __init__(
        self, source: Source, near: placing.Surroundings = (), roads: Source | None = None
    ) -> None:
        read_barriers(source, near)
        mapped_walls.keep_walls(source)
        sections.settle_kilometres(source)
        BARRIERS.note_columns(source)
        _review_absorption(source)
        if "height_m" not in source.fields:
            for cause in BARRIERS.demand_decision(
                source, "height_m", _LIKE_A_HEIGHT, _("the height")
            ):
                source.fail(cause)
        self._has_ids, self._is_first = "id" in source.fields, not Barrier.objects.exists()
        if source.records and not self._has_ids:
            source.note(_("no id column was found, so each wall is named after where it lies"))
        source.rewrite(part for record in source.records for part in _parts(record, source))
        if not roads and source.extract and source.extract.holds("roads"):
            roads = Source(source.path, name=source.name, extract=source.extract)
        self._has_road_file = bool(roads)
        self._roads = _roads_for(source, roads)
        self._lacks, self._districts = Counter[str](), districts.Spellings()
        others = {"id": columns.identifier, "material": columns.text, "sections": sections.listed}
        self._table = sections.SectionTable(source, others) if sections.is_table(source) else None
        sheet = self._table or Sheet(source, Barrier, others)
        super().__init__(sheet, Journal(source, Barrier))
        for cause, count in self._lacks.items():
            source.note(_("{cause}; barriers: {count}").format(cause=cause, count=count))

    def apply(self, record: Record, row: Row) -> services.Outcome:
        journal, key = self.journal, row["key"]
        barrier = (
            journal.find(key, reference=key)
            or self._stored_by_number(key)
            or self._stored_twin(record)
            or Barrier(reference=key)
        )
        values = _with_height(
            barrier, self._values(record, row), self.source.options.default_height_m
        )
        if not (barrier.pk or "geometry" in values):
            if self._table:
                cause = _('no barrier has the id "{id}"; import the walls before their sections')
                raise ValidationError({"id": cause.format(id=key)})
            raise ValidationError({"geometry": _("a new barrier needs a line")})
        if "sections" in row:
            values["sections"] = self._sections(record, row["sections"], barrier)
        cause = _derive(barrier, values, self._roads) if self._roads and _is_line(record) else ""
        if barrier.pk:
            compared = journal.compare(barrier, values)
            self._guard_place(record, compared)
            outcome = journal.update(record, key, compared)
        else:
            outcome = journal.create(record, key, barrier, values)
        self._note_doubts(record, barrier, cause)
        return outcome

    def _stored_by_number(self, key: str) -> Barrier | None:
        """A file may go by structure numbers, while the stored walls have ids of their own."""
        fields = self.source.fields
        if self._is_first or fields.get("id", "") != fields.get("structure_number"):
            return None
        numbered = Barrier.objects.filter(structure_numbers.matching(key))
        names = list(numbered.values_list("reference", flat=True)[:2])
        if len(names) != 1 or names[0] in self._listed:
            return None
        found: Barrier | None = self.journal.find(names[0], reference=names[0])
        return found

    def _stored_twin(self, record: Record) -> Barrier | None:
        """For a new id. A wall without one is named after its line, so a new survey renames it."""
        line, options = record.geometry, self.source.options
        if self._is_first or not isinstance(line, shapely.LineString) or line.is_empty:
            return None
        if not (twins := mapped_walls.walls_along(line, self._listed)):
            return None
        clash = _("it runs along the stored barrier {names}").format(names=", ".join(twins))
        if self._has_ids or options.id_prefix or len(twins) > 1:
            self.source.note(clash, record.place)
            return None
        self.journal.refuse_clash(clash)
        twin: Barrier | None = self.journal.find(twins[0], reference=twins[0])
        return twin

    @cached_property
    def _listed(self) -> set[str]:
        return mapped_walls.listed_ids(self.source)

    def _guard_place(self, record: Record, row: Comparison) -> None:
        """A wall may move far unasked only if nothing is recorded on it, and other ids agree."""
        if not (clash := guards.barrier_clash(row)):
            return
        is_in_use = row.stored.defects.exists() or row.stored.inspections.exists()
        if is_in_use or not self._shares_numbering:
            self.journal.refuse_clash(clash)
        self.source.note(_("{clash}, and is moved there").format(clash=clash), record.place)

    @cached_property
    def _shares_numbering(self) -> bool:
        return guards.shares_numbering(self.source)

    def _sections(self, record: Record, stated: list[Any], barrier: Barrier) -> list[Any]:
        """A file's stations count along its own line, if it has one."""
        if record.values.get(_IS_PART) and stated:
            raise ValidationError({"sections": _("sections need a line that is in one piece")})
        has_line = isinstance(record.geometry, shapely.LineString) and not record.geometry.is_empty
        wall = copy_with(barrier, {"geometry": record.geometry}) if has_line else barrier
        if self._table and wall.geometry:
            stated = self._table.fit(stated, wall, record)
        is_redrawn = barrier.pk and wall.geometry != barrier.geometry and stated == barrier.sections
        if is_redrawn and section_moves.moved(stated, barrier.geometry, wall.geometry) != stated:
            cause = _("its sections keep their stations on the new line, and so move on the ground")
            self.source.note(cause, record.place)
        return stated

    def _values(self, record: Record, row: Row) -> Row:
        values = self.sheet.values(row)
        if record.geometry is not None:
            if shapely.get_dimensions(record.geometry) == 2:
                cause = _(
                    "this is an area, such as a berm's; give the line of its crest or of the wall"
                )
                raise ValidationError({"geometry": cause})
            values["geometry"] = record.geometry
        if written := values.get("district"):
            values["district"] = self._districts.of(written)
            if values["district"] != written:
                text = _('the district "{written}" is taken as "{district}"')
                self._lacks[text.format(written=written, district=values["district"])] += 1
        if "material" in self.source.fields and row.get("has_own_values", True):
            values["material_id"] = material_key(row.get("material", ""))
            if "material" in row and not values["material_id"]:
                text = _('the material "{material}" is not known; the usual thickness is assumed')
                self._lacks[text.format(material=row["material"])] += 1
        return values

    def _note_doubts(self, record: Record, barrier: Barrier, why_no_side: str) -> None:
        for doubt in rules.barrier_warnings(barrier):
            self.source.note(doubt, record.place)
        if not barrier.road_side and why_no_side and self._has_road_file:
            text = _("the road side of {reference} stays unknown: {cause}")
            self.source.note(
                text.format(reference=barrier.reference, cause=why_no_side), record.place
            )
        walls = [each.wall for each in barrier.parts()]
        lacks = {
            _("the height is unknown, so leaks stay unranked (--default-height)"): not all(
                each.height_m for each in walls
            ),
            _("the height is assumed"): any(each.height_assumed for each in walls),
            _("the road side is unknown, so leaks stay unranked (--roads)"): not barrier.road_side,
        }
        self._lacks.update(text for text, applies in lacks.items() if applies)


def read_barriers(source: Source, near: placing.Surroundings = ()) -> None:
    reading.read(source, BARRIERS, _merit, near)


def _roads_for(source: Source, roads: Source | None) -> Roads | None:
    if roads:
        return Roads(roads, [each.geometry for each in source.sample(200) if each.geometry])
    # An export says all that is known of its walls, and has to come back unchanged.
    return None if source.headers.keys() >= {"uuid", "height_assumed"} else Roads.stored()


def _merit(source: Source) -> float:
    return any(map(_is_line, source.records)) * (1 + len(source.fields))


def _is_line(record: Record) -> bool:
    return isinstance(record.geometry, shapely.LineString | shapely.MultiLineString)


def _parts(record: Record, source: Source) -> Iterator[Record]:
    """Parts that join up are one wall. Others are a wall each, as ID/1, ID/2 and so on."""
    if "id" not in source.fields and record.geometry is not None:
        outline = shapely.to_wkt(record.geometry, rounding_precision=6)
        record.values["id"] = f"W-{hashlib.sha256(outline.encode()).hexdigest()[:8].upper()}"
    if not isinstance(record.geometry, shapely.MultiLineString):
        yield record
        return
    # Turning a part round would turn its road side round too.
    lines = shapely.get_parts(shapely.line_merge(record.geometry, directed=True))
    if len(lines) == 1:
        yield dataclasses.replace(record, geometry=lines[0])
        return
    source.note(
        _("its {lines} separate parts become {record}/1 and so on").format(
            lines=len(lines), record=record.text("id")
        ),
        record.place,
    )
    for number, line in enumerate(lines, 1):
        own = {"id": f"{record.text('id')}/{number}", _IS_PART: True}
        yield Record(record.place, record.values | own, line)


def _with_height(barrier: Barrier, values: Row, default_m: float | None) -> Row:
    if height_m := values.pop("height_m", None):  # Inventories write 0 for unknown.
        return {"height_m": height_m, "height_assumed": False} | values
    values.pop("height_assumed", None)
    if default_m and (barrier.height_m is None or barrier.height_assumed):
        return values | {"height_m": default_m, "height_assumed": True}
    return values


def _derive(barrier: Barrier, values: Row, roads: Roads) -> str:
    """Fill in what neither the file nor the database has. Returns why not, if it cannot."""
    found = roads.beside(values["geometry"])
    stated = values.get("road_side") or services.side_after(barrier, values["geometry"])
    if not stated and len(found) == 1:
        stated = values["road_side"] = next(iter(found))
    if stated in found and not values.get("lane_distance_m", barrier.lane_distance_m):
        values["lane_distance_m"] = found[stated]
    return _("main roads run on both sides") if found else _("no main road runs alongside")
