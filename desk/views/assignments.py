"""Who has been asked to inspect what, and changing that."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.contrib.auth import get_user_model
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.forms import add_errors
from desk.forms import road_choices
from desk.programme import cycles, forms
from desk.scope import Scope, opens_in_usual_district
from inspections import assigning
from inspections.filters import AssignmentFilter
from inspections.models import Assignment, Barrier, Inspection
from inspections.models.assignment import only_inspects
from plans.notices import listed

may_read = permission_required("inspections.view_assignment", raise_exception=True)

MOST_LISTED = 100


@may_read
@opens_in_usual_district
def assignment_list(request: HttpRequest) -> HttpResponse:
    query, are_own = request.GET.copy(), only_inspects(request.user)
    if are_own:  # An inspector may be sent anywhere, and must not miss it.
        query.pop("district", None)
    if query.get("state") not in Assignment.State.values:
        query["state"] = Assignment.State.OPEN.value
    visible = Assignment.objects.visible_to(request.user)
    chosen, is_done = AssignmentFilter(query, visible), query["state"] == Assignment.State.DONE
    page = Paginator(_in_order(chosen.qs, is_done), 50).get_page(query.get("page"))
    assignees = get_user_model().objects.filter(pk__in=visible.values("inspector"))
    context = {
        **_table(list(page)),
        "scope": Scope.of(request),
        "filter": chosen,
        "are_own": are_own,
        "may_change": request.user.has_perm("inspections.change_assignment") and not is_done,
        "page": page,
        "counts": [
            (state, AssignmentFilter(query.dict() | {"state": state.value}, visible).qs.count())
            for state in Assignment.State
        ],
        "choices": {
            "roads": road_choices(),
            "inspectors": [
                (each.username, each.get_full_name() or each.username)
                for each in assignees.order_by("username")
            ],
        },
    }
    return render(request, "desk/programme/assignments.html", context)


@permission_required(
    ["inspections.change_assignment", "inspections.delete_assignment"], raise_exception=True
)
def change(request: HttpRequest) -> HttpResponse:
    """Changes or withdraws the listed assignments, each only if it is still as it was listed."""
    query = QueryDict(request.GET.get("filter", ""))
    back, seen = (
        reverse("priorities:assignments", query=query),
        forms.ChangeForm.stamps_in(request.POST),
    )
    if "withdraw" in request.POST:
        report(request, assigning.withdraw(seen), _("Assignments withdrawn: %(count)s."))
        return redirect(back)
    if request.POST:
        rows = Assignment.objects.filter(pk__in=seen)
    elif "all" in request.GET:
        rows = AssignmentFilter(query, Assignment.objects.open()).qs
    else:
        rows = Assignment.objects.filter(pk__in=forms.keys_among(request.GET.getlist("assignment")))
    chosen = list(_in_order(rows))
    if gone := len(seen) and len(seen) - len(chosen):
        messages.warning(request, _("Withdrawn by someone meanwhile: %(count)s.") % {"count": gone})
    elif not chosen:
        messages.warning(request, _("Tick at least one assignment that is still there."))
    if not chosen:
        return redirect(back)
    form = forms.ChangeForm(request.POST or None, chosen)
    if form.is_valid():
        try:
            result = assigning.change(seen, form.changes())
        except ValidationError as error:
            add_errors(form, error)
        else:
            report(request, result, _("Assignments saved: %(count)s."))
            return redirect(back)
    context = {"form": form, "back": back, "count": len(chosen), "more": len(chosen[MOST_LISTED:])}
    return render(request, "desk/programme/change.html", context | _table(chosen[:MOST_LISTED]))


def report(request: HttpRequest, result: assigning.Result, success: str) -> None:
    if result.settled:
        messages.success(request, success % {"count": len(result.settled)})
    by_cause = defaultdict(list)
    for reference, cause in result.left:
        by_cause[cause].append(reference)
    for cause, references in by_cause.items():
        text = _("Left alone: %(names)s.") % {"names": listed(references, 20)}
        messages.warning(request, f"{text} {cause}")


def _in_order(rows: Any, latest_first: bool = False) -> Any:
    rows = rows.with_progress().select_related("barrier", "inspector").defer("barrier__geometry")
    by_date = "-due_on" if latest_first else "due_on"
    return rows.order_by(by_date, "barrier__road_name", "barrier__lowest_km", "pk")


def _table(assignments: Sequence[Assignment]) -> dict[str, Any]:
    found = cycles.of(Barrier.objects.filter(pk__in=[each.barrier_id for each in assignments]))
    rows = [(each, _is_needless(each, found[each.barrier_id])) for each in assignments]
    return {"rows": rows, "inspectors": assigning.inspectors()}


def _is_needless(assignment: Assignment, cycle: cycles.Cycle) -> bool:
    """An earlier inspection may have arrived since, from paper or from a tablet."""
    if assignment.done_on or assignment.kind == Inspection.Kind.SPECIAL:
        return False
    due_on = cycle.main_due_on if assignment.kind == Inspection.Kind.MAIN else cycle.due_on
    return due_on > cycle.today + cycles.SOON
