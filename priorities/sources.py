"""A defect as the physics needs it, with a record of what was assumed and what is missing."""

import logging
from collections.abc import Iterator
from operator import attrgetter
from typing import Any

import numpy as np
from django.db.models import QuerySet

from acoustics import bands, insitu, mechel, rls90
from acoustics.leaks import Leak
from acoustics.openings import Opening, Shape
from catalog import remains
from inspections.models import Defect, Measurement

logger = logging.getLogger(__name__)


def open_defects() -> QuerySet[Defect]:
    """Those that let sound through. A dismissed one does, unless it was never there."""
    defects = Defect.objects.filter(repaired_on=None).exclude(repair__exists_on_site=False)
    related = defects.select_related("damage_type", "repair", "measurement")
    return related.prefetch_related("barrier__material").order_by("pk")


def sources_of(defects: QuerySet[Defect], spectrum: str) -> Iterator["Source"]:
    """For neighbours. One that fails shows so in its own assessment, and takes no other with it."""
    # Asked for an order, SQLite would walk the whole table and not the spatial index.
    for defect in sorted(defects.order_by(), key=attrgetter("pk")):
        try:
            yield Source(defect, spectrum)
        except Exception:
            logger.warning("Defect %s is left out of its neighbours' sums", defect.uuid)


class Source:
    """Goes as far as the record allows: to τ, to the leak in its wall, or to a leak on the map."""

    def __init__(self, defect: Defect, spectrum: str, as_modelled: bool = False) -> None:
        """`as_modelled` passes over a measured or typed τ."""
        self.tau_source = ""
        self.defect = defect
        self.inputs: dict[str, Any] = {}
        self.assumed: list[str] = []
        self.missing: list[str] = []
        self.tau: float | None = None
        self.insulation_bands_db: list[float] | None = None
        self.leak_in_section: Leak | None = None
        if not (shape := defect.leak_shape):
            return

        self._section = defect.wall
        self._take("shape", defect.shape or None, shape.value)
        self._take("width_mm", defect.width_mm)
        if shape != Shape.ROUND:
            self._take("length_mm", defect.length_mm)
        if defect.size_assumed:
            self.assumed += [name for name in ("width_mm", "length_mm") if name in self.inputs]
        centre_height_m = self._take("centre_height_m", defect.centre_height_m)
        if opening := defect.opening:
            measurement = None if as_modelled else getattr(defect, "measurement", None)
            is_typed = defect.tau is not None and not (as_modelled or defect.changes_since_tau)
            if measurement and not measurement.changes_since:
                self.tau_source, self.tau = (
                    "measured",
                    self._measured(measurement, opening, spectrum),
                )
            elif is_typed:
                self.tau_source, self.tau = "typed", self._take("tau", defect.tau)
            else:
                self.tau_source, self.tau = "computed", self._compute(opening, spectrum)
        wall = self._wall()
        if opening and wall and self.tau is not None and centre_height_m is not None:
            self.leak_in_section = Leak(wall, opening, centre_height_m, self.tau)
        self._take("road_side", defect.barrier.road_side or None)
        self._take("station_m", defect.station_m)

    @property
    def leak(self) -> Leak | None:
        """The leak, if nothing is missing."""
        return None if self.missing else self.leak_in_section

    @property
    def face_m(self) -> list[float] | None:
        return self.defect.face_m

    def _take(self, name: str, value: Any, default: Any = None) -> Any:
        if value is None:
            (self.missing if default is None else self.assumed).append(name)
            value = default
        if value is not None:
            self.inputs[name] = value
        return value

    def _measured(self, measurement: Measurement, opening: Opening, spectrum: str) -> float:
        damaged_db, intact_db = np.array([measurement.si_damaged_db, measurement.si_intact_db])
        band_tau = insitu.leak_from(opening, damaged_db, intact_db, measurement.microphone).band_tau
        self.insulation_bands_db = bands.insulation_db(band_tau).tolist()
        weighting = bands.Spectrum(self._take("spectrum", spectrum))
        return insitu.single_number(band_tau, weighting, measurement.lowest_band_hz)

    def _compute(self, opening: Opening, spectrum: str) -> float:
        defect, section = self.defect, self._section
        usual_mm = section.thickness_mm or defect.barrier.usual_thickness_mm(defect.station_m)
        given_mm = None if section.thickness_assumed else section.thickness_mm
        thickness_mm = self._take("thickness_mm", given_mm, usual_mm)
        inside, recorded = defect.inside, defect.recorded_inside
        for name, value, given in zip(inside._fields, inside, recorded, strict=True):
            if value or given is not None:
                self.inputs[name] = value
            # An answer in plain words says what is left, but not how dense or heavy that is.
            if value and (given is None or remains.named(recorded)):
                self.assumed.append(name)
        band_tau = mechel.band_transmission(opening.channel(thickness_mm, *inside))
        self.insulation_bands_db = bands.insulation_db(band_tau).tolist()
        return bands.single_number(band_tau, bands.Spectrum(self._take("spectrum", spectrum)))

    def _wall(self) -> rls90.Wall | None:
        barrier = self._section
        height_m = self._take("wall_height_m", barrier.height_m)
        if height_m and barrier.height_assumed:
            self.assumed.append("wall_height_m")
        foot_m = self._take("foot_m", barrier.foot_m, 0.0)
        lane_m = self._take(
            "lane_distance_m", barrier.lane_distance_m, rls90.DEFAULT_LANE_DISTANCE_M
        )
        return rls90.Wall(height_m, foot_m, lane_m) if height_m else None
