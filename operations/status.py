"""The administrator's page about the installation's health."""

import shutil
from importlib import metadata

from celery import current_app
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.db import connection
from django.db.models import Min, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from kombu.exceptions import OperationalError
from redis import RedisError

from operations.imports.models import Job
from plans.models import Plan
from priorities import tasks
from priorities.models import Assessment, StaleArea, Status
from priorities.queue import site_results, staleness, sureness

_MOST_FAILURES = 50


@permission_required("priorities.change_assessment", raise_exception=True)
@never_cache
def page(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        staleness.retry_failed()
        site_results.retry_failed()
        tasks.wake()
        messages.success(request, _("They are being computed again."))
        return redirect("status")
    stale, failed = (
        Assessment.objects.stale(),
        Assessment.objects.filter(Q(status=Status.FAILED) | Q(defect__site__has_failed=True)),
    )
    context = {
        "version": metadata.version("noisewall"),
        "database": connection.display_name,
        "free_bytes": shutil.disk_usage(settings.DATA_DIR).free,
        "has_broker": bool(settings.REDIS_URL),
        "workers": _workers() if settings.REDIS_URL else None,
        "backlog": [
            (_("Defects to assess"), stale.count()),
            (_("Changed areas to look through"), StaleArea.objects.count()),
            (_("Ranks to check for sureness"), sureness.waiting().count()),
            (_("Leaks to compute on the real site"), site_results.waiting().count()),
            (_("Plans to compute"), Plan.objects.filter(status=Plan.Status.COMPUTING).count()),
            (_("Imports under way"), Job.objects.filter(status__in=Job.RUNNING).count()),
        ],
        "oldest": stale.aggregate(oldest=Min("stale_since"))["oldest"],
        "failed": failed.select_related("defect")[:_MOST_FAILURES],
        "failed_count": failed.count(),
        "failed_plans": Plan.objects.filter(status=Plan.Status.FAILED),
    }
    return render(request, "operations/status.html", context)


def _workers() -> list[str] | None:
    """Those that answer. None if the broker cannot be reached."""
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            answers = current_app.control.ping(timeout=0.7, connection=broker)
    except (OperationalError, RedisError):
        return None
    return sorted(name for answer in answers or [] for name in answer)
