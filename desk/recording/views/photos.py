from uuid import UUID, uuid4

from django.contrib import messages
from django.contrib.auth.decorators import permission_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from inspections import photos
from inspections.models import Defect, Photo


@permission_required("inspections.view_photo", raise_exception=True)
def show(request: HttpRequest, uuid: UUID) -> HttpResponse:
    return photos.jpeg_response(get_object_or_404(Photo, uuid=uuid), small="small" in request.GET)


@require_POST
@permission_required("inspections.add_photo", raise_exception=True)
def add(request: HttpRequest, uuid: UUID) -> HttpResponse:
    defect = get_object_or_404(Defect, uuid=uuid)
    for file in request.FILES.getlist("photos"):
        try:
            photos.store(uuid4(), file.read(), defect)
        except ValidationError as error:
            messages.error(request, f"{file.name}: {error.messages[0]}")
    return redirect(defect)
