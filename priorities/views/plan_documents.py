from django.http import Http404, HttpResponse

from catalog import documents
from priorities.models import Plan
from priorities.reports import plan as report
from priorities.reports import work_order


def plan_pdf(plan: Plan) -> HttpResponse:
    if "chosen" not in plan.figures:
        raise Http404
    return documents.as_pdf(report.build(plan))


def work_order_pdf(plan: Plan, barrier: str) -> HttpResponse:
    items = plan.items.filter(barrier=barrier.replace("\0", ""))
    if not items:
        raise Http404
    return documents.as_pdf(work_order.build(plan, items))
