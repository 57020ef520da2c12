"""Writes docs/conformity.md: `make conformity`."""

from pathlib import Path

from tests.acoustics.published import SECTIONS

PAGE = Path(__file__).parents[2] / "docs/conformity.md"

_HEAD = """# Conformity

Each published value beside Noisewall's. `make conformity` writes this page from the table that the
tests check, and a test fails if it is out of date. [Method](method.md#sources) names the sources.
"""


def text():
    lines = [_HEAD]
    for title, explanation, unit, values, decimals in SECTIONS:
        lines += [f"## {title}\n\n{explanation}\n"]
        lines += [f"| case | published ({unit}) | Noisewall | deviation |", "|---|--:|--:|--:|"]
        for case, published, ours, _allowed in values:
            figures = f"{published:g} | {ours:z.{decimals}f} | {ours - published:+z.{decimals}f}"
            lines.append(f"| {case} | {figures.replace('-', '−')} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
