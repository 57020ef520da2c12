"""Dates as people and spreadsheets write them."""

import datetime as dt
import re

from exchange.language import gettext as _

_EXCEL_DAY_0 = dt.date(1899, 12, 30)
# Excel's day numbers for 1954 to 2119. Other numbers, such as a bare year, are not taken as dates.
_EXCEL_DAYS = range(20_000, 80_000)
_PARTS = re.compile(
    r"(\d\d?)([./]|-(?=\d\d?-\d{4})) ?(\d\d?)\2 ?(\d\d|\d{4})(,? [\d:]+( ?[AP]M)?)?"
)


def is_day_first(value: object) -> bool | None:
    """Of a date such as 21/11/2026: whether it shows that the day comes first."""
    if not (parts := _PARTS.fullmatch(str(value))) or parts[2] == ".":
        return None
    first, second = int(parts[1]) > 12, int(parts[3]) > 12
    return first if first != second else None


def parse(
    value: object, day_first: bool | None = None, day_zero: dt.date = _EXCEL_DAY_0
) -> dt.date:
    """ISO, 21.12.2026 or a workbook's day number. 03/04/2026 needs `day_first`."""
    written = re.sub(r"^(\d{4})/(\d\d)/", r"\1-\2-", str(value))
    try:
        serial = re.fullmatch(r"(\d{5})([.,]\d*)?", written)
        if serial and int(serial[1]) in _EXCEL_DAYS:
            return day_zero + dt.timedelta(int(serial[1]))
        if parts := _PARTS.fullmatch(written):
            day, month, year = int(parts[1]), int(parts[3]), int(parts[4])
            if parts[2] != "." and day != month:
                shown = is_day_first(written)
                if (day_first := day_first if shown is None else shown) is None:
                    raise ValueError
                day, month = (day, month) if day_first else (month, day)
            return dt.date(year + 2000 * (year < 100), month, day)
        return dt.datetime.fromisoformat(written).date()
    except ValueError:
        raise ValueError(
            _('"{value}" is no clear date; write 2026-12-21 or 21.12.2026').format(value=value)
        ) from None
