"""The site figures as the list shows them: their order, their absence, and their totals."""

from dataclasses import dataclass

from django.db import models
from django.db.models import Case, Count, OuterRef, Q, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Cast, Coalesce, Concat, Least
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from priorities.models import Assessment, Priority, SiteResult, Status
from priorities.reasons import figure

# The figures that the list can be sorted by.
FIGURES = {
    "site_impact": _("Impact on site"),
    "annoyed": _("Highly annoyed people"),
    "sleep_disturbed": _("People with disturbed sleep"),
}

# A sort key begins with the priority, and then 00 for a hazard or 01.
_AFTER_URGENT_HAZARDS = "0101"
# A figure is counted down from here in billionths, which always leaves 18 digits.
_TOP, _STEPS, _MOST = 9 * 10**17, 1e9, 1e8
# With less of the worst case at buildings, the rest explains most of the gap to the site's figure.
_MOSTLY_OUTDOORS = 0.5


class SiteStatus(models.TextChoices):
    """Whether a defect has site figures, or else why not."""

    COMPUTED = "computed", _("computed")
    # Its figures are 0, although the worst case may count the people of a zone.
    NO_BUILDING = "no_building", _("no building reached")
    COMPUTING = "computing", _("being computed")
    FAILED = "failed", _("computation failed")
    NO_TRAFFIC = "no_traffic", _("no traffic data")
    PRIORITY_4 = "priority_4", _("not for priority 4")
    NO_LEAK = "no_leak", _("no leak")
    NOT_ASSESSED = "not_assessed", _("not assessed")


def result_of(assessment: Assessment) -> SiteResult:
    """An empty one for a defect that has none."""
    return getattr(assessment.defect, "site", None) or SiteResult()


def status_of(assessment: Assessment) -> SiteStatus:
    site = result_of(assessment)
    applies = {
        SiteStatus.NO_BUILDING: site.site_impact == site.worst_case == 0,
        SiteStatus.COMPUTED: site.site_impact is not None,
        SiteStatus.COMPUTING: site.is_waiting or assessment.status == Status.PENDING,
        SiteStatus.FAILED: site.has_failed,
        SiteStatus.NO_LEAK: assessment.status == Status.NO_LEAK,
        SiteStatus.NOT_ASSESSED: assessment.status != Status.ASSESSED,
        SiteStatus.PRIORITY_4: assessment.priority == Priority.OBSERVE,
    }
    # Traffic that has just been entered counts once the leak has been assessed anew.
    otherwise = SiteStatus.COMPUTING if assessment.is_stale else SiteStatus.NO_TRAFFIC
    return next((status for status, holds in applies.items() if holds), otherwise)


def status_in_database() -> Case:
    """`status_of`, for a query of assessments."""
    applies = [
        (SiteStatus.NO_BUILDING, Q(defect__site__site_impact=0, defect__site__worst_case=0)),
        (SiteStatus.COMPUTED, Q(defect__site__site_impact__isnull=False)),
        (SiteStatus.COMPUTING, Q(defect__site__waiting__isnull=False) | Q(status=Status.PENDING)),
        (SiteStatus.FAILED, Q(defect__site__has_failed=True)),
        (SiteStatus.NO_LEAK, Q(status=Status.NO_LEAK)),
        (SiteStatus.NOT_ASSESSED, ~Q(status=Status.ASSESSED)),
        (SiteStatus.PRIORITY_4, Q(priority=Priority.OBSERVE)),
        (SiteStatus.COMPUTING, Q(stale_since__isnull=False)),
    ]
    cases = (When(holds, then=Value(status.value)) for status, holds in applies)
    return Case(*cases, default=Value(SiteStatus.NO_TRAFFIC.value))


def sort_by(rows: QuerySet[Assessment], name: str) -> QuerySet[Assessment]:
    """Safety hazards stay on top. Then the greatest figure first, and those without one by rank.

    The order is one unique text of digits, as `sort_key` is, so that a cursor can hold it.
    """
    hazard = Case(When(sort_key__lt=_AFTER_URGENT_HAZARDS, then=Value("0")), default=Value("1"))
    steps = Cast(Least(name, _MOST) * _STEPS, models.BigIntegerField())
    own = SiteResult.objects.filter(pk=OuterRef("pk")).exclude(**{name: None})
    falling = Coalesce(Subquery(own.values(falling=_TOP - steps)), _TOP + 10**16)
    key = Concat(
        hazard, Cast(falling, models.TextField()), "sort_key", output_field=models.TextField()
    )
    return rows.annotate(**{f"by_{name}": key}).order_by(f"by_{name}")


def sorted_by(rows: QuerySet[Assessment]) -> str | None:
    """The figure by which `sort_by` has ordered these rows."""
    return next((name for name in FIGURES if f"by_{name}" in rows.query.order_by), None)


def disagreement(assessment: Assessment) -> str:
    """Why the site's figure is far from the worst case, if it is."""
    site = result_of(assessment)
    if site.site_impact is None or not site.worst_case:
        return ""
    if not site.cause:
        if site.worst_case >= _MOSTLY_OUTDOORS * (assessment.impact or 0):
            return ""
        text = gettext("On site only buildings count. Its worst case there is %(worst)s person-dB.")
        return text % {"worst": figure(site.worst_case)}
    text = (
        gettext(
            "Far less on site: %(site)s person-dB at buildings, against %(worst)s in the worst "
            "case. Main cause: %(cause)s."
        )
        if site.site_impact < site.worst_case
        else gettext(
            "Far more on site: %(site)s person-dB at buildings, against %(worst)s in the worst "
            "case. Main cause: %(cause)s."
        )
    )
    return text % {
        "site": figure(site.site_impact),
        "worst": figure(site.worst_case),
        "cause": site.get_cause_display(),
    }


@dataclass(frozen=True)
class Totals:
    # Over the leaks that have figures, and None if none has.
    site_impact: float | None
    annoyed: float | None
    sleep_disturbed: float | None
    worst_case: float | None
    disagreeing: int
    # The leaks of priority 1 to 3, and others that have figures, by `SiteStatus`.
    leaks: dict[str, int]

    @property
    def counted(self) -> int:
        return self.leaks.get(SiteStatus.COMPUTED, 0) + self.leaks.get(SiteStatus.NO_BUILDING, 0)


def totals(rows: QuerySet[Assessment]) -> Totals:
    summed = (*FIGURES, "worst_case")
    found = (
        rows.filter(status=Status.ASSESSED)
        .values(site_status=status_in_database())
        .annotate(
            count=Count("*"),
            disagreeing=Count("pk", filter=Q(defect__site__cause__gt="")),
            **{f"all_{name}": Sum(f"defect__site__{name}") for name in summed},
        )
    )
    groups = {each["site_status"]: each for each in found}
    groups.pop(SiteStatus.PRIORITY_4, None)
    computed = groups.get(SiteStatus.COMPUTED) or groups.get(SiteStatus.NO_BUILDING, {})
    return Totals(
        **{name: computed.get(f"all_{name}") for name in summed},
        disagreeing=computed.get("disagreeing", 0),
        leaks={status: each["count"] for status, each in groups.items()},
    )
