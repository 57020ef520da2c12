"""A defect's noise map. The defect's page takes its part of this page by htmx."""

from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from core import documents, waking
from desk.reports import building_grounds
from desk.reports import noise_map as report
from desk.views.live import may_read
from inspections.models import Defect
from priorities import tasks
from priorities.noise_maps import jobs


@may_read
@never_cache
def page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect.objects.select_related("barrier"), uuid=uuid)
    if request.method == "POST":
        if not request.user.has_perm("priorities.change_repair"):
            raise PermissionDenied
        jobs.ask(defect)
        waking.wake_on_commit(tasks.compute_noise_maps)
        return redirect("priorities:noise_map", uuid)
    found, may_enter = jobs.of(defect), request.user.has_perm("inspections.change_barrier")
    context: dict[str, Any] = {
        "defect": defect,
        "map": found,
        "traffic_link": building_grounds.traffic_link(defect.barrier, may_enter),
    }
    if found and found.computed_at and not found.is_waiting:
        is_outdated = jobs.is_outdated(found)
        context |= {
            "is_outdated": is_outdated,
            "age": report.age(found, is_outdated),
            "figures": report.figures(found),
            "notes": report.notes(found),
        }
    return render(request, "desk/noise_map.html", context)


@may_read
def pdf(request: HttpRequest, uuid: UUID) -> HttpResponse:
    found = jobs.of(get_object_or_404(Defect, uuid=uuid))
    if not (found and found.computed_at):
        raise Http404
    return documents.as_pdf(report.build(found, jobs.is_outdated(found)))
