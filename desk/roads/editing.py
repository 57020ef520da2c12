from typing import Any
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.spatial.boxes import GERMANY
from desk.roads import forms, summaries
from inspections.models import Barrier
from roads import services
from roads.models import Post, Road, TrafficCount

may_edit = permission_required("roads.change_road", raise_exception=True)


@may_edit
def edit_line(request: HttpRequest, uuid: UUID | None = None) -> HttpResponse:
    line = get_object_or_404(Road, uuid=uuid) if uuid else Road()
    if uuid and "remove" in request.POST:
        return _remove(request, line, _("The line has been removed."))
    form = forms.LineForm(request.POST or None, instance=line)
    if form.is_valid() and (saved := form.put()):
        messages.success(request, _("The line has been saved."))
        return redirect(saved)
    extent = line.box if uuid else Road.objects.extent() or Barrier.objects.extent() or GERMANY
    context = {"form": form, "line": line if uuid else None, "extent": extent.padded(60)}
    return render(request, "desk/roads/line_form.html", context)


@may_edit
def set_kilometres(request: HttpRequest, key: str) -> HttpResponse:
    road = _named(key)
    form = forms.KilometresForm(request.POST or None, road)
    if form.is_valid() and form.put():
        if summaries.one(key).span:
            messages.success(request, _("The kilometres have been set."))
        else:
            text = _("The points are stored, but give no kilometres. Set two along the road.")
            messages.warning(request, text)
        return redirect("roads:road", key)
    context = {"form": form, "road": road, "extent": road.extent or GERMANY}
    return render(request, "desk/roads/kilometres_form.html", context)


@may_edit
@require_POST
def remove_post(request: HttpRequest, uuid: UUID) -> HttpResponse:
    post = get_object_or_404(Post, uuid=uuid)
    text = _("%(post)s has been removed. It stood at %(place)s.")
    place = f"{post.geometry.y:.6f}, {post.geometry.x:.6f}"
    return _remove(request, post, text % {"post": post, "place": place})


@may_edit
def name_directions(request: HttpRequest, key: str) -> HttpResponse:
    road = _named(key)
    form = forms.DestinationsForm(request.POST or None, instance=road.destinations)
    if form.is_valid() and form.put():
        return redirect("roads:road", key)
    return render(request, "desk/roads/directions_form.html", {"form": form, "road": road})


@may_edit
def edit_count(request: HttpRequest, key: str, uuid: UUID | None = None) -> HttpResponse:
    road = _named(key)
    count = TrafficCount(road=road.label)
    if uuid:
        count = get_object_or_404(TrafficCount, uuid=uuid, key=road.key)
        if "remove" in request.POST:
            return _remove(request, count, _("The traffic count has been removed."))
    form = forms.CountForm(request.POST or None, instance=count, road=road)
    if form.is_valid() and form.put():
        messages.success(request, _("The traffic has been saved. Levels are being computed."))
        return redirect("roads:road", key)
    context = {"form": form, "road": road, "is_stored": bool(uuid)}
    return render(request, "desk/roads/count_form.html", context)


@permission_required("imports.add_job", raise_exception=True)
def remove_layer(request: HttpRequest) -> HttpResponse:
    model: Any = Post if request.GET.get("of") == "post" else Road
    name = request.GET.get("name", "").replace("\0", "")
    if not (name and (rows := list(model.objects.filter(layer=name)))):
        raise Http404
    if request.method == "POST":
        services.delete(rows)
        messages.success(request, _("The layer has been removed."))
        return redirect("roads:list")
    context = {"name": name, "count": len(rows), "edited": [each for each in rows if each.edits]}
    return render(request, "desk/roads/layer_removal.html", context)


def _named(key: str) -> summaries.WholeRoad:
    road = summaries.one(key)
    if not road.key:
        raise Http404
    return road


def _remove(request: HttpRequest, row: Any, message: str) -> HttpResponse:
    services.delete([row])
    messages.success(request, message)
    return redirect(row if Road.objects.filter(key=row.key).exists() else "roads:list")
