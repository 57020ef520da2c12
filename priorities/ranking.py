"""Reading the list. Pages, API and exports all get their rows here."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter

from django.db.models import Count, Max, QuerySet

from inspections import districts
from inspections.models import Defect
from priorities import on_site, reasons, touching
from priorities.models import Assessment, AssessmentQuerySet, Repair, SiteResult, StaleArea

_ROWS_AT_ONCE = 2000


@dataclass(frozen=True)
class Row:
    assessment: Assessment
    rank: int | None
    group: touching.Group | None

    @property
    def defect(self) -> Defect:
        return self.assessment.defect

    @property
    def repair(self) -> Repair:
        return Repair.of(self.defect)

    @property
    def site(self) -> SiteResult:
        """An empty one for a defect that has none."""
        return on_site.result_of(self.assessment)

    @property
    def site_status(self) -> on_site.SiteStatus:
        return on_site.status_of(self.assessment)

    @property
    def site_disagreement(self) -> str:
        return on_site.disagreement(self.assessment)

    @property
    def reason(self) -> str:
        return reasons.reason(self.assessment)


def in_order() -> AssessmentQuerySet:
    """Most urgent first, then those without a priority, then the repaired and dismissed."""
    related = (
        "defect__barrier",
        "defect__repair",
        "defect__site",
        "defect__damage_code__component",
        "defect__damage_type",
    )
    unused = ("own_area", "critical_area", "defect__barrier__geometry", "defect__site__buildings")
    return Assessment.objects.select_related(*related).defer(*unused).order_by("sort_key")


def rows(assessments: Sequence[Assessment]) -> list[Row]:
    groups = touching.groups({each.defect.barrier_id for each in assessments})
    places = ranks(assessments)
    return [Row(each, places.get(each.pk), groups.get(each.pk)) for each in assessments]


def with_keys(keys: Sequence[int], source: QuerySet[Assessment] | None = None) -> list[Assessment]:
    """In the order given. Rows are wide, so a page is chosen by its keys and then read here."""
    found = (in_order() if source is None else source).order_by().in_bulk(keys)
    return [found[key] for key in keys if key in found]


def all_rows(chosen: QuerySet[Assessment] | None = None) -> Iterator[Row]:
    """The list, or a part, from one query, so that no change meanwhile drops or repeats a row."""
    groups = touching.groups(set(Defect.objects.values_list("barrier", flat=True).distinct()))
    ranked = Assessment.objects.filter(priority__isnull=False)
    keys = sorted(ranked.values_list("sort_key", flat=True))
    for each in (in_order().outstanding() if chosen is None else chosen).iterator(_ROWS_AT_ONCE):
        rank = bisect_left(keys, each.sort_key) + 1 if each.priority else None
        yield Row(each, rank, groups.get(each.pk))


def ranks(assessments: Sequence[Assessment]) -> dict[int, int]:
    """The place in the whole list of each assessment that has a priority, by key."""
    ranked = sorted((each for each in assessments if each.priority), key=attrgetter("sort_key"))
    if not ranked:
        return {}
    first, last = ranked[0].sort_key, ranked[-1].sort_key
    before = Assessment.objects.filter(sort_key__lt=first).count()
    between = sorted(
        Assessment.objects.filter(sort_key__range=(first, last)).values_list("sort_key", flat=True)
    )
    return {each.pk: before + bisect_left(between, each.sort_key) + 1 for each in ranked}


def counts(district: str = "") -> dict[int | None, int]:
    """Open defects by priority; None counts those that have none."""
    rows = Assessment.objects.outstanding().filter(
        districts.matching(district, "defect__barrier__")
    )
    return dict(rows.values_list("priority").annotate(count=Count("*")))


def stamp() -> str:
    """Changes whenever the list does, so that an open page can ask cheaply."""
    # One by one, each is answered by an index.
    total, stale = Assessment.objects.count(), Assessment.objects.stale().count()
    latest = Assessment.objects.aggregate(latest=Max("updated_at"))["latest"]
    return f"{total}-{stale}-{StaleArea.objects.exists():d}-{latest.timestamp() if latest else 0}"
