import uuid
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.codes import CodeBook
from core.labels import labeller
from exchange import columns, placing, reading
from exchange.cells import Figure
from exchange.matching import Vocabulary
from exchange.problems import InputError, Problem
from exchange.records import Record, Source
from exchange.spool import Index
from exchange.summary import Summary
from inspections import ratings, roadside, rules, services, standing
from inspections.importing import damage, guards, rating_columns, sizes, stations
from inspections.importing.checking import CheckedRows
from inspections.importing.comparing import Comparison
from inspections.importing.earlier_lines import EarlierLines
from inspections.importing.journal import Journal
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier, Defect


def _review(source: Source) -> None:
    stations.review_column(source)
    sizes.review_columns(source)
    rating_columns.review(source)


_RESULTS = """rank uuid status priority computed_priority state impact effective_area_m2 radius_m
    reason assumed touching touching_impact stale tau duplicate_of direction site_impact annoyed
    sleep_disturbed site_cause site_stale"""
DEFECTS = Vocabulary(
    {
        "id": (
            "reference kennung schaden_id schaden_nr schadensnummer schadennummer nr lfd_nr "
            "nummer no"
        ),
        "barrier": (
            "barrier_id wall wand wand_id wand_nr laermschutzwand lsw bauwerk bauwerksnummer"
        ),
        "code": "damage_code schadenscode schadencode schluessel",
        "damage": "defect damage_type schaden schadensart schadenstyp schadensbild",
        "marcocci_code": "",
        "station_m": "stationierung position chainage",
        "road": "strasse",
        "road_km": "betriebskilometer betriebs_km betr_km bkm km kilometer kilometre strassen_km",
        "lat": "latitude breitengrad",
        "lon": "longitude lng long laengengrad",
        "side": "seite",
        "shape": "form geometrie geometry",
        "width_mm": "breite spaltbreite spaltweite durchmesser diameter",
        "length_mm": "laenge",
        "size": "dimensions masse abmessungen abmessung groesse",
        "size_assumed": "",
        "centre_height_m": (
            "center_height hoehe_der_mitte hoehe_mitte mittenhoehe mittelhoehe hoehe_ueber_boden "
            "hoehe_ueber_gelaende hoehe_ueber_ok_gelaende hoehe_ueber_gok hoehe_ue_gok "
            "hoehe_ueber_grund hoehenlage hoehe_ueber_wandfuss height_above_ground "
            "hoehe height"
        ),
        "fill_kpa_s_m2": "fill fuellung",
        "front_cover_kg_m2": "front_cover abdeckung_vorn vordere_abdeckung",
        "back_cover_kg_m2": "back_cover abdeckung_hinten hintere_abdeckung",
        "tau": "τ transmissionsgrad",
        "typed_tau": "",
        "safety_hazard": (
            "hazard sicherheitsrisiko gefahr gefaehrdung verkehrsgefaehrdung sicherheitsrelevant"
        ),
        "stability": "standsicherheit",
        "traffic_safety": "verkehrssicherheit",
        "durability": "dauerhaftigkeit",
        "ratings": "s/v/d svd s_v_d s_/_v_/_d bewertung_s/v/d bewertung_svd",
        "note": (
            "notes comment remark notiz notizen bemerkung bemerkungen anmerkung kommentar "
            "description beschreibung"
        ),
        "found_on": (
            "found date festgestellt_am festgestellt gefunden_am erfasst_am datum pruefdatum"
        ),
        "repaired_on": "repaired instand_gesetzt_am instandgesetzt_am behoben_am repariert_am",
    },
    results=_RESULTS,
    layers="defects",
    label=labeller(
        Defect,
        code=gettext_lazy("code"),
        damage=gettext_lazy("the damage's name"),
        marcocci_code=gettext_lazy("MARCOCCI code, if it differs"),
        size=gettext_lazy("size, as 180 x 160"),
        ratings=gettext_lazy("all three ratings, as 4/3/2"),
        road=gettext_lazy("road"),
        road_km=gettext_lazy("road kilometre"),
        lat=gettext_lazy("Latitude"),
        lon=gettext_lazy("Longitude"),
        typed_tau=gettext_lazy("τ, as entered"),
    ),
    review=_review,
)
_OTHERS: dict[str, columns.Column] = {
    **dict.fromkeys(("id", "barrier", "code", "marcocci_code"), columns.identifier),
    **dict.fromkeys(("damage", "road"), columns.text),
    "road_km": columns.kilometre,
    **dict.fromkeys(("lat", "lon"), columns.Number(180)),
    "shape": damage.shape,
}
_LIKE_A_HAZARD = (
    r"gefahr|gefaehr|sicher|risik|absturz|dringl|sofort|akut|hazard|danger|safety|urgen|risk"
)
_SAYS_HAZARD = r"gefahr|gefaehrd|hazard|danger"
_LIKE_A_SIZE = (
    r"^(?!wand|wall|feld|shape_)(.*(breite|hoehe|laenge|weite(?!r)|durchm|groesse|abmess|flaeche|width|height"
    r"|length|size|diameter|dimension)(?!n_?grad|ngr)|mass(?!n)|[bhlø⌀]($|_?[\[(])|.*[\[(_][mc]m\b)"
)
# Of a barrier, when a new defect is checked against it.
_RELIED_ON = ("pk", "geometry", "height_m", "sections", "chainage")
# Stored UUIDs derive from this. It must never change.
_NAMESPACE = uuid.UUID("6f1d2c52-8b0e-4c57-9a55-0d3b7f3e9c11")


def import_defects(source: Source, near: placing.Surroundings = ()) -> Summary:
    return CheckedDefects(source, near).store()


class CheckedDefects(CheckedRows):
    def __init__(self, source: Source, near: placing.Surroundings = ()) -> None:
        reading.read(source, DEFECTS, _merit, near)
        DEFECTS.note_columns(source)
        _take_typed_tau(source)
        sizes.split_sizes(source)
        rating_columns.split_joint_column(source)
        stations.drop_spare_kilometres(source)
        sheet = Sheet(source, Defect, _OTHERS)
        sheet.require("barrier")
        sheet.require("code", "damage")
        _demand_decisions(source)
        self._book, self._codes, self._unnamed = CodeBook(), damage.Codes(source), Index()
        self._barriers = Barrier.objects.select_related("material").in_bulk(field_name="reference")
        # Under the lock: the barriers that are as they were, and the ids of all that were fetched.
        self._unchanged, self._locked = dict[int, Barrier](), set[str]()
        stations.refuse_kilometres(source, self._barriers)
        self._earlier_lines = EarlierLines(source)
        super().__init__(sheet, Journal(source, Defect))

    def identify(self, record: Record, row: Row) -> str:
        """Without an id it is known by place and code, so that loading it twice gives one."""
        cell = record.values.get("barrier")
        if isinstance(cell, Figure) and cell not in self._barriers:
            bare = f"{cell.number:.15g}"  # Wall 7 in a column that shows 007.
            row["barrier"] = bare if bare in self._barriers else row["barrier"]
        if "barrier" in row and row["barrier"] not in self._barriers:
            row["barrier"] = self._by_number.get(row["barrier"].replace(" ", ""), row["barrier"])
        if "id" in row:
            return str(row["id"])
        barrier, station_m = self._locate(record, row)
        code, _type = self._look_up_code(row)
        # A kilometre's station moves when the road's posts are corrected.
        place = f"km {row['road_km']}" if "road_km" in row else station_m
        key = repr((barrier.reference, place, row.get("centre_height_m"), code.code))
        self._unnamed.add(key, "")
        name = f"{self.source.options.id_prefix}{key} {len(self._unnamed.get(key))}"
        return str(uuid.uuid5(_NAMESPACE, name))

    @cached_property
    def _by_number(self) -> dict[str, str]:
        """The id of each barrier whose structure number no other has."""
        ids = defaultdict[str, list[str]](list)
        for each in self._barriers.values():
            ids[each.structure_number.replace(" ", "")].append(each.reference)
        return {number: own[0] for number, own in ids.items() if number and len(own) == 1}

    def look_ahead(self, rows: Sequence[Row]) -> None:
        super().look_ahead(rows)
        if self.journal.is_storing:
            self._lock_barriers({row["barrier"] for row in rows} - self._locked)

    def is_still_valid(self, defect: Defect) -> bool:
        if barrier := self._unchanged.get(defect.barrier_id):
            defect.barrier = barrier
            if defect.damage_type_id:
                defect.damage_type = self._book.look_up(defect.damage_type_id)[1]
        return barrier is not None

    def apply(self, record: Record, row: Row) -> services.Outcome:
        source, journal, key = self.source, self.journal, row["key"]
        barrier, station_m = self._locate(record, row)
        identity: dict[str, Any] = {"reference": key} if "id" in row else {"uuid": uuid.UUID(key)}
        is_new = "id" in row and not journal.knows(key)
        defect = (not is_new and journal.find(key, **identity)) or Defect(**identity)
        defect.barrier = barrier if defect.barrier_id in (None, barrier.pk) else defect.barrier
        values = self._values(record, row, defect) | {"barrier": barrier, "station_m": station_m}

        compared = journal.compare(defect, values) if defect.pk else None
        if "station_m" in row and (compared is None or "station_m" in compared.changes):
            stations.check_against_place(barrier, station_m, *_place(record, row))
        if compared:
            outcome = _update(journal, record, key, compared, is_by_km="road_km" in row)
        elif not source.options.same_ids and journal.was_deleted(key, values):
            cause = _("this defect has been deleted since, and stays so (--same-ids)")
            source.note(cause, record.place)
            return services.Outcome.UNCHANGED
        else:
            if "station_m" in row and None in _place(record, row):
                self._earlier_lines.check_new(barrier, station_m)
            outcome = journal.create(record, key, defect, values)
        for warning in (
            *rules.warnings(defect),
            *stations.doubts_about_km(record, barrier, station_m),
        ):
            source.note(warning, record.place)
        return outcome

    def _locate(self, record: Record, row: Row) -> tuple[Barrier, float]:
        if "barrier" not in row:
            raise ValidationError({"barrier": _("this cell is empty")})
        if (barrier := self._barriers.get(row["barrier"])) is None:
            cause = _('no barrier has the id "{record}"; import the barriers first')
            raise ValidationError({"barrier": cause.format(record=record.text("barrier"))})
        if "road_km" in row:
            return barrier, roadside.station_at_km(barrier, row["road_km"], row.get("road", ""))
        return barrier, services.position(barrier, row.get("station_m"), *_place(record, row))

    def _look_up_code(self, row: Row) -> tuple[Any, Any]:
        written = self._codes.of(row.get("code", ""), row.get("damage", ""))
        return self._book.look_up(written, row.get("marcocci_code", ""))

    def _values(self, record: Record, row: Row, defect: Defect) -> Row:
        code, damage_type = self._look_up_code(row)
        values = self.sheet.values(row) | {"damage_type": damage_type}
        if "marcocci_code" in row or not (
            damage_type and defect.damage_type_id == damage_type.code
        ):
            values["damage_code"] = code
        if "shape" in self.source.fields:
            values["shape"] = row.get("shape", "")
        marks = (each in record.values for each in (sizes.PAIRED, sizes.ORIENTED))
        sizes.settle_shape(values, damage_type.shapes if damage_type else [], *marks)
        return ratings.with_hazard(values)

    def _lock_barriers(self, names: set[str]) -> None:
        rows = (
            Barrier.objects.select_for_update(no_key=True)
            .filter(reference__in=names)
            .order_by("pk")
        )
        earlier = {name: self._barriers.pop(name, None) for name in names}
        for now in rows:
            self._barriers[now.reference], then = now, earlier[now.reference]
            if then and all(getattr(then, name) == getattr(now, name) for name in _RELIED_ON):
                self._unchanged[now.pk] = now
        self._locked |= names


def _merit(source: Source) -> float:
    """Two whole lists are equal, so that the user chooses. They may be two years."""
    has = source.fields.keys()
    is_whole = (
        "barrier" in has and has & {"code", "damage"} and has & {"station_m", "lat", "road_km"}
    )
    return len(DEFECTS.names) if is_whole else len(has)


def _place(record: Record, row: Row) -> tuple[float | None, float | None]:
    if isinstance(point := record.geometry, shapely.Point):
        return row.get("lat", point.y), row.get("lon", point.x)
    return row.get("lat"), row.get("lon")


def _demand_decisions(source: Source) -> None:
    causes = [
        *DEFECTS.demand_decision(
            source, "safety_hazard", _LIKE_A_HAZARD, _("a safety hazard"), cells=_SAYS_HAZARD
        ),
        *DEFECTS.demand_decision(source, "stability", rating_columns.LIKE_A_RATING, _("a rating")),
        *DEFECTS.demand_decision(source, "width_mm", _LIKE_A_SIZE, _("a size")),
    ]
    if causes:
        raise InputError([Problem(source.name, cause) for cause in causes])


def _update(
    journal: Journal, record: Record, key: str, row: Comparison, is_by_km: bool
) -> services.Outcome:
    clash, more = guards.defect_clash(row), dict[str, Any]()
    if clash and is_by_km and row.changes == {"station_m"}:
        text = _("{clash}, as happens to the same defect when its road's kilometres are corrected")
        clash = text.format(clash=clash)
    journal.refuse_clash(clash)
    if clash:  # The user has said that it is the same defect.
        row.insist_on("barrier", "station_m")
        if "barrier" in row.changes:
            more["inspection"] = None
        if guards.is_new_damage(row) and not row.values.get("repaired_on"):
            more["repaired_on"] = None
    is_reported = guards.reports_hazard_anew(row)
    if is_reported or ("found_on" in row.news and row.values.get("safety_hazard")):
        row.insist_on("safety_hazard")
    guards.dispute_what_would_hide(row)
    outcome = journal.update(record, key, row, **more)
    if is_reported and journal.is_storing:
        standing.reported.send(Defect, defect=row.stored)
    return outcome


def _take_typed_tau(source: Source) -> None:
    """In Noisewall's own exports `tau` is a result, and must not come back as a typed value."""
    if "typed_tau" not in source.fields and "radius_m" not in source.headers:
        return
    source.fields.pop("tau", None)
    if "typed_tau" in source.fields:
        source.fields["tau"] = source.fields["typed_tau"]
    source.rewrite(_with_typed_tau(source))


def _with_typed_tau(source: Source) -> Iterator[Record]:
    for record in source.records:
        record.values.pop("tau", None)
        if "typed_tau" in record.values:
            record.values["tau"] = record.values["typed_tau"]
        yield record
