"""Everything about one leak that needs no map."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from acoustics import influence, rls90, section
from acoustics.leaks import REACH_M, Leak
from catalog import spectrum
from catalog.calculators import leak as calculator
from catalog.radii.drawing import Sheet
from core.limits import shown
from exchange.documents import Document, Facts, Figure, Heading, Text, charts, drawings

_STEPS = 90


def page(given: dict[str, Any]) -> Document:
    """`given` is a checked question to the leak calculator, with both heights."""
    head_on = calculator.compute(given | {"incidence_deg": 0})
    wall = rls90.Wall(
        given["wall_height_m"],
        given.get("foot_m", 0),
        (given | head_on["assumed"])["lane_distance_m"],
    )
    leak = Leak(wall, calculator.opening_of(given), given["centre_height_m"], head_on["tau"])
    facts = [
        (_("Transmission coefficient τ"), shown(leak.tau, 3)),
        (_("Effective area"), f"{shown(leak.effective_area_m2, 4)} m²"),
        (
            _("Influence radius"),
            f"{'≥ ' * (head_on['radius_m'] >= REACH_M)}{shown(head_on['radius_m'], 1)} m",
        ),
    ]
    names = {
        "thickness_mm": (_("Wall thickness"), "mm"),
        "lane_distance_m": (_("Lane distance"), "m"),
    }
    for name, value in head_on["assumed"].items():
        label, unit = names[name]
        facts.append((label, f"{shown(value, 3)} {unit}, " + _("assumed")))
    series = {_("Head-on"): head_on["insulation_bands_db"]}
    if angle_deg := given.get("incidence_deg"):
        oblique, name = calculator.compute(given), _("At %(angle)s°") % {"angle": shown(angle_deg)}
        series[name] = oblique["insulation_bands_db"]
        facts.insert(1, (f"τ, {name}", shown(oblique["tau"], 3)))

    behind_m = min(REACH_M, max(12, 1.5 * head_on["radius_m"]))
    return Document(
        _("What if?"),
        [
            Facts(facts),
            Heading(_("Which sound gets through")),
            spectrum.chart(_("Insulation of the opening (dB)"), series),
            Heading(_("Where it matters")),
            Text(
                _(
                    "From GB = 0 dB the leak adds 0.4 dB, and from GB = 10 dB it adds 3 dB. "
                    "The maps are a worst case, for sound that strikes head-on."
                ),
                True,
            ),
            _plan(leak, behind_m),
            _section(leak, behind_m),
            Heading(_("What the wall still achieves")),
            _insertion_loss(leak, behind_m),
        ],
    )


def _plan(leak: Leak, behind_m: float) -> Figure:
    widest_m = (ring[:, 1].max() for ring in influence.reaches([leak])[0].outlines_m)
    half_m = max(0.35 * behind_m, 0.6 * leak.span_m, 1.2 * max(widest_m, default=0))
    x, y = np.linspace(0.01, behind_m, _STEPS), np.linspace(-half_m, half_m, _STEPS + 1)
    across, along = np.meshgrid(x, y)
    sheet = Sheet(behind_m, -half_m, half_m, _("Along the wall (m)"))
    sheet.shade(x, y, influence.gb_db(influence.ratio(leak, across, along)))
    sheet.grid()
    sheet.wall(-half_m, half_m)
    return Figure(sheet.drawing, _("GB in plan, at a height of 2.8 m"))


def _section(leak: Leak, behind_m: float) -> Figure:
    high_m = max(1.5 * leak.wall.top_m, 0.2 * behind_m)
    x, heights_m = np.linspace(0.01, behind_m, _STEPS), np.linspace(0, high_m, 50)
    levels = [section.energies(leak, x, height_m) for height_m in heights_m]
    sheet = Sheet(behind_m, 0, high_m, _("Height (m)"))
    sheet.shade(
        x, heights_m, influence.gb_db(np.array([each.through / each.over for each in levels]))
    )
    sheet.grid()
    sheet.wall(0, leak.wall.top_m)
    sheet.add(
        drawings.dot(
            sheet.place((0, leak.wall.foot_m + leak.centre_height_m)), 3, "#ffffff", drawings.INK
        )
    )
    return Figure(sheet.drawing, _("GB in section, through the leak"))


def _insertion_loss(leak: Leak, behind_m: float) -> Figure:
    x = np.linspace(0.5, behind_m, _STEPS)
    found = section.energies(leak, x)
    losses = {
        _("Intact"): found.insertion_loss_db(False),
        _("Damaged"): found.insertion_loss_db(True),
    }
    title = _("Insertion loss at a height of 2.8 m (dB)")
    low, high = min(0, *losses[_("Damaged")]), max(1, *losses[_("Intact")])
    axes = (
        charts.even_axis(_("Behind the wall (m)"), 0, behind_m, shown),
        charts.even_axis(title, low, high, shown),
    )
    return Figure(
        charts.lines(
            {name: list(zip(x, each, strict=True)) for name, each in losses.items()}, *axes
        ),
        title,
    )
