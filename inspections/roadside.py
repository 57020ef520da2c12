"""Barriers and the kilometres of their roads."""

from collections.abc import Iterator, Sequence
from typing import Any

import shapely
from django.core.exceptions import ValidationError
from django.dispatch import Signal
from django.utils.translation import gettext as _

from core.spatial.boxes import Box
from inspections.models import Barrier
from roads import names
from roads.alongside import REACH_M, road_values
from roads.chainage import shown_km

# Sent with a `barrier` whose road, direction or kilometres have changed without its being saved.
relocated = Signal()


def station_at_km(barrier: Barrier, km: float, road: str = "") -> float:
    """The station abreast of a kilometre. `road` is the one that it is said to count on."""
    along = barrier.along
    stations_m = along.stations_at(km)
    own = names.keys_in(barrier.road) | names.keys_in(along.road)
    if not along.span_km:
        cause = _(
            "Barrier %(barrier)s has no kilometres yet. Import its road and set the kilometres "
            "there, or give the station."
        )
    elif road and own and not own & names.keys_in(road):
        cause = _("Barrier %(barrier)s is not on this road, but at %(place)s.")
    elif not stations_m:
        cause = _("Barrier %(barrier)s does not have km %(km)s. It stands at %(place)s.")
    elif len(stations_m) > 1:
        cause = _("Barrier %(barrier)s passes km %(km)s more than once. Give the station.")
    else:
        return min(stations_m[0], barrier.length_m)
    values = {"barrier": barrier.reference, "km": shown_km(km), "place": barrier.road_place()}
    raise ValidationError({"road_km": cause % values})


def follow_roads(boxes: Sequence[Box], **kwargs: Any) -> None:
    """Keep each barrier's place on its road true when roads have changed."""
    for barrier in _barriers_near(boxes):
        before = {name: getattr(barrier, name) for name in Barrier.ROAD_FIELDS}
        if (now := road_values(barrier.geometry, barrier.road_side, barrier.road)) == before:
            continue
        Barrier.objects.filter(pk=barrier.pk).update(**now)
        relocated.send(Barrier, barrier=barrier)
        if now["chainage"].get("traffic", []) != before["chainage"].get("traffic", []):
            barrier.announce()


def _barriers_near(boxes: Sequence[Box]) -> Iterator[Barrier]:
    """Locked. A long road's box holds many walls that are near none of its lines."""
    padded = [each.padded(REACH_M) for each in boxes]
    tree = shapely.STRtree([shapely.box(*each) for each in padded])
    within = Barrier.objects.overlapping(Box.around(padded)).values_list("pk", *Box._fields)
    for key in sorted(key for key, *box in within if tree.query(shapely.box(*box)).size):
        yield from Barrier.objects.select_for_update(no_key=True).filter(pk=key)
