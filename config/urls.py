from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from config import views
from operations import status

urlpatterns = [
    path("", include("desk.urls")),
    path("", include("desk.recording.urls")),
    path("roads/", include("desk.roads.urls")),
    path("terrain/", include("desk.terrain.urls")),
    path("accounts/", include("operations.accounts.urls")),
    path("acoustics/", include("catalog.urls")),
    path("import/", include("operations.imports.urls")),
    path("language/", login_not_required(set_language), name="set_language"),
    path("admin/", admin.site.urls),
    path("", include("config.api.root")),
    path("ogc/", include("publishing.ogc.urls")),
    path("favicon.ico", login_not_required(RedirectView.as_view(url="/static/icon.svg"))),
    path("status/", status.page, name="status"),
    path("healthz", views.healthz, name="healthz"),
]

handler404 = views.not_found
handler500 = views.failed
