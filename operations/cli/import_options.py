"""The options that say how to read a file, from the command line and from a mapping file."""

import json
import math
from pathlib import Path
from typing import Any

import click

from exchange.options import Options

KINDS = ("barriers", "zones", "buildings", "defects")
# A File Geodatabase is a folder, and terrain may come in one.
FILE = click.Path(exists=True, path_type=Path)


def _height(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    from core.limits import WALL_HEIGHT_M as limit

    if text is None:
        return None
    try:
        height_m = float(text.replace(",", ".").removesuffix("m"))
    except ValueError:
        height_m = math.nan
    if not limit.low <= height_m <= limit.high:
        raise click.BadParameter(f"give a height in metres from {limit.low} to {limit.high}")
    return height_m


def parse_pairs(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter(f"write it as {option.metavar}")
    return dict(
        text.rsplit("=", 1) if option.name == "classes" else text.split("=", 1) for text in texts
    )


def shared_options(command: Any) -> Any:
    for option in (
        click.option("--roads", type=FILE, help="Centre lines, for road side and kilometres."),
        click.option(
            "--default-height",
            "default_height_m",
            metavar="M",
            callback=_height,
            help="For walls without one; marked as assumed.",
        ),
        click.option("--crs", help="If the file's is missing or wrong, such as EPSG:25832."),
        click.option("--swap-axes", is_flag=True, help="The coordinates are north, then east."),
        click.option("--encoding", help="Such as cp1250."),
        click.option(
            "--class",
            "classes",
            metavar="VALUE=CLASS",
            multiple=True,
            callback=parse_pairs,
            help="The class of an unknown zone value or building use.",
        ),
        click.option(
            "--ignore",
            "ignored",
            metavar="HEADER",
            multiple=True,
            help="Leave out a column that looks important.",
        ),
        click.option(
            "--unit",
            "units",
            metavar="FIELD=UNIT",
            multiple=True,
            callback=parse_pairs,
            help="For a length that states none.",
        ),
        click.option(
            "--codes", type=click.Choice(["marcocci", "types"]), help="What 110 and 120 are."
        ),
        click.option(
            "--skip-bad-rows", is_flag=True, help="Import the rest of a file with problems."
        ),
        click.option("--mapping", help="A mapping file, or for `import` a saved mapping's name."),
    ):
        command = option(command)
    return command


def read_mapping_file(name: str | None) -> dict[str, Any]:
    try:
        found = json.loads(Path(name).read_bytes()) if name else {}
        for kind, options in found.items():
            _check_mapping(kind, options)
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise click.BadParameter(
            f"{name} is no saved mapping and no mapping file ({error})", param_hint="--mapping"
        ) from None
    return dict(found)


def _check_mapping(kind: str, options: dict[str, Any]) -> None:
    if kind not in (*KINDS, "roads", "terrain", "osm"):
        raise ValueError(f"{kind} is not one of {', '.join(KINDS)}, roads, terrain")
    for name, value in options.items():
        usual = getattr(Options(), name)
        if not isinstance(value, int | float | None if usual is None else type(usual)):
            raise ValueError(f"{name} has the wrong type")


def options_from(stored: dict[str, Any], given: dict[str, Any]) -> Options:
    """What the command line says overrules the mapping."""
    merged = stored | {name: value for name, value in given.items() if value}
    for name in ("columns", "classes", "units"):
        merged[name] = stored.get(name, {}) | given.get(name, {})
    for name in ("ignored", "without"):
        merged[name] = [*stored.get(name, ()), *given.get(name, ())]
    return Options(**merged)
