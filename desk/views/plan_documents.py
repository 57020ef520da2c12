from django.http import Http404, HttpResponse

from core import documents
from desk.reports import plan as report
from desk.reports import work_order
from plans.models import Plan


def plan_pdf(plan: Plan) -> HttpResponse:
    if "chosen" not in plan.figures:
        raise Http404
    return documents.as_pdf(report.build(plan), plan.approved_at)


def work_order_pdf(plan: Plan, barrier: str) -> HttpResponse:
    items = plan.items.filter(barrier=barrier.replace("\0", ""))
    if not items:
        raise Http404
    return documents.as_pdf(work_order.build(plan, items), plan.approved_at)
