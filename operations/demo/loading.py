"""Loads the demo through the ordinary importers."""

import json
import tempfile
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone

from exchange.records import Source
from exchange.summary import Summary
from inspections.importing import import_barriers, import_defects
from inspections.models import Barrier, Inspection
from operations.accounts.models import Role, User
from operations.demo import measurements, site
from roads import services
from roads.importing import check_roads
from roads.models import Destinations, TrafficCount
from zoning.importing import import_buildings, import_zones
from zoning.models import Layer
from zoning.terrain import store_heights

_ROLES = (Role.ADMIN, Role.AUTHORITY, Role.INSPECTOR)


def is_loaded() -> bool:
    return Barrier.objects.filter(road=site.ROAD).exists()


def would_mix_with_real_data() -> bool:
    """Works on a database of any version, so that it can be asked before migrating."""
    has_any = any(_count(model) for model in (Barrier, Layer, User))
    return has_any and not _count(Barrier, road=site.ROAD)


def count_other_barriers() -> int:
    return _count(Barrier) - _count(Barrier, road=site.ROAD)


def _count(model: Any, **values: str) -> int:
    if model._meta.db_table not in connection.introspection.table_names():
        return 0
    return int(model.objects.filter(**values).count())


@transaction.atomic
def load() -> dict[str, str]:
    """Returns the passwords by user name. A demo that is there already keeps its changes."""
    is_new = not is_loaded()
    if is_new:
        with tempfile.TemporaryDirectory() as folder:
            for name, features, load_file in (
                ("walls", site.barriers(), import_barriers),
                ("roads", site.roads(), _import_roads),
                ("kilometre posts", site.posts(), _import_roads),
                ("zones", site.zones(), import_zones),
                ("buildings", site.buildings(), import_buildings),
            ):
                path = Path(folder, f"Invented {name}.geojson")
                path.write_text(json.dumps({"type": "FeatureCollection", "features": [*features]}))
                load_file(Source(path))
        store_heights("Invented terrain", *site.terrain())
        road = {"road": site.ROAD}
        services.save(Destinations(), road | {"rising": "Oststadt", "falling": "Westhafen"})
        count = {"dtv": 22_000.0, "source": "An invented count"}
        services.save(TrafficCount(), road | count)
        import_defects(Source(Path(__file__).with_name("defects.csv")))

    passwords = _passwords()
    if is_new:
        _add_inspections()
        _add_assignments()
        measurements.add_series()
    return passwords


def _import_roads(source: Source) -> Summary:
    return check_roads(source).store()


def _passwords() -> dict[str, str]:
    """A password that someone may rely on is never reset. It is shown if the demo made it."""
    path = settings.DATA_DIR / "demo-passwords.json"
    made = json.loads(path.read_text()) if path.exists() else {}
    # Nobody can log in to a demo that has not kept its passwords, unless it gets new ones.
    is_only_demo = not (
        count_other_barriers() or User.objects.exclude(username__in=_ROLES).exists()
    )
    shown = {}
    for role in _ROLES:
        user, is_new = User.objects.get_or_create(username=role.value, defaults={"role": role})
        if is_new or (is_only_demo and not path.exists()):
            made[user.username] = user.set_random_password()
            user.save()
        is_known = user.check_password(made.get(user.username, ""))
        shown[user.username] = made[user.username] if is_known else "(keeps its own password)"
    path.touch(mode=0o600)
    path.write_text(json.dumps(made))
    return shown


def _add_inspections() -> None:
    """Of the northern walls only, so that the others are due."""
    inspector = User.objects.get(username=Role.INSPECTOR)
    for barrier in Barrier.objects.filter(reference__startswith="N"):
        inspection = barrier.inspections.create(
            date=timezone.localdate() - timedelta(days=14),
            kind=Inspection.Kind.MAIN,
            inspector=inspector,
            recommendation="Invented advice: renew the seals while the panels are out.",
            traffic_control=Inspection.TrafficControl.SHOULDER,
            access_equipment=Inspection.Access.PLATFORM,
            summary="An invented inspection. Both sides were walked in dry weather.",
        )
        inspection.stretches.create(code="620", start_m=0, end_m=12)
        barrier.defects.update(inspection=inspection, found_on=inspection.date)


def _add_assignments() -> None:
    """One is overdue."""
    today = timezone.localdate()
    for reference, days in (("S1", -3), ("S2", 14)):
        Barrier.objects.get(reference=reference).assignments.create(
            kind=Inspection.Kind.MAIN,
            inspector=User.objects.get(username=Role.INSPECTOR),
            assigned_by=User.objects.get(username=Role.AUTHORITY),
            assigned_on=today - timedelta(days=30),
            due_on=today + timedelta(days=days),
        )
