"""What a building's sheet rests on: the building, the roads, the walls, and what was assumed."""

from collections.abc import Callable

from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from core.limits import shown
from desk.reports import site_summary, wording
from desk.templatetags.results import zone_name
from exchange.documents import Block, Column, Facts, Heading, Link, Table, Text
from inspections.models import Barrier
from priorities.levels import sampling, traffic
from priorities.levels.dwelling import ClassOrigin, Dwelling
from priorities.levels.heard_roads import HeardRoad
from priorities.levels.neighbourhood import PERIODS
from priorities.levels.surroundings import REACH_M
from roads import names
from roads.models import Road
from roads.tracks import as_line

_MOST_IN_FULL, _MOST_WALLS = 3, 8


def without_levels(dwelling: Dwelling, may_enter: bool) -> list[Block]:
    """Why there are none, and what to do about it."""
    if not len(dwelling.levels.facade.points):
        return [Text(_("Other buildings touch this one all round, so it has no façade."))]
    walls = _walls_by_distance(dwelling)
    # The wall that leaks is the one that the reader has come about.
    leaking = {each.defect.barrier_id for each in dwelling.place.open_leaks}
    if not (wall := min(walls, key=lambda each: each.pk not in leaking, default=None)):
        text = _(
            "No barrier, and no road with traffic, is stored within %(reach)s m. For levels by day "
            "and night, add the road and enter its daily traffic and its class."
        )
        return [Text(text % {"reach": REACH_M}), Link(_("Roads"), reverse("roads:list"))]
    if traffic.of(wall) and not wall.road_side:
        text = _("For levels by day and night, enter on which side of %(barrier)s the road runs.")
        return [Text(text % {"barrier": wall}), Link(str(wall), _wall_url(wall, may_enter))]
    text = _(
        "For levels by day and night, enter the daily traffic and the road class of "
        "barrier %(barrier)s, or the traffic of its road."
    )
    return [Text(text % {"barrier": wall}), traffic_link(wall, may_enter)]


def traffic_link(wall: Barrier, may_enter: bool) -> Link:
    """To its stored road if it has one, since that serves all walls along it."""
    url = _wall_url(wall, may_enter)
    if wall.chainage:
        url = Road(key=names.key_of(wall.chainage["road"])).get_absolute_url()
    return Link(_("Enter traffic data") if may_enter else str(wall.along.road or wall), url)


def assumptions(dwelling: Dwelling) -> list[Block]:
    texts = site_summary.assumed(dwelling.assumed)
    values = {"use": zone_name(dwelling.home.use)}
    if dwelling.class_origin == ClassOrigin.NO_ZONE:
        text = _("The building is in no zone, or on open land, so it is taken as: %(use)s.")
        texts.insert(0, text % values)
    if dwelling.class_origin == ClassOrigin.RAISED:
        text = _("It is a dwelling in a zone that is less protected, so it is taken as: %(use)s.")
        texts.insert(0, text % values)
    if dwelling.building.storeys is None:
        texts.append(_("The number of its storeys is assumed."))
    if sampling.is_thinned(facade := dwelling.levels.facade):
        text = _(
            "The building is large, so %(computed)s of the %(all)s parts of its façade were "
            "computed. Each other part has the level of the most similar one."
        )
        counts = {"computed": sampling.computed_points(facade), "all": len(facade.points)}
        texts.append(text % counts)
    method = _(
        "The levels follow RLS-19, with terrain, walls and buildings that screen, and two "
        "reflections. This is an estimate, not a certified calculation."
    )
    return [Heading(_("What was assumed")), *map(Text, texts), Text(method, is_small=True)]


def building_facts(dwelling: Dwelling) -> Facts:
    building, storeys = dwelling.building, len(dwelling.levels.facade.storeys_m)
    occupants = shown(dwelling.home.occupants, 1)
    facts = {
        _("Class"): wording.assumed(zone_name(dwelling.home.use), dwelling.is_class_assumed),
        _("Limits"): str(dwelling.limits.name),
        _("Storeys"): wording.assumed(str(storeys), building.storeys is None),
        _("Occupants"): dwelling.home.weight
        and wording.assumed(occupants, building.occupants is None),
        _("Address"): building.address != building.name and building.address,
        _("Use in the file"): building.source_value,
        _("Height"): building.height_m and f"{shown(building.height_m, 1)} m",
    }
    return Facts([(label, text) for label, text in facts.items() if text])


def roads_and_walls(dwelling: Dwelling, roads: list[HeardRoad]) -> list[Block]:
    found: list[Block] = [_traffic(each) for each in roads[:_MOST_IN_FULL]]
    if rows := [_road_row(each) for each in roads[_MOST_IN_FULL:]]:
        titles = (_("Distance"), _("Emission after RLS-19, day / night"))
        columns = [Column(_("Further roads")), *(Column(each, 1, True) for each in titles)]
        found.append(Table(columns, rows))
    if rows := [_wall_row(each) for each in _walls_by_distance(dwelling)[:_MOST_WALLS]]:
        found.append(Table([Column(_("Barrier"), 2), Column(_("Wall height"), 1, True)], rows))
    return found


def _traffic(road: HeardRoad) -> Facts:
    flow, labels = road.flow, {each.name: capfirst(each.verbose_name) for each in Road._meta.fields}
    origin = _("The stored road %(road)s") % {"road": _name(road)}
    if road.wall:
        origin = _("The data of barrier %(barrier)s") % {"barrier": road.wall}
    kind = Road(road_class=flow.road_class, surface=flow.surface)
    pairs = [
        (_("Road"), f"{_name(road)} · {_distance(road)}"),
        (_("Traffic taken from"), origin),
        (str(labels["road_class"]), kind.get_road_class_display()),
        *([(str(labels["surface"]), kind.get_surface_display())] if flow.surface else []),
        *(
            (str(labels[name]), wording.assumed(shown(value, 1), name in flow.assumed))
            for name, value in flow.values.items()
        ),
        (_("Emission after RLS-19, day / night"), _by_period(flow.emission_db)),
        (_("The same after RLS-90"), _by_period(flow.rls90_db)),
    ]
    return Facts(pairs)


def _road_row(road: HeardRoad) -> list[str | Link]:
    name = Link(_name(road), road.line.get_absolute_url()) if road.line else _name(road)
    return [name, _distance(road), _by_period(road.flow.emission_db)]


def _name(road: HeardRoad) -> str:
    if road.line:
        return road.line.label or _("Unnamed road")
    return wording.assumed(_("Lanes along the wall"), True)


def _distance(road: HeardRoad) -> str:
    return f"{shown(road.distance_m, 0)}\u00a0m"


def _by_period(level_db: Callable[[int], float]) -> str:
    return " / ".join(wording.level(level_db(period)) for period in PERIODS)


def _wall_row(barrier: Barrier) -> list[str | Link]:
    link = Link(str(barrier), barrier.get_absolute_url())
    if not (parts := [each.wall for each in barrier.parts() if each.wall.height_m]):
        return [link, _("missing")]
    heights_m = sorted(each.height_m or 0 for each in parts)
    span = "–".join(dict.fromkeys(map(shown, (heights_m[0], heights_m[-1]))))
    return [link, wording.assumed(f"{span} m", any(each.height_assumed for each in parts))]


def _walls_by_distance(dwelling: Dwelling) -> list[Barrier]:
    walls, footprint = dwelling.place.surroundings.walls.values(), dwelling.home.footprint
    distances_m = {each.barrier: as_line(each.track).distance(footprint) for each in walls}
    near = (each for each, distance_m in distances_m.items() if distance_m <= REACH_M)
    return sorted(near, key=distances_m.__getitem__)


def _wall_url(wall: Barrier, may_enter: bool) -> str:
    editing = reverse("inspections:edit_barrier", args=[wall.uuid])
    return editing if may_enter else wall.get_absolute_url()
