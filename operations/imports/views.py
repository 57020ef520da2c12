import dataclasses
import mimetypes
import tempfile
from pathlib import Path
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import user_passes_test
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRefresh

from core import waking
from exchange import limits
from exchange.options import Options
from exchange.reading import FORMATS
from operations.imports import blanks, jobs, tasks, terrain, undoing
from operations.imports.forms import OptionsForm, UploadForm
from operations.imports.models import Job, Kind, Mapping, Run

_ROWS_PER_PAGE = 50


def _may_import(user: Any) -> bool:
    if not Kind.open_to(user):
        raise PermissionDenied
    return True


may_import = user_passes_test(_may_import)


@may_import
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(
        request.POST or None, request.FILES or None, initial={"kind": request.GET.get("kind")}
    )
    form.limit_to(kinds := Kind.open_to(request.user))
    if form.is_valid():
        given = form.cleaned_data
        job = Job(kind=given["kind"], created_by_id=request.user.pk or 0, language=get_language())
        job.options = given["mapping"].options if given["mapping"] else {}
        if job.kind == Kind.TERRAIN:
            job.file_name = terrain.store(job, given["files"])
        else:
            job.file_name = jobs.store(job, "data", given["files"])
        job.roads_name = jobs.store(job, "roads", given.get("roads", []))
        _start(job, Job.Status.CHECKING)
        return redirect(job)
    jobs_in_hand = Job.objects.filter(kind__in=kinds).exclude(status=Job.Status.DONE)
    runs = Run.objects.filter(kind__in=kinds).select_related("created_by").defer("undoing")
    context = {
        "form": form,
        "formats": FORMATS,
        "most_files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
        "most_mb": limits.FILE_BYTES >> 20,
        "jobs": jobs_in_hand.select_related("created_by").defer("report")[:20],
        "page": Paginator(runs, 20).get_page(request.GET.get("page")),
        "blanks": [name for name in blanks.NAMES if name.partition(".")[0] in kinds],
    }
    return render(request, "operations/imports/upload.html", context)


@may_import
@never_cache
def job_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    job = _own(request, Job, uuid)
    if job.is_running:
        return render(request, "operations/imports/running.html", {"job": job})
    if request.headers.get("HX-Request"):
        return HttpResponseClientRefresh()
    form = OptionsForm(request.POST or None, job)
    if job.status == Job.Status.CHECKED and request.POST.get("action") == "discard":
        jobs.discard(job)
        return redirect("imports:upload")
    if job.status == Job.Status.CHECKED and form.is_valid():
        _go_on(request, job, form)
        return redirect(job)
    rows = job.report.get("rows", [])
    telling = [
        row for row in rows if any(row[name] for name in ("changes", "conflicts", "kept", "lacks"))
    ]
    context = {
        "run": Run.objects.filter(uuid=uuid).first(),
        "telling": Paginator(telling, _ROWS_PER_PAGE).get_page(request.GET.get("rows")),
        "as_read": _table([row for row in rows if row["cells"]]),
        "job": job,
        "report": job.report,
        "groups": form.groups(),
        "extent": job.report["extent"],
        "page": Paginator(job.report["problems"], 100).get_page(request.GET.get("page")),
    }
    return render(request, "operations/imports/job.html", context)


@may_import
@never_cache
def run_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    """Shows what taking an import back would do, and then what it did."""
    run = _own(request, Run, uuid)
    if request.method == "POST":
        asked = {"undone_by": request.user, "language": get_language()}
        done = Run.objects.filter(pk=run.pk, status=Run.Status.DONE)
        done.void_leases(status=Run.Status.UNDOING, **asked)
        waking.wake_on_commit(tasks.run_imports)
        return redirect(run)
    if request.headers.get("HX-Request") and run.status != Run.Status.UNDOING:
        return HttpResponseClientRefresh()
    effect = vars(undoing.preview(run)) if run.status == Run.Status.DONE else run.undoing
    context = {
        "run": run,
        "job": Job.objects.filter(uuid=uuid).defer("report").first(),
        "effect": effect,
        "page": Paginator(effect.get("left", []), 100).get_page(request.GET.get("page")),
    }
    return render(request, "operations/imports/run.html", context)


@may_import
@never_cache
def preview(request: HttpRequest, uuid: UUID) -> HttpResponse:
    path = _own(request, Job, uuid).folder / "preview.json"
    return HttpResponse(path.read_bytes() if path.exists() else b"[]", "application/json")


@may_import
def mapping_file(request: HttpRequest, uuid: UUID) -> HttpResponse:
    job = _own(request, Job, uuid)
    headers = {"Content-Disposition": 'attachment; filename="mapping.json"'}
    return JsonResponse({job.kind: job.options}, headers=headers, json_dumps_params={"indent": 2})


@may_import
def blank(request: HttpRequest, name: str) -> HttpResponse:
    if name not in blanks.NAMES:
        raise Http404
    with tempfile.TemporaryDirectory() as folder:
        blanks.write(path := Path(folder, name))
        content_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
        return HttpResponse(
            path.read_bytes(), content_type, headers={"Content-Disposition": "attachment"}
        )


def _own(request: HttpRequest, model: Any, uuid: UUID) -> Any:
    return get_object_or_404(model, uuid=uuid, kind__in=Kind.open_to(request.user))


def _table(rows: list[dict[str, Any]]) -> dict[str, Any]:
    """The rows' cells under common headings, without the columns that are empty."""
    filled = (label for row in rows for label, text in row["cells"] if text != "–")
    labels = list(dict.fromkeys(filled))
    lines = [
        (row["name"], [dict(row["cells"]).get(label, "–") for label in labels]) for row in rows
    ]
    return {"labels": labels, "lines": lines}


def _go_on(request: HttpRequest, job: Job, form: OptionsForm) -> None:
    job.options = form.options()
    if name := request.POST.get("save_as", "").replace("\0", "").strip()[:100]:
        kept = dataclasses.asdict(Options(**job.options).for_later_files())
        Mapping.objects.update_or_create(kind=job.kind, name=name, defaults={"options": kept})
        messages.success(request, _("The mapping has been saved."))
    wants_import = request.POST.get("action") == "import" and job.is_ready
    if wants_import and form.has_changed():
        messages.warning(request, _("You changed a setting, so the file is checked again first."))
    _start(
        job,
        Job.Status.IMPORTING if wants_import and not form.has_changed() else Job.Status.CHECKING,
    )


def _start(job: Job, status: str) -> None:
    if job.pk:  # A second click must not disturb the run that the first has started.
        Job.objects.filter(pk=job.pk, status=Job.Status.CHECKED).void_leases(
            status=status, options=job.options
        )
    else:
        job.save()
    waking.wake_on_commit(tasks.run_imports)
