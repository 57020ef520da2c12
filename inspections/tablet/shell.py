"""The app's files. They hold no data, so they need no login, and an update works without one."""

import base64
import hashlib
import json
from pathlib import Path

from django.conf import settings
from django.contrib.auth.decorators import login_not_required, permission_required
from django.contrib.staticfiles import finders
from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.i18n import JSONCatalog

_STATIC = (
    "icon.svg",
    "noisewall.css",
    "leaflet/leaflet.css",
    "leaflet/leaflet.js",
    "js/map/base.js",
)
_STATIC_FOLDERS = ("js/tablet", "tablet")
_GENERATED = ("shell.html", *(f"texts-{code}.json" for code, _name in settings.LANGUAGES))


@permission_required("inspections.add_defect", raise_exception=True)
def start(request: HttpRequest) -> HttpResponse:
    """Only the first visit comes here. From then on the service worker answers."""
    return generated_file(request, "shell.html")


@login_not_required
@never_cache
def generated_file(request: HttpRequest, name: str) -> HttpResponse:
    if name not in _GENERATED:
        raise Http404
    if name == "shell.html":
        tiles = {
            "tile_url": settings.MAP_TILE_URL,
            "tile_attribution": settings.MAP_TILE_ATTRIBUTION,
        }
        return HttpResponse(render_to_string("tablet/shell.html", tiles))
    with translation.override(name.removeprefix("texts-").removesuffix(".json")):
        return JSONCatalog.as_view()(request)  # type: ignore[return-value]


@login_not_required
@never_cache
def service_worker(request: HttpRequest) -> HttpResponse:
    """Lists each file with its hash, so a change to any of them makes tablets update."""
    contents = {
        static(name): Path(str(finders.find(name))).read_bytes() for name in _static_names()
    }
    contents |= {
        f"/tablet/app/{name}": generated_file(request, name).content for name in _GENERATED
    }
    files = json.dumps({url: f"sha256-{_hash(data)}" for url, data in contents.items()}, indent=2)
    context = {"files": files, "version": _hash(files.encode())}
    return HttpResponse(render_to_string("tablet/worker.js", context), "text/javascript")


def _static_names() -> list[str]:
    root = settings.ASSETS_DIR / "static"
    paths = (path for folder in _STATIC_FOLDERS for path in (root / folder).rglob("*.*"))
    return [*_STATIC, *sorted(path.relative_to(root).as_posix() for path in paths)]


def _hash(data: bytes) -> str:
    return base64.b64encode(hashlib.sha256(data).digest()).decode()
