"""A defect's page, and the engineer's decisions about it."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from acoustics.leaks import REACH_M
from catalog import spectrum
from core.forms import add_errors
from desk import details, history, maps
from desk.forms import RepairForm
from desk.reports import building_grounds, defect_acoustics, site_summary, wording
from desk.views.live import follows_results
from exchange.documents import Document
from exchange.projection import projection_for
from inspections import conflicts, elevation, rules
from inspections.layout import Layout
from inspections.models import Defect, Finding, Photo
from plans import rates
from plans.models import PlanningSettings, Rate
from priorities import ranking, reasons, repairs
from priorities.levels import traffic
from priorities.models import Assessment, Repair, Status
from zoning.models import Building

_NEAREST = 5


@follows_results
def defect_page(request: HttpRequest, uuid: UUID) -> TemplateResponse:
    related = ("barrier__material", "damage_code__component", "damage_type", "repair", "site")
    defect = get_object_or_404(Defect.objects.select_related(*related), uuid=uuid)
    assessment = Assessment.objects.filter(defect=defect).first() or Assessment()
    assessment.defect = defect
    layout, family = Layout.of(defect.barrier), [defect, *defect.merged.all()]
    cost = rates.cost_of(defect, Rate.objects.in_bulk([defect.code]))
    context: dict[str, Any] = {
        "defect": defect,
        "assessment": assessment,
        "row": ranking.rows([assessment])[0],
        "computed_reason": assessment.is_overridden and reasons.computed_reason(assessment),
        "cost": wording.cost(*cost, PlanningSettings.current().currency),
        "next_state": repairs.next_step(assessment.state),
        "seen": _latest_change(defect),
        "seen_facts": defect.stamp(),
        "lapses": defect.lapses.unseen(),
        "twins": _twins(assessment),
        "plans": [
            each.plan for each in defect.plan_items.select_related("plan").filter(is_binding=True)
        ],
        "warnings": rules.warnings(defect),
        "conflict_count": conflicts.undecided(defect).count(),
        "pictures": wording.pictures(Photo.objects.filter(defect__in=family)),
        "findings": Finding.objects.filter(defect__in=family)
        .select_related("inspection")
        .order_by("inspection__date", "pk"),
        "place": wording.place(defect),
        "elevation": elevation.strips(layout, [defect])[0],
        "layout_note": wording.layout_note(layout).text,
        "inputs": details.inputs(assessment),
        "neighbours": details.neighbours(assessment),
        "document": Document("", defect_acoustics.blocks(defect)),
        "network_place": defect.barrier.along.section_at(defect.station_m),
        **_real_site(assessment, request.user.has_perm("inspections.change_barrier")),
        "events": history.events(defect, with_lapses=True),
        "own_area": assessment.own_area and maps.feature(assessment.own_area),
        "extent": defect.box.padded(max(60, 1.3 * (assessment.radius_m or 0))),
    }
    if bands_db := assessment.insulation_bands_db:
        context["spectrum"] = spectrum.chart(_("Insulation of the opening (dB)"), {"R": bands_db})
    return TemplateResponse(request, "desk/defect.html", context)


def _real_site(assessment: Assessment, may_enter: bool) -> dict[str, Any]:
    defect = assessment.defect
    result = getattr(defect, "site", None) if assessment.status != Status.CLOSED else None
    gains_db = {row["key"]: row["gain_db"] for row in result.buildings} if result else {}
    return {
        "site": result and site_summary.SiteSummary(result),
        "is_worst_case": site_summary.is_from_worst_case(assessment),
        "buildings": [
            row | {"gain_db": gains_db.get(row.get("key"))}
            for row in assessment.findings.get("buildings", [])
        ],
        "nearby": [] if assessment.findings.get("buildings") else _nearest_buildings(defect),
        "has_traffic": traffic.of(defect.barrier, defect.station_m) is not None,
        "traffic_link": building_grounds.traffic_link(defect.barrier, may_enter),
    }


def _nearest_buildings(defect: Defect) -> list[Building]:
    """So that their sheets stay within reach after the repair."""
    near = Building.objects.overlapping(defect.box.padded(REACH_M)).order_by()
    to_metres = projection_for(defect.geometry).to_metres
    place, occupied = to_metres(defect.geometry), near.exclude(kind=Building.Kind.UNOCCUPIED)
    return sorted(occupied, key=lambda each: to_metres(each.geometry).distance(place))[:_NEAREST]


@permission_required("priorities.change_repair", raise_exception=True)
def decide(request: HttpRequest, uuid: UUID) -> HttpResponse:
    """Takes the whole form, or from the defect's page only the next state."""
    defect = get_object_or_404(Defect, uuid=uuid)
    initial = {
        "repaired_on": defect.repaired_on,
        "seen": _latest_change(defect),
        "seen_facts": defect.stamp(),
    }
    form = RepairForm(request.POST or None, instance=Repair.of(defect), initial=initial)
    if form.is_valid():
        values = dict(form.cleaned_data)
        if "only_state" in request.POST:
            values = {name: values[name] for name in ("state", "seen", "seen_facts")}
        elif "state" in form.changed_data and "reason" not in form.changed_data:
            values["reason"] = ""  # It explained the earlier state.
        if "repaired_on" not in form.changed_data or not values.get("repaired_on"):
            values.pop("repaired_on", None)
        try:
            _decide(defect, values)
        except ValidationError as error:
            add_errors(form, error)
        else:
            messages.success(request, _("The decision has been saved."))
            return redirect(defect)
    return render(request, "desk/decide.html", {"defect": defect, "form": form})


@transaction.atomic
def _decide(defect: Defect, values: dict[str, Any]) -> None:
    defect = Defect.objects.select_for_update().get(pk=defect.pk)
    if values.pop("seen_facts") not in ("", defect.stamp()):
        raise ValidationError(_("The defect has been changed meanwhile. Look at it again."))
    if values.pop("seen") != _latest_change(defect):
        raise ValidationError(
            _("Someone has decided on this defect meanwhile. Open it again to see how.")
        )
    repairs.decide(defect, values)


def _latest_change(defect: Defect) -> int:
    return int(Repair.history.filter(defect_id=defect.pk).count())


def _twins(assessment: Assessment) -> list[str]:
    duplicates = Assessment.objects.filter(duplicate_of=assessment.pk)
    original = assessment.findings.get("duplicate_of")
    return [
        *([original["id"]] if original else []),
        *duplicates.values_list("defect__reference", flat=True),
    ]
