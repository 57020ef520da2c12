from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language
from rest_framework import permissions, routers

from catalog import api as catalog
from config import schema, views
from inspections import api as inspections
from priorities import api as priorities
from zoning import api as zoning


class ApiRoot(routers.APIRootView):
    permission_classes = [permissions.IsAuthenticated]


router = routers.DefaultRouter()
router.APIRootView = ApiRoot
router.include_format_suffixes = False
router.register("priorities", priorities.PriorityViewSet, basename="priority")
router.register("assessments", priorities.AssessmentViewSet)
router.register("barriers", inspections.BarrierViewSet)
router.register("inspections", inspections.InspectionViewSet)
router.register("defects", inspections.DefectViewSet)
router.register("zones", zoning.ZoneViewSet)
router.register("buildings", zoning.BuildingViewSet)
router.register("zone-classes", zoning.ZoneClassViewSet)
router.register("catalogue/codes", catalog.DamageCodeViewSet)
router.register("catalogue/types", catalog.DamageTypeViewSet)
router.register("catalogue/materials", catalog.MaterialViewSet)

urlpatterns = [
    path("", include("priorities.urls")),
    path("", include("inspections.urls")),
    path("accounts/", include("config.accounts.urls")),
    path("language/", login_not_required(set_language), name="set_language"),
    path("admin/", admin.site.urls),
    path("api/v1/", include([*router.urls, *catalog.calculator_urls])),
    path("api/v1/schema/", schema.schema, name="schema"),
    path("healthz", views.healthz, name="healthz"),
]
