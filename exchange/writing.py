"""Writing rows as JSON, CSV or a table for the terminal."""

import csv
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TextIO

Rows = Iterable[Mapping[str, Any]]


def write_json(rows: Rows, stream: TextIO) -> None:
    """A list with one row to a line, written as the rows come."""
    stream.write("[")
    for index, row in enumerate(rows):
        stream.write(",\n" if index else "\n")
        stream.write(json.dumps(row, ensure_ascii=False, allow_nan=False, default=str))
    stream.write("\n]\n")


def write_csv(
    rows: Rows, columns: Sequence[str], stream: TextIO, german_excel: bool = False
) -> None:
    """Unrounded. A German Excel needs a byte-order mark, semicolons and decimal commas."""
    stream.write("\ufeff" if german_excel else "")
    style: Any = {"delimiter": ";"} if german_excel else {"lineterminator": "\n"}
    writer = csv.writer(stream, **style)
    writer.writerow(columns)
    writer.writerows([_cell(row[name], german_excel) for name in columns] for row in rows)


def write_table(rows: Rows, formats: Mapping[str, str], stream: TextIO) -> None:
    """Aligned columns, each with its format specification."""
    lines = [list(formats)] + [
        [_formatted(row[name], spec) for name, spec in formats.items()] for row in rows
    ]
    # Control characters in a name would otherwise reach the terminal.
    lines = [["".join(c if c.isprintable() else " " for c in cell) for cell in ln] for ln in lines]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = (
            cell.rjust(width) if spec else cell.ljust(width)
            for cell, width, spec in zip(line, widths, formats.values(), strict=True)
        )
        stream.write("  ".join(cells).rstrip() + "\n")


def _formatted(value: object, spec: str) -> str:
    return "-" if value is None else format(joined(value), spec)


def joined(value: object) -> object:
    return ", ".join(value) if isinstance(value, list) else value


def _cell(value: object, decimal_comma: bool) -> object:
    value = joined(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float) and decimal_comma:
        return repr(float(value)).removesuffix(".0").replace(".", ",")
    if isinstance(value, str) and value.lstrip("'").startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{value}"  # A spreadsheet would run it as a formula.
    return value
