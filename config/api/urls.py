from django.urls import path
from rest_framework import permissions, routers

from catalog import api as catalog
from config.api import exports, schema
from desk import api as desk
from desk.api.levels import BuildingLevelsView
from desk.api.noise_maps import NoiseMapView
from desk.terrain import api as terrain
from inspections import api as inspections
from operations.accounts import api as accounts
from plans import api as plans
from priorities import api as priorities
from publishing import api as publishing
from roads import api as roads
from zoning import api as zoning


class ApiRoot(routers.APIRootView):
    permission_classes = [permissions.IsAuthenticated]


router = routers.DefaultRouter()
router.APIRootView = ApiRoot
router.include_format_suffixes = False
router.register("priorities", priorities.PriorityViewSet, basename="priority")
router.register("assessments", priorities.AssessmentViewSet)
router.register("repairs", desk.RepairViewSet, basename="repair")
router.register("plans", desk.PlanViewSet)
router.register("rates", plans.RateViewSet)
router.register("barriers", inspections.BarrierViewSet)
router.register("inspections", inspections.InspectionViewSet)
router.register("assignments", inspections.AssignmentViewSet)
router.register("register", desk.RegisterViewSet, basename="register")
router.register("defects", inspections.DefectViewSet)
router.register("measurements", inspections.MeasurementViewSet)
router.register("readings", inspections.ReadingViewSet)
router.register("photos", inspections.PhotoViewSet)
router.register("roads", roads.RoadViewSet)
router.register("kilometre-posts", roads.PostViewSet)
router.register("traffic-counts", roads.TrafficCountViewSet)
router.register("zones", zoning.ZoneViewSet)
router.register("buildings", zoning.BuildingViewSet)
router.register("zone-classes", zoning.ZoneClassViewSet)
router.register("terrain-layers", zoning.TerrainLayerViewSet)
router.register("terrain-coverage", terrain.TerrainCoverageViewSet, basename="terrain-coverage")
router.register("catalogue/codes", catalog.DamageCodeViewSet)
router.register("catalogue/types", catalog.DamageTypeViewSet)
router.register("catalogue/materials", catalog.MaterialViewSet)

urlpatterns = [
    *router.urls,
    *catalog.calculator_urls,
    path("buildings/<int:id>/levels/", BuildingLevelsView.as_view()),
    path("defects/<uuid:uuid>/noise-map/", NoiseMapView.as_view()),
    path("overview/", desk.OverviewView.as_view()),
    path("inspections-due/", desk.InspectionsDueView.as_view()),
    path("planning-settings/", plans.PlanningSettingsView.as_view(), {"pk": 1}),
    path("inventory/", desk.InventoryView.as_view()),
    path("me/", accounts.MeView.as_view()),
    path("changes/", publishing.ChangesView.as_view()),
    path("exports/<slug:table>.<slug:kind>", exports.ExportView.as_view(), name="export"),
    path("records/", inspections.RecordView.as_view(), name="records"),
    path("schema/", schema.schema, name="schema"),
]
