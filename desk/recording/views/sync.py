"""Where people step in when a tablet's records could not simply be stored."""

from typing import Any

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
from inspections.models import Conflict
from inspections.sync.outbox_files import import_outbox

may_decide = permission_required("inspections.change_conflict", raise_exception=True)


@may_decide
def conflict_list(request: HttpRequest) -> HttpResponse:
    waiting = conflicts.undecided().select_related("sent_by")
    page = Paginator(waiting, 20).get_page(request.GET.get("page"))
    cases = [
        (each, each.subject._meta.verbose_name, conflicts.differences(each))
        for each in page
        if each.subject
    ]
    return render(request, "desk/recording/conflicts.html", {"page": page, "cases": cases})


@require_POST
@may_decide
def decide(request: HttpRequest, key: int) -> HttpResponse:
    if request.POST.get("decision") not in Conflict.Decision.values:
        raise BadRequest
    decision = Conflict.Decision(request.POST["decision"])
    try:
        if conflicts.decide(key, decision, request.user):
            messages.success(request, decision.label)
        else:
            messages.warning(request, _("Someone has decided this already."))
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
