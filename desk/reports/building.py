"""A sheet for one building, fit to answer a complaint."""

import numpy as np
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from acoustics import bands, screening, site
from acoustics.rls90 import SOURCE_HEIGHT_M
from catalog import spectrum
from core.limits import shown
from desk.reports import rooms, site_map, wording
from desk.templatetags.results import increase, zone_name
from exchange.documents import Block, Column, Document, Facts, Heading, Link, Table, Text
from inspections.models import Barrier, Defect
from priorities.levels import house, road, traffic
from priorities.models import Exposure, MethodSettings
from priorities.scene import Scene
from priorities.sources import Source, open_defects
from zoning.limit_sets import LIMIT_SETS, LimitSet
from zoning.models import Building

_MOST_DEFECTS = 15


def build(building: Building) -> Document:
    document = Document(_("Noise at %(building)s") % {"building": building})
    exposures = list(
        Exposure.objects.filter(building=building)
        .select_related("assessment__defect__barrier")
        .order_by("-impact")
    )
    if not exposures:
        document.add(
            Text(_("No recorded leak raises the level at this building by 0.4 dB or more."))
        )
        return document
    marks = [
        site_map.Mark(
            each.assessment.defect.geometry, each.assessment.priority, each.assessment.critical_area
        )
        for each in exposures
    ]
    document.add(
        site_map.figure(marks, building.geometry),
        *_site_figures(building, exposures),
        *_worst_case(exposures),
    )
    return document


def _worst_case(exposures: list[Exposure]) -> list[Block]:
    columns = [
        Column(_("Defect")),
        Column(_("Damage"), 3),
        Column(_("Priority"), 1.5),
        Column(_("Repair state"), 1.5),
        Column(_("This leak"), is_number=True),
    ]
    rows: list[list[str | Link]] = [
        [
            wording.link(result.defect),
            wording.damage(result.defect),
            wording.priority(result.priority),
            result.get_state_display(),
            increase(each.alone_db),
        ]
        for each in exposures[:_MOST_DEFECTS]
        for result in [each.assessment]
    ]
    text = _(
        "For ranking repairs, the walls are taken to be endless, so that a leak stands out "
        "as much as it can. "
        "On that footing all leaks together add up to %(increase)s here. This is no level at "
        "the house."
    )
    total = increase(max(each.increase_db for each in exposures))
    return [
        Heading(_("The ranking's worst case")),
        Text(text % {"increase": total}),
        Table(columns, rows),
    ]


def _site_figures(building: Building, exposures: list[Exposure]) -> list[Block]:
    heading, settings = Heading(_("Levels on the real site")), MethodSettings.current()
    defects = [each.assessment.defect for each in exposures]
    with_traffic = (
        (each, flow) for each in defects if (flow := traffic.of(each.barrier, each.station_m))
    )
    chosen, flow = next(with_traffic, (defects[0], None))
    sources = [Source(each, settings.spectrum) for each in open_defects().filter(pk=chosen.pk)]
    if flow is None or not (sources and sources[0].leak):
        text = _(
            "For levels by day and night, enter the daily traffic and the road class of "
            "barrier %(barrier)s, or the traffic of its road."
        )
        return [heading, Text(text % {"barrier": chosen.barrier})]
    scene = Scene(sources, settings.spectrum)
    home = next((each for each in scene.zone_map.homes() if each.building == building), None)
    if home is None:
        return []
    levels = house.levels(home, scene, road.Road(chosen.barrier, scene.projection), flow)
    limits = LIMIT_SETS[settings.limit_set]
    z_m = _detour_m(levels, scene, chosen.wall)
    counted = chosen.barrier.along.traffic_at(chosen.station_m)
    road_class = counted.get("road_class", chosen.barrier.road_class)
    facts = [(_("Class"), zone_name(home.use)), (_("Limits"), str(limits.name))]
    storeys = wording.assumed(str(len(levels.intact)), building.storeys is None)
    return [
        heading,
        Text(_verdict(levels, limits)),
        Facts([*facts, (_("Storeys"), storeys), *_as_mapped(building)]),
        _storeys(levels, limits),
        Text(
            _(
                "Each level is that at the storey's loudest point, after RLS-19, with both "
                "outer lanes, wall ends and one "
                "reflection. It is rounded up to compare it with a limit. Terrain, buildings "
                "and other roads are ignored: "
                "this is an estimate, not a certified calculation."
            ),
            True,
        ),
        Heading(_("What repairs would gain")),
        _gains(levels),
        Heading(_("How it sounds")),
        _spectrum(levels, z_m, settings.spectrum),
        *rooms.blocks(levels, is_shadowed=z_m >= 0.5 or road_class == "local"),
        Heading(_("The traffic")),
        _traffic(chosen.barrier, flow, is_the_roads=bool(counted)),
    ]


def _verdict(levels: house.Levels, limits: LimitSet) -> str:
    if levels.broken_period(limits) is not None:
        return _("A limit is kept behind the intact wall, and broken behind the damaged one.")
    pairs = (
        (levels.limit_db(limits, period), levels.loudest_db(levels.damaged, period).max())
        for period in (0, 1)
    )
    if any(
        limit_db is not None and limits.rated_db(level_db) > limit_db
        for limit_db, level_db in pairs
    ):
        return _("A limit is broken, and would be behind the intact wall too.")
    return _("The limits are kept, even behind the damaged wall.")


def _storeys(levels: house.Levels, limits: LimitSet) -> Table:
    titles = (_("Day, intact"), _("Day, damaged"), _("Night, intact"), _("Night, damaged"))
    columns = [
        (period, levels.loudest_db(each, period))
        for period in (0, 1)
        for each in (levels.intact, levels.damaged)
    ]

    def cell(period: int, level_db: float) -> str:
        limit_db = levels.limit_db(limits, period)
        return wording.remarked(
            wording.level(level_db),
            _("over"),
            limit_db is not None and limits.rated_db(level_db) > limit_db,
        )

    rows = [
        [
            f"{storey + 1} ({shown(height_m)} m)",
            *(cell(period, each[storey]) for period, each in columns),
        ]
        for storey, height_m in enumerate(house.storey_heights_m(levels.home))
    ]
    rows.append(
        [
            _("Limit"),
            *(
                f"{limit_db} dB" if (limit_db := levels.limit_db(limits, period)) else "–"
                for period, _each in columns
            ),
        ]
    )
    return Table([Column(_("Storey")), *(Column(title, is_number=True) for title in titles)], rows)


def _gains(levels: house.Levels) -> Table:
    def gain(energy: np.ndarray) -> float:
        return float(site.level_db(levels.damaged / (levels.damaged - energy)).max())

    def row(defect: Defect) -> list[str | Link]:
        return [
            wording.link(defect),
            wording.damage(defect),
            _gain(gain(levels.leaks[defect])),
        ]

    order = sorted(levels.leaks, key=lambda defect: -gain(levels.leaks[defect]))[:_MOST_DEFECTS]
    rows = [row(defect) for defect in order]
    rows.append([_("All"), "", _gain(gain(levels.damaged - levels.intact))])
    return Table(
        [Column(_("Defect")), Column(_("Damage"), 3), Column(_("Quieter by up to"), 1.5, True)],
        rows,
    )


def _gain(gain_db: float) -> str:
    return f"{shown(gain_db)} dB" if gain_db >= 0.01 else f"< {shown(0.01)} dB"


def _worst_place(levels: house.Levels) -> tuple[int, int]:
    storey, point = np.unravel_index((levels.damaged / levels.intact).argmax(), levels.intact.shape)
    return int(storey), int(point)


def _detour_m(levels: house.Levels, scene: Scene, barrier: Barrier) -> float:
    storey, point = _worst_place(levels)
    behind_m = abs(scene.leaks[0].line.behind_m(levels.points[point : point + 1])[0])
    height_m = house.storey_heights_m(levels.home)[storey]
    return screening.detour_m(
        road.top_m(barrier),
        levels.traffic.values["lane_distance_m"],
        SOURCE_HEIGHT_M,
        behind_m,
        height_m,
    )


def _spectrum(levels: house.Levels, z_m: float, name: str) -> Block:
    """The wall's screening and each leak's τ shape the traffic's spectrum. The totals stay."""
    road_bands, place = (
        10 ** (np.array(bands.LEVELS_DB[bands.Spectrum(name)]) / 10),
        _worst_place(levels),
    )

    def shaped(energy: float, loss_db: object) -> np.ndarray:
        left = road_bands * 10 ** (-np.asarray(loss_db) / 10)
        return np.asarray(energy * left / left.sum())

    intact = shaped(levels.intact[place], screening.by_frequency_db(z_m, bands.CENTRES_HZ))
    leaks = sum(
        shaped(each[place], Source(defect, name).insulation_bands_db or 0)
        for defect, each in levels.leaks.items()
    )
    day_db = levels.traffic.emission_db(0)
    series = {
        _("Damaged"): site.level_db(intact + leaks) + day_db,
        _("Intact"): site.level_db(intact) + day_db,
    }
    return spectrum.chart(
        _("Day level where the leaks stand out most (dB)"),
        {key: each.tolist() for key, each in series.items()},
    )


def _traffic(barrier: Barrier, flow: traffic.Traffic, is_the_roads: bool) -> Facts:
    labels = {field.name: str(capfirst(field.verbose_name)) for field in Barrier._meta.fields}
    pairs = [
        (
            labels[name],
            wording.assumed(shown(value, 1), name in flow.assumed),
        )
        for name, value in flow.values.items()
    ]
    walls = [each.wall for each in barrier.parts() if each.wall.height_m] or [barrier]
    heights_m = sorted(each.height_m or 0 for each in walls)
    span = "–".join(dict.fromkeys(map(shown, (heights_m[0], heights_m[-1]))))
    height = wording.assumed(f"{span} m", any(each.height_assumed for each in walls))
    emissions = [
        (title, " / ".join(wording.level(level(period)) for period in (0, 1)))
        for title, level in (
            (_("Emission after RLS-19, day / night"), flow.emission_db),
            (_("The same after RLS-90"), flow.rls90_db),
        )
    ]
    origin = _("The barrier's own data")
    if is_the_roads:
        origin = _("The stored road %(road)s") % {"road": barrier.along.road}
    wall = [(_("Barrier"), str(barrier)), (_("Wall height"), height)]
    return Facts([*wall, (_("Traffic taken from"), origin), *pairs, *emissions])


def _as_mapped(building: Building) -> list[tuple[str, str]]:
    height = building.height_m and f"{shown(building.height_m, 1)} m"
    address = building.address if building.address != building.name else ""
    facts = {
        _("Address"): address,
        _("Use in the file"): building.source_value,
        _("Height"): height,
    }
    return [(label, text) for label, text in facts.items() if text]
