"""Where people step in when a tablet's records could not simply be stored."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from exchange.problems import InputError
from inspections import conflicts
from inspections.models import Barrier, Conflict, HeldRecord
from inspections.sync import holding
from inspections.sync.outbox_files import explain_refusal, import_outbox

may_decide = permission_required("inspections.change_conflict", raise_exception=True)


@may_decide
def conflict_list(request: HttpRequest) -> HttpResponse:
    waiting = conflicts.undecided().select_related("sent_by")
    page = Paginator(waiting, 20).get_page(request.GET.get("page"))
    cases = [
        (each, each.subject._meta.verbose_name, conflicts.differences(each), conflicts.stamp(each))
        for each in page
        if each.subject
    ]
    context = {"page": page, "cases": cases, "held": _held_groups()}
    return render(request, "desk/recording/conflicts.html", context)


def _held_groups() -> list[list[HeldRecord]]:
    groups = defaultdict(list)
    for held in holding.waiting().select_related("sent_by").defer("record"):
        groups[held.about].append(held)
    return sorted(groups.values(), key=lambda group: not any(each.reports_hazard for each in group))


@require_POST
@may_decide
def decide_held(request: HttpRequest, about: UUID) -> HttpResponse:
    given, barrier = request.POST, None
    if given.get("discard", "").isdecimal():
        holding.discard(about, request.user, int(given["discard"][:18]))
        return redirect("inspections:conflicts")
    if "barrier" in given:
        reference = given["barrier"].replace("\0", "").strip()
        if (barrier := Barrier.objects.filter(reference=reference).first()) is None:
            messages.error(request, _('No barrier has the id "{value}".').format(value=reference))
            return redirect("inspections:conflicts")
    refused = holding.take(about, request.user, barrier)
    for held, error in refused:
        messages.error(request, f"{held}: {explain_refusal(error)}")
    if not refused:
        messages.success(request, _("The records have been stored."))
    return redirect("inspections:conflicts")


@require_POST
@may_decide
def decide(request: HttpRequest, key: int) -> HttpResponse:
    if request.POST.get("decision") not in Conflict.Decision.values:
        raise BadRequest
    decision = Conflict.Decision(request.POST["decision"])
    try:
        if conflicts.decide(key, decision, request.user, request.POST.get("seen", "")):
            messages.success(request, decision.label)
        else:
            messages.warning(request, _("Someone has decided this already."))
    except conflicts.ChangedAgainError:
        messages.warning(request, _("The stored version has changed again. Compare the two anew."))
    except ValidationError as error:
        messages.error(request, " ".join([_("The sent version is not valid."), *error.messages]))
    return redirect("inspections:conflicts")


@permission_required("inspections.add_defect", raise_exception=True)
def outbox_file(request: HttpRequest) -> HttpResponse:
    """Whoever decides conflicts is also trusted to bring in other people's records."""
    context: dict[str, Any] = {}
    if file := request.FILES.get("file"):
        sender = None if request.user.has_perm("inspections.change_conflict") else request.user
        try:
            context["result"] = import_outbox(file.read(), str(file.name), sender)
        except InputError as error:
            context["error"] = error
    return render(request, "desk/recording/outbox_file.html", context)
