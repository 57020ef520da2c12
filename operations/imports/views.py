import mimetypes
import tempfile
from pathlib import Path
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django_htmx.http import HttpResponseClientRefresh

from core import waking
from operations.imports import blanks, jobs, tasks
from operations.imports.forms import OptionsForm, UploadForm
from operations.imports.models import Job, Mapping

may_import = permission_required("imports.add_job", raise_exception=True)


@may_import
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(
        request.POST or None, request.FILES or None, initial={"kind": request.GET.get("kind")}
    )
    if form.is_valid():
        given = form.cleaned_data
        job = Job(kind=given["kind"], created_by_id=request.user.pk or 0, language=get_language())
        job.options = given["mapping"].options if given["mapping"] else {}
        job.file_name = jobs.store(job, "data", given["files"])
        job.roads_name = jobs.store(job, "roads", given["roads"])
        _start(job, Job.Status.CHECKING)
        return redirect(job)
    recent = Job.objects.select_related("created_by").defer("report")[:20]
    return render(
        request,
        "operations/imports/upload.html",
        {"form": form, "jobs": recent, "blanks": blanks.NAMES},
    )


@may_import
@never_cache
def job_page(request: HttpRequest, uuid: UUID) -> HttpResponse:
    job = get_object_or_404(Job, uuid=uuid)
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
    context = {
        "job": job,
        "report": job.report,
        "groups": form.groups(),
        "extent": job.report["extent"],
        "page": Paginator(job.report["problems"], 100).get_page(request.GET.get("page")),
    }
    return render(request, "operations/imports/job.html", context)


@may_import
@never_cache
def preview(request: HttpRequest, uuid: UUID) -> HttpResponse:
    path = get_object_or_404(Job, uuid=uuid).folder / "preview.json"
    return HttpResponse(path.read_bytes() if path.exists() else b"[]", "application/json")


@may_import
def mapping_file(request: HttpRequest, uuid: UUID) -> HttpResponse:
    job = get_object_or_404(Job, uuid=uuid)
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


def _go_on(request: HttpRequest, job: Job, form: OptionsForm) -> None:
    job.options = form.options()
    if name := request.POST.get("save_as", "").replace("\0", "").strip()[:100]:
        kept = job.options | {"skip_bad_rows": False}  # That is chosen anew for each file.
        Mapping.objects.update_or_create(kind=job.kind, name=name, defaults={"options": kept})
        messages.success(request, _("The mapping has been saved."))
    wants_import = request.POST.get("action") == "import" and job.report["counts"]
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
