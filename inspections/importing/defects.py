import uuid
from collections import Counter
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from catalog.codes import CodeBook
from exchange import columns, placing, reading
from exchange.matching import Vocabulary
from exchange.records import Record, Source
from exchange.summary import Summary
from inspections import rules, services
from inspections.importing import damage, guards
from inspections.importing.comparing import Comparison
from inspections.importing.journal import Journal
from inspections.importing.rows import Row, Sheet
from inspections.models import Barrier, Defect

_RESULTS = """rank uuid status priority computed_priority state impact effective_area_m2 radius_m
    reason assumed touching touching_impact stale tau duplicate_of"""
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
        "note": (
            "notes comment remark notiz notizen bemerkung bemerkungen anmerkung kommentar "
            "description beschreibung"
        ),
        "found_on": (
            "found date festgestellt_am festgestellt gefunden_am erfasst_am datum pruefdatum"
        ),
        "repaired_on": "repaired instand_gesetzt_am instandgesetzt_am behoben_am repariert_am",
    },
    silent=_RESULTS,
)
_OTHERS: dict[str, columns.Column] = {
    **dict.fromkeys(("id", "barrier", "code", "damage", "marcocci_code"), columns.text),
    **dict.fromkeys(("lat", "lon"), columns.Number(180)),
    "shape": damage.shape,
}
# Stored UUIDs derive from this. It must never change.
_NAMESPACE = uuid.UUID("6f1d2c52-8b0e-4c57-9a55-0d3b7f3e9c11")


def import_defects(source: Source, near: placing.Surroundings = ()) -> Summary:
    reading.read(source, DEFECTS, lambda trial: len(trial.fields), near)
    DEFECTS.note_columns(source)
    _take_typed_tau(source)
    damage.split_sizes(source)
    sheet, book, codes = Sheet(source, Defect, _OTHERS), CodeBook(), damage.Codes(source)
    sheet.require("barrier")
    sheet.require("code", "damage")
    barriers = Barrier.objects.select_related("material").in_bulk(field_name="reference")
    unnamed: Counter[str] = Counter()
    stored, journal = (
        set(Defect.objects.values_list("reference", flat=True)),
        Journal(source, Defect),
    )
    new = services.NewDefects(journal.change_reason)

    def save(record: Record, row: Row) -> services.Outcome:
        if "barrier" not in row:
            raise ValidationError({"barrier": _("this cell is empty")})
        if (barrier := barriers.get(row["barrier"])) is None:
            cause = _('no barrier has the id "{record}"; import the barriers first').format(
                record=record.text("barrier")
            )
            raise ValidationError({"barrier": cause})
        if isinstance(record.geometry, shapely.Point):
            row = {"lon": record.geometry.x, "lat": record.geometry.y, **row}
        written = codes.of(row.get("code", ""), row.get("damage", ""))
        code, damage_type = book.look_up(written, row.get("marcocci_code", ""))
        station_m = services.position(barrier, row.get("station_m"), row.get("lat"), row.get("lon"))

        identity: dict[str, Any] = {"reference": row.get("id")}
        if "id" not in row:
            # Such a row is known by its place and code, so that loading it twice gives one defect.
            key = repr((barrier.reference, station_m, row.get("centre_height_m"), code.code))
            unnamed[key] += 1
            name = f"{source.options.id_prefix}{key} {unnamed[key]}"
            identity = {"uuid": uuid.uuid5(_NAMESPACE, name)}
        key = str(*identity.values())
        is_new = "id" in row and key not in stored and not journal.knows(key)
        defect = (not is_new and journal.find(key, **identity)) or Defect(**identity)
        defect.barrier = barrier if defect.barrier_id in (None, barrier.pk) else defect.barrier

        values = sheet.values(row) | {
            "barrier": barrier,
            "station_m": station_m,
            "damage_type": damage_type,
        }
        if (
            not (damage_type and defect.damage_type_id == damage_type.code)
            or "marcocci_code" in row
        ):
            values["damage_code"] = code
        if "shape" in source.fields:
            values["shape"] = row.get("shape", "")
        damage.settle_shape(
            values, damage_type.shapes if damage_type else [], "is_paired" in record.values
        )
        if defect.pk:
            outcome = _update(journal, record, key, journal.compare(defect, values))
        elif not source.options.same_ids and journal.was_deleted(key, values):
            cause = _("this defect has been deleted since, and stays so (--same-ids)")
            source.note(cause, record.place)
            return services.Outcome.UNCHANGED
        else:
            store = new.add if is_new else services.save_defect
            outcome = journal.create(record, key, defect, values, store)
        for warning in rules.warnings(defect):
            source.note(warning, record.place)
        record.geometry = defect.geometry  # For the preview.
        return outcome

    with transaction.atomic():
        summary = sheet.save_each(save)
        new.flush()
        return journal.close(summary)


def _update(journal: Journal, record: Record, key: str, row: Comparison) -> services.Outcome:
    clash, more = guards.defect_clash(row), dict[str, Any]()
    journal.refuse_clash(clash)
    if clash:  # The user has said that it is the same defect.
        row.insist_on("barrier", "station_m")
        if "barrier" in row.changes:
            more["inspection"] = None
        if guards.is_new_damage(row) and not row.values.get("repaired_on"):
            more["repaired_on"] = None
    if "found_on" in row.news and row.values.get("safety_hazard"):
        row.insist_on("safety_hazard")  # With a new date it is a new report.
    guards.dispute_what_would_hide(row)
    return journal.update(record, key, row, **more)


def _take_typed_tau(source: Source) -> None:
    """In Noisewall's own exports `tau` is a result, and must not come back as a typed value."""
    if "typed_tau" not in source.fields and "radius_m" not in source.headers:
        return
    source.fields.pop("tau", None)
    if "typed_tau" in source.fields:
        source.fields["tau"] = source.fields["typed_tau"]
    for record in source.records:
        record.values.pop("tau", None)
        if "typed_tau" in record.values:
            record.values["tau"] = record.values["typed_tau"]
