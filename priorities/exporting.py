"""The whole list as a file."""

from collections.abc import Callable
from typing import TextIO

from exchange import writing
from priorities import ranking
from priorities.serializers import PriorityRowSerializer

_TABLE = {
    **{"rank": "d", "priority": "d", "id": "", "barrier": "", "station_m": ".1f", "code": ""},
    **{"impact": ".2f", "tau": ".3f", "radius_m": ".1f", "reason": "", "assumed": ""},
}

WRITERS: dict[str, Callable[[writing.Rows, TextIO], None]] = {
    "table": lambda rows, stream: writing.write_table(rows, _TABLE, stream),
    "json": writing.write_json,
    "csv": lambda rows, stream: writing.write_csv(rows, [*PriorityRowSerializer().fields], stream),
}


def write_list(file_format: str, stream: TextIO) -> None:
    WRITERS[file_format](map(PriorityRowSerializer().to_representation, ranking.all_rows()), stream)
