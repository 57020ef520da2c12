"""The defects that a plan may choose from, and the units in which they are repaired together."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q
from scipy.cluster.hierarchy import DisjointSet

from inspections import districts, road_names
from plans import site_figures
from plans.models import Plan, PlanItem
from priorities import ranking, touching
from priorities.models import Assessment, AssessmentQuerySet, Lapse, Priority, State

_BARRIER = "defect__barrier__"


@dataclass
class Pool:
    # Each unit's leaks touch each other. Units and their members are in the list's order.
    units: list[list[Assessment]] = field(default_factory=list)
    pinned: set[int] = field(default_factory=set)
    # Those that cost nothing, since another member of their unit is the same opening.
    free: set[int] = field(default_factory=set)
    # Those that cannot be chosen, each with a cause of `notices.LEFT_OUT` and a name for it.
    barred: list[tuple[Assessment, str, str]] = field(default_factory=list)
    unranked: int = 0
    hazards_without_district: int = 0
    basis: dict[str, Any] = field(default_factory=dict)


def in_scope(plan: Plan) -> AssessmentQuerySet:
    rows = ranking.in_order().filter(state=State.OPEN)
    pinned_in = plan.pins.filter(is_in=True).values("defect")
    limits = road_names.matching(plan.road, _BARRIER) & districts.matching(plan.district, _BARRIER)
    return rows.filter(limits | Q(defect__in=pinned_in)) if limits else rows


def awaited(plan: Plan) -> int:
    """How many leaks' site figures the plan has to wait for."""
    if not plan.aims_at_site:
        return 0
    return in_scope(plan).filter(defect__site__waiting__isnull=False).count()


def hazards_without_district(plan: Plan) -> int:
    """If each district plans for itself, no plan takes these."""
    if plan.district in ("", districts.NONE):
        return 0
    rows = Assessment.objects.filter(
        road_names.matching(plan.road, _BARRIER),
        districts.matching(districts.NONE, _BARRIER),
        state=State.OPEN,
        defect__safety_hazard=True,
    )
    return rows.exclude(defect__in=plan.pins.values("defect")).count()


def gather(plan: Plan) -> Pool:
    pool, pins = Pool(), dict(plan.pins.values_list("defect", "is_in"))
    rows = list(in_scope(plan).defer("inputs", "insulation_bands_db"))
    twins = twin_sets()
    pool.basis["newest"] = max((row.pk for row in rows), default=0)
    if plan.aims_at_site:
        values = {str(row.pk): site_figures.value_of(row, plan.aim) for row in rows}
        pool.basis["site"] = {key: value for key, value in values.items() if value is not None}
    bars, chosen = find_bars(twins), []
    for row in rows:
        if row.priority and row.priority < Priority.OBSERVE:
            pool.basis[str(row.pk)] = [row.priority, row.impact or 0, row.defect.safety_hazard]
        if pins.get(row.pk) is False:
            pool.barred.append((row, "pinned_out", ""))
        elif row.pk in bars:
            pool.barred.append((row, *bars[row.pk]))
        elif row.priority or row.pk in pins:
            chosen.append(row)
        else:
            pool.unranked += 1
    pool.pinned = {key for key, is_in in pins.items() if is_in}
    pool.units = _units(chosen, twins)
    pool.free = _free(chosen, twins)
    pool.hazards_without_district = hazards_without_district(plan)
    return pool


def twin_sets() -> list[set[int]]:
    """The keys of the leaks on the list that probably are one opening, for each such opening."""
    links = Assessment.objects.filter(duplicate_of__isnull=False).values_list("pk", "duplicate_of")
    return _joined(links)


def find_bars(twins: list[set[int]]) -> dict[int, tuple[str, str]]:
    """The defects whose repair would be paid for twice."""
    doubted = Lapse.objects.unseen().filter(kind=Lapse.Kind.DUPLICATE)
    bars = {each.defect_id: ("twin_repaired", each.changes[0][2]) for each in doubted}
    bound = PlanItem.objects.filter(is_binding=True, defect__assessment__state=State.OPEN)
    held = {key: ("other_plan", name) for key, name in bound.values_list("defect", "plan__name")}
    paid = Assessment.objects.filter(state__in=(State.PLANNED, State.ORDERED))
    names = dict(paid.values_list("pk", "defect__reference"))
    names |= dict(bound.values_list("defect", "defect__reference"))
    for keys in twins:
        if paid_for := sorted(keys & names.keys()):
            bars |= dict.fromkeys(keys - {*paid_for}, ("twin_planned", names[paid_for[0]]))
    return bars | held


def _units(rows: list[Assessment], twins: list[set[int]]) -> list[list[Assessment]]:
    groups = touching.groups({row.defect.barrier_id for row in rows})
    touches = ((key, group.members[0].key) for key, group in groups.items())
    leaders = {key: min(keys) for keys in _joined([*touches, *twins]) for key in keys}
    units = defaultdict(list)
    for row in rows:
        units[leaders.get(row.pk, row.pk)].append(row)
    return list(units.values())


def _free(rows: list[Assessment], twins: list[set[int]]) -> set[int]:
    """Of each opening's leaks the original pays, or else the first."""
    order = {row.pk: (bool(row.duplicate_of_id), index) for index, row in enumerate(rows)}
    present = (sorted(keys & order.keys(), key=order.__getitem__) for keys in twins)
    return {key for keys in present for key in keys[1:]}


def _joined(links: Iterable[Iterable[int]]) -> list[set[int]]:
    sets: Any = DisjointSet()
    for first, *others in links:
        for key in (first, *others):
            sets.add(key)
            sets.merge(first, key)
    return list(sets.subsets())
