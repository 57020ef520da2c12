"""Whether a draft still describes the register."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from inspections.models.fields import plain
from plans import candidates, choosing, notices, rates
from plans.models import Plan, PlanItem, PlanningSettings, Rate
from priorities.models import METHOD_VERSION, Priority, State
from priorities.queue import staleness

_MOST_NAMED = 5
# A figure may move by this much beside its 5 %. A person-dB annoys about a hundredth of a person.
_SLACK_PERSON_DB, _SLACK_PEOPLE = 0.01, 0.0001


def outdated(plan: Plan) -> str | None:
    """Why a draft's figures no longer hold, if they do not."""
    if plan.figures.get("method_version") != METHOD_VERSION:
        return _("The method has changed. Compute the plan again.")
    if plan.figures["setup_cost"] != str(PlanningSettings.current().setup_cost):
        return _("The set-up cost has changed. Compute the plan again.")
    hazards, others = _news(plan)
    if hazards:
        message = _("A safety hazard has been reported since: %(names)s. Compute the plan again.")
        return message % {"names": notices.listed(hazards, _MOST_NAMED)}
    if changed := list(dict.fromkeys([*_changed_items(plan), *_out_of_scope(plan), *others])):
        message = _("Since it was computed, %(names)s changed. Compute the plan again.")
        return message % {"names": notices.listed(changed, _MOST_NAMED)}
    if not staleness.is_current():
        return _("Something has changed, and the list is being computed. Look again in a moment.")
    return _outdated_on_site(plan) if plan.aims_at_site else None


def _outdated_on_site(plan: Plan) -> str | None:
    if candidates.awaited(plan):
        return _("Something has changed, and figures on site are being computed. Look again later.")
    slack = _SLACK_PERSON_DB if plan.aim == Plan.Aim.SITE_IMPACT else _SLACK_PEOPLE
    rows = candidates.in_scope(plan).filter(priority__lt=Priority.OBSERVE)
    changed = []
    for key, reference, now in rows.values_list(
        "pk", "defect__reference", f"defect__site__{plan.aim}"
    ):
        if key > plan.basis["newest"]:
            continue  # `_news` has judged it.
        then = plan.basis["site"].get(str(key))
        if (then is None) != (now is None) or not _is_alike(then, now, slack):
            changed.append(reference)
    if not changed:
        return None
    message = _("The figures on site of %(names)s have changed. Compute the plan again.")
    return message % {"names": notices.listed(changed, _MOST_NAMED)}


def _news(plan: Plan) -> tuple[list[str], list[str]]:
    """The ids of new hazards, and of other defects that could change the choice."""
    hazards, others = [], []
    rows = candidates.in_scope(plan).filter(priority__lt=Priority.OBSERVE)
    for key, reference, is_hazard, priority, impact in rows.values_list(
        "pk", "defect__reference", "defect__safety_hazard", "priority", "impact"
    ):
        then = plan.basis.get(str(key))
        if key > plan.basis.get("newest", 0) and priority == Priority.PLAN and not is_hazard:
            continue  # Small leaks are logged all the time, and must not block every approval.
        earlier_priority, earlier_impact, was_hazard = then or (None, 0, False)
        if is_hazard and not was_hazard:
            hazards.append(reference)
        elif priority != earlier_priority or not _is_alike(earlier_impact, impact):
            others.append(reference)
    return hazards, others


def _out_of_scope(plan: Plan) -> list[str]:
    """The ids of chosen defects whose barrier has gone to another road or district."""
    if not (plan.road or plan.district):
        return []
    in_scope = candidates.in_scope(plan).order_by().values("pk")
    return [str(item) for item in plan.items.exclude(defect__in=in_scope)]


def _changed_items(plan: Plan) -> list[str]:
    by_code, twins = Rate.objects.in_bulk(), candidates.twin_sets()
    items = list(
        plan.items.select_related(
            "defect__assessment", "defect__repair", "defect__damage_type", "defect__barrier"
        )
    )
    barred = set(candidates.find_bars(twins))
    paid = {item.defect_id for item in items if item.cost_basis != rates.FREE.basis}
    barred |= {key for keys in twins if len(keys & paid) > 1 for key in keys}
    has_twin = {key for keys in twins for key in keys}
    return [
        str(item)
        for item in items
        if item.defect_id in barred
        or (item.defect_id not in paid and item.defect_id not in has_twin)
        or not _still_holds(item, by_code)
    ]


def _still_holds(item: PlanItem, by_code: Mapping[str, Rate]) -> bool:
    if (defect := item.defect) is None:
        return False
    now, is_free = defect.assessment, item.cost_basis == rates.FREE.basis
    return (
        (now.state, now.priority) == (State.OPEN, item.priority)
        and _is_alike(item.impact, now.impact)
        and defect.barrier.reference == item.barrier
        and plain(defect, choosing.FROZEN_FIELDS) == item.values
        and (is_free or rates.cost_of(defect, by_code).amount == item.cost)
    )


def _is_alike(then: float | None, now: float | None, slack: float = _SLACK_PERSON_DB) -> bool:
    """A change nearby moves an impact a little. That does not void the plan."""
    return abs((now or 0) - (then or 0)) <= 0.05 * (then or 0) + slack
