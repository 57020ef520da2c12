"""Rows as JSON, CSV or a table for the terminal, in pieces of text as the rows come."""

import csv
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

Rows = Iterable[Mapping[str, Any]]


def as_json(rows: Rows, opening: str = "[", closing: str = "]") -> Iterator[str]:
    """A list with one row to a line."""
    yield opening
    for index, row in enumerate(rows):
        yield ",\n" if index else "\n"
        yield json.dumps(row, ensure_ascii=False, allow_nan=False, default=str)
    yield f"\n{closing}\n"


def as_csv(rows: Rows, columns: Sequence[str], german_excel: bool = False) -> Iterator[str]:
    """Unrounded. A German Excel needs a byte-order mark, semicolons and decimal commas."""
    style: Any = {"delimiter": ";"} if german_excel else {"lineterminator": "\n"}
    # `writerow` returns what `write` returns: here, the line.
    writer = csv.writer(SimpleNamespace(write=str), **style)
    yield ("\ufeff" if german_excel else "") + writer.writerow(columns)
    for row in rows:
        yield writer.writerow([_cell(row[name], german_excel) for name in columns])


def as_table(rows: Rows, formats: Mapping[str, str]) -> Iterator[str]:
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
        yield "  ".join(cells).rstrip() + "\n"


def save(text: Iterable[str], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.writelines(text)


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
        return f"'{value}"  # The apostrophe keeps a spreadsheet from running it as a formula.
    return value
