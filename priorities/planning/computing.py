"""Working through the plans that wait to be computed."""

import logging
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.db import Error, transaction
from django.db.models import Q, Sum
from django.utils import timezone

from priorities import staleness
from priorities.models import METHOD_VERSION, Assessment, Plan, PlanItem
from priorities.planning import choosing, effect

logger = logging.getLogger(__name__)

# If a worker dies, another takes its plan up after this long.
_LEASE = timedelta(minutes=3)


class _SupersededError(Exception):
    """The plan was changed or deleted while it was being computed."""


def compute_next() -> bool:
    """Returns whether there was work. A plan waits until the list that it rests on is current."""
    unclaimed = Q(claimed_until=None) | Q(claimed_until__lt=timezone.now())
    waiting = Plan.objects.filter(unclaimed, status=Plan.Status.COMPUTING)
    if (plan := waiting.order_by("pk").first()) is None or not staleness.is_current():
        return False
    if waiting.filter(revision=plan.revision).update(claimed_until=timezone.now() + _LEASE):
        try:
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
    def renew_lease() -> None:
        mine = Plan.objects.filter(revision=plan.revision)
        if not mine.update(claimed_until=timezone.now() + _LEASE):
            raise _SupersededError

    selection = choosing.select(plan)
    figures = selection.figures | {
        "computed_at": timezone.now().isoformat(),
        "method_version": METHOD_VERSION,
        "impact_before": Assessment.objects.aggregate(total=Sum("impact"))["total"] or 0,
    }
    # The choice is shown at once. Its real effect can take much longer.
    _store(plan, Plan.Status.COMPUTING, figures, selection.items)
    figures["curve"] = selection.compute_curve()
    for name, repaired in selection.repaired.items():
        figures[name]["removed"] = effect.removed_impact(repaired, renew_lease)
    gain = figures["down_the_list"]["removed"] - figures["chosen"]["removed"]
    if selection.rival_items and gain > 1e-4 * figures["chosen"]["removed"]:
        # The solver sees only shares. A plan must not do worse than the list in fact.
        figures |= {"chosen": figures["down_the_list"], "follows_the_list": True}
        _store(plan, Plan.Status.DRAFT, figures, selection.rival_items)
    else:
        _store(plan, Plan.Status.DRAFT, figures)


@transaction.atomic
def _store(
    plan: Plan, status: str, figures: dict[str, Any], items: Sequence[PlanItem] | None = None
) -> None:
    mine = Plan.objects.select_for_update().filter(
        revision=plan.revision, status=Plan.Status.COMPUTING
    )
    if (stored := mine.first()) is None:
        raise _SupersededError
    stored.status, stored.figures = status, figures
    stored.save()
    if items is not None:
        stored.items.all().delete()
        PlanItem.objects.bulk_create(items, batch_size=1000)
