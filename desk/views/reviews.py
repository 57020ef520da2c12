"""The engineer's word on lapsed decisions and on probable duplicates."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from desk.reports import wording
from desk.views.live import may_read
from inspections.models import Defect
from priorities import merging, ranking, repairs
from priorities.models import Lapse, Repair

may_decide = permission_required("priorities.change_repair", raise_exception=True)


class PairForm(forms.Form):
    first = forms.ModelChoiceField(Defect.objects.all(), to_field_name="uuid")
    second = forms.ModelChoiceField(Defect.objects.all(), to_field_name="uuid")
    versions = forms.CharField()
    keep = forms.ChoiceField(choices=[(name, name) for name in ("first", "second", "both")])


@may_read
def lapse_list(request: HttpRequest) -> HttpResponse:
    rows = Lapse.objects.unseen().select_related("defect__assessment", "defect__damage_type")
    page = Paginator(rows.order_by("defect__assessment__sort_key", "pk"), 50)
    return render(request, "desk/lapses.html", {"page": page.get_page(request.GET.get("page"))})


@require_POST
@may_decide
def answer_lapse(request: HttpRequest, key: int) -> HttpResponse:
    lapse = get_object_or_404(Lapse, pk=key)
    if "uphold" not in request.POST or not lapse.basis:
        repairs.acknowledge(lapse.defect, request.user, [key])
    elif request.POST["uphold"] == str(lapse.defect.version):
        repairs.uphold_measurement(lapse, request.user)
    else:
        messages.warning(request, _("The defect has been changed meanwhile. Look at it again."))
    return redirect(lapse.defect if "on_defect" in request.POST else "priorities:lapses")


@may_read
def duplicate_list(request: HttpRequest) -> HttpResponse:
    rows = ranking.in_order().filter(duplicate_of__isnull=False)
    if reference := request.GET.get("id", "").replace("\0", ""):
        rows = rows.filter(defect__reference=reference) | rows.filter(
            duplicate_of__reference=reference
        )
    page = Paginator(rows, 10).get_page(request.GET.get("page"))
    originals = Defect.objects.in_bulk([each.duplicate_of_id for each in page])
    pairs = [
        [_side(originals[each.duplicate_of_id]), _side(each.defect)]
        for each in page
        if each.duplicate_of_id in originals
    ]
    return render(request, "desk/duplicates.html", {"page": page, "pairs": pairs})


@require_POST
@may_decide
def decide_pair(request: HttpRequest) -> HttpResponse:
    form = PairForm(request.POST)
    if not form.is_valid():
        raise BadRequest
    try:
        return _decide(request, **form.cleaned_data)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return redirect("priorities:duplicates")


@transaction.atomic
def _decide(
    request: HttpRequest, first: Defect, second: Defect, versions: str, keep: str
) -> HttpResponse:
    now = Defect.objects.select_for_update().order_by("pk").in_bulk([first.pk, second.pk])
    if versions.split() != [str(now[each.pk].version) for each in (first, second)]:
        raise ValidationError(_("The defect has been changed meanwhile. Look at it again."))
    if keep == "both":
        merging.tell_apart(first, second, request.user)
        messages.success(request, _("Both defects count from now on."))
        return redirect(second)
    kept, other = (first, second) if keep == "first" else (second, first)
    merging.merge(other, into=kept)
    messages.success(
        request, _("%(other)s has been merged into %(kept)s.") % {"other": other, "kept": kept}
    )
    return redirect(kept)


def _side(defect: Defect) -> dict[str, Any]:
    return {
        "defect": defect,
        "place": wording.place(defect),
        "size": wording.size(defect),
        "state": Repair.of(defect).get_state_display(),
        "pictures": wording.pictures(defect.photos.all()[:4]),
    }
