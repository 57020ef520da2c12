"""Working through the plans that wait to be computed."""

import logging
from collections.abc import Callable, Sequence
from typing import Any

from django.db import Error, transaction
from django.db.models import QuerySet, Sum
from django.utils import timezone

from plans import candidates, choosing, effect, site_effect
from plans.models import Plan, PlanItem
from priorities.models import METHOD_VERSION, Assessment
from priorities.queue import staleness

logger = logging.getLogger(__name__)


class _SupersededError(Exception):
    """The plan was changed or deleted while it was being computed."""


def compute_next() -> bool:
    """Returns whether there was work. A plan waits until the figures it rests on are current."""
    waiting = Plan.objects.filter(status=Plan.Status.COMPUTING)
    if not (waiting.exists() and staleness.is_current()):
        return False
    ready = [each.pk for each in waiting.defer("basis") if not candidates.awaited(each)]
    if not (lease := waiting.filter(pk__in=ready).claim_first()):
        return False
    if plan := lease.rows().first():
        try:
            with lease.kept_alive():
                _compute_or_fail(plan)
        except _SupersededError:
            logger.info("Plan %s changed while it was being computed", plan.uuid)
    return True


def _compute_or_fail(plan: Plan) -> None:
    try:
        _compute(plan)
    except choosing.PinsExceedBudgetError as error:
        _store(plan, Plan.Status.FAILED, {"pinned_cost": str(error)}, [])
    except (Error, _SupersededError):
        raise
    except Exception:
        logger.exception("Plan %s could not be computed", plan.uuid)
        _store(plan, Plan.Status.FAILED, {}, [])


def _compute(plan: Plan) -> None:
    def stop_if_superseded() -> None:
        if not _unfinished(plan).exists():
            raise _SupersededError

    selection = choosing.select(plan)
    plan.basis = selection.basis
    figures = selection.figures | {
        "computed_at": timezone.now().isoformat(),
        "method_version": METHOD_VERSION,
        "impact_before": Assessment.objects.aggregate(total=Sum("impact"))["total"] or 0,
    }
    # The choice is shown at once. Its real effect can take much longer.
    _store(plan, Plan.Status.COMPUTING, figures, selection.items)
    figures["curve"] = selection.compute_curve()
    for name, repaired in selection.repaired.items():
        figures[name]["removed"] = effect.removed_impact(repaired, stop_if_superseded)
    for name, gained in _gained_on_site(plan, selection, stop_if_superseded).items():
        figures[name]["site"]["gained"] = gained
    if selection.rival_items and _does_the_list_gain_more(plan, figures):
        # The solver sees only shares. A plan must not do worse than the list in fact.
        figures |= {"chosen": figures["down_the_list"], "follows_the_list": True}
        figures["left_out"] = selection.rival_left_out
        _store(plan, Plan.Status.DRAFT, figures, selection.rival_items)
    else:
        _store(plan, Plan.Status.DRAFT, figures, selection.items)


def _gained_on_site(
    plan: Plan, selection: choosing.Selection, still_wanted: Callable[[], None]
) -> dict[str, dict[str, float]]:
    """Empty if it cannot be computed. The plan then has its summed shares, and says so."""
    if not selection.with_site_figures:
        return {}
    ways = {name: keys & selection.with_site_figures for name, keys in selection.repaired.items()}
    try:
        found = site_effect.gained(ways, still_wanted) or {}
    except (Error, _SupersededError):
        raise
    except Exception:
        logger.exception("What plan %s gains on site could not be computed", plan.uuid)
        return {}
    # Where no repair has figures, the gain is unknown rather than 0.
    return {name: each for name, each in found.items() if selection.figures[name]["site"]["shares"]}


def _does_the_list_gain_more(plan: Plan, figures: dict[str, Any]) -> bool:
    ways = figures["chosen"], figures["down_the_list"]
    if not plan.aims_at_site:
        own, rival = (way["removed"] for way in ways)
    elif all("gained" in way["site"] for way in ways):
        own, rival = (way["site"]["gained"][plan.aim] for way in ways)
    else:
        return False
    return bool(rival - own > 1e-4 * own)


def _unfinished(plan: Plan) -> QuerySet[Plan]:
    return Plan.objects.filter(pk=plan.pk, revision=plan.revision, status=Plan.Status.COMPUTING)


@transaction.atomic
def _store(plan: Plan, status: str, figures: dict[str, Any], items: Sequence[PlanItem]) -> None:
    """Figures and items go together, so that two workers' results can never be mixed."""
    if (stored := _unfinished(plan).select_for_update().first()) is None:
        raise _SupersededError
    stored.status, stored.figures, stored.basis = status, figures, plan.basis
    stored.save()
    stored.items.all().delete()
    PlanItem.objects.bulk_create(items, batch_size=1000)
