"""What a file's values are: their unit, their marks for a gap, and whether they are the ground."""

import re
from collections.abc import Iterable

import numpy as np

from exchange.formats.terrain.files import Member
from exchange.heights import Heights
from exchange.language import gettext as _

UNITS_M = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "ft": 0.3048}

_SPELLINGS = {"metre": "m", "meter": "m", "centimetre": "cm", "centimeter": "cm", "foot": "ft"}
# Files use these for a gap without saying so.
_MARKS = (-999, -999.9, -999.99, -9999, -99999, -32767, -32768, 9999, 32767, 65535, 99999)
_LOWEST_M, _HIGHEST_M = -450, 9000
_HIGHEST_ROAD_M = 5000
# Ground that lies this high everywhere else does not drop to exactly 0.
_ABOVE_THE_SEA_M = 20
# Roofs and crowns make more such steps than any quarry.
_STEP_M, _MOST_STEPS = 2.5, 0.015
_SURFACE = re.compile(r"(?<![a-z])[bin]?(dom|dsm)(?![a-z])[^/]*$", re.IGNORECASE)


def is_named_a_surface(member: Member) -> bool:
    return bool(_SURFACE.search(member.name))


class Survey:
    """A first look at all blocks, by which `metres` then reads each."""

    def __init__(self, blocks: Iterable[Heights], member: Member, cell_m: float, unit: str) -> None:
        self._member, self._cell_m = member, cell_m
        unit = _SPELLINGS.get(unit.lower(), unit.lower())
        self._to_m = UNITS_M.get(unit, 1)
        self._count = self._too_high = self._fractions = self._zeros = 0
        self._pairs = self._steep = self._steps = 0
        self._lowest, self._highest = np.inf, -np.inf
        for each in blocks:
            self._count_in(each)
        if unit not in UNITS_M:
            self._expect_metres()
        self._zero_is_gap = bool(self._zeros and self._count and self._lowest > _ABOVE_THE_SEA_M)
        self._remark(unit)

    def metres(self, values: Heights) -> Heights:
        heights_m = self._unmarked(values)
        is_gap = (heights_m > _HIGHEST_M) | (self._zero_is_gap & (heights_m == 0))
        heights_m[is_gap] = np.nan
        if (marks := values[np.isnan(heights_m) & ~np.isnan(values)]).size:
            remark = _("the value {value:g} was taken for a gap").format(value=marks[0])
            self._member.remarks += [remark] * (remark not in self._member.remarks[:20])
        return heights_m

    def _unmarked(self, values: Heights) -> Heights:
        # In centimetres, 9999 is a height like any other.
        marks = np.array([each for each in _MARKS if each < 0 or self._to_m == 1], np.float32)
        heights_m = values * np.float32(self._to_m)
        heights_m[np.isin(values, marks) | (heights_m < _LOWEST_M) | (values > 1e7)] = np.nan
        return heights_m

    def _count_in(self, values: Heights) -> None:
        heights_m = self._unmarked(values)
        self._zeros += int(np.count_nonzero(heights_m == 0))
        heights_m[heights_m == 0] = np.nan
        if not (known := heights_m[~np.isnan(heights_m)]).size:
            return
        self._count += known.size
        self._too_high += int(np.count_nonzero(known > _HIGHEST_ROAD_M))
        self._fractions += int(np.count_nonzero(known != np.rint(known)))
        self._lowest = min(self._lowest, float(known.min()))
        self._highest = max(self._highest, float(known.max()))
        for axis in (0, 1):
            steps_m = np.abs(np.diff(heights_m, axis=axis))
            self._pairs += int(np.count_nonzero(~np.isnan(steps_m)))
            self._steep += int(np.count_nonzero(steps_m > 1.5 * self._cell_m))
            self._steps += int(np.count_nonzero(steps_m > _STEP_M * max(1, self._cell_m)))

    def _expect_metres(self) -> None:
        is_jagged = not self._fractions and self._steep > self._pairs / 4
        if is_jagged or self._too_high > self._count / 2:
            cause = _(
                "its heights run from {lowest:.0f} to {highest:.0f}, and seem to be centimetres; "
                "give their unit (--unit height=cm)"
            )
            self._member.fail(cause.format(lowest=self._lowest, highest=self._highest))

    def _remark(self, unit: str) -> None:
        remarks = self._member.remarks
        if self._to_m != 1:
            remarks.append(_("the heights were converted from {unit}").format(unit=unit))
        if self._zeros and not self._count:
            remarks.append(_("every height is 0; a service may have sent that for a gap"))
        if is_named_a_surface(self._member) or self._steps > _MOST_STEPS * self._pairs:
            remarks.append(
                _(
                    "this seems to be a surface model (DOM), whose trees and roofs would screen "
                    "like hills; use the terrain model (DGM)"
                )
            )
