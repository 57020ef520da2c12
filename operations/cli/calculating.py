import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from exchange.formats import text
from exchange.problems import InputError, Problem
from exchange.records import Source
from operations.cli import runtime

_INPUT = "standard input"


@click.command()
@click.argument("name")
def calc(name: str) -> None:
    """Answer a JSON object, or a list of them, from standard input.

    NAME is leak, insitu, adrienne, road, site, screening, absorption, window or facade.
    """
    with runtime.scratch_installation():
        from rest_framework.exceptions import ValidationError
        from rest_framework.renderers import JSONRenderer

        from catalog.calculators import CALCULATORS

        if name not in CALCULATORS:
            raise click.BadParameter(f"choose from {', '.join(CALCULATORS)}", param_hint="NAME")
        try:
            answer = CALCULATORS[name].run(_read_question())
        except ValidationError as error:
            raise InputError(list(_problems(error.detail))) from None
        click.echo(JSONRenderer().render(answer).decode())


def _read_question() -> Any:
    try:
        return json.loads(text.decode(sys.stdin.buffer.read(), Source(Path(_INPUT))))
    except (ValueError, RecursionError) as error:
        raise InputError.about(_INPUT, f"not valid JSON: {error}") from None


def _problems(detail: Any, path: tuple[str, ...] = ()) -> Iterator[Problem]:
    if isinstance(detail, str):
        yield Problem(_INPUT, detail, ", ".join(path))
        return
    for key, item in detail.items() if isinstance(detail, dict) else enumerate(detail):
        if (isinstance(item, str) and isinstance(key, int)) or key == "non_field_errors":
            yield from _problems(item, path)
        else:
            yield from _problems(item, (*path, f"item {key + 1}" if isinstance(key, int) else key))
