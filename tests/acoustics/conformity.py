"""Writes docs/conformity.md: `make conformity`."""

from pathlib import Path
from statistics import fmean

from tests.acoustics.published import SECTIONS

PAGE = Path(__file__).parents[2] / "docs/conformity.md"

_HEAD = """# Conformity

Each published value beside Noisewall's. `make conformity` writes this page from the table that the
tests check, and a test fails if it is out of date. [Method](method.md#sources) names the sources.

The last column says what the test proves. *Within* is a tolerance: the value agrees with its source
that closely. *Known deviation* validates nothing: model and source differ, and the test only keeps
the difference from changing unseen.
"""


def text():
    lines = [_HEAD]
    for section in SECTIONS:
        lines += [f"## {section.title}\n\n{section.text}\n"]
        lines += [*(_summary(section) if section.is_summed_up else _table(section)), ""]
    return "\n".join(lines)


def _table(section):
    yield f"| case | published ({section.unit}) | Noisewall | deviation | check |"
    yield "|---|--:|--:|--:|---|"
    for value in section.values:
        ours, deviation, digits = value.ours, value.ours - value.published, section.decimals
        figures = f"{value.published:g} | {ours:z.{digits}f} | {deviation:+z.{digits}f}"
        yield f"| {value.case} | {figures.replace('-', '−')} | {_check(value)} |"


def _summary(section):
    yield f"| values | mean deviation ({section.unit}) | largest | check |"
    yield "|--:|--:|--:|---|"
    for check in dict.fromkeys(map(_check, section.values)):
        own = [each.ours - each.published for each in section.values if _check(each) == check]
        figures = (
            f"{fmean(own):+z.{section.decimals}f} | {max(own, key=abs):+z.{section.decimals}f}"
        )
        yield f"| {len(own)} | {figures.replace('-', '−')} | {check} |"


def _check(value):
    return "**known deviation**" if value.known_deviation else f"within {value.allowed:g}"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
