"""Keeps the import paths of earlier releases working.

An old path gives the very same module or object as the new one. The project's own code uses the
new paths only. This is in `exchange` because that is the lowest package from which anything moved.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

# (old package, new package, modules). A package takes its own modules with it.
_MODULES = [
    ("config", "operations", "accounts backups cli demo embedded imports status"),
    ("config", "core", "data_folder"),
    ("catalog", "core", "conditional documents forms limits model_fields spatial"),
    ("priorities", "desk", "details forms history maps overview reports templatetags urls views"),
    ("inspections", "desk.recording", "forms urls views"),
    ("priorities", "publishing", "exporting ogc"),
    ("priorities", "priorities.queue", "batches staleness sureness"),
    ("priorities.api", "desk.api", "overview plans repairs"),
    ("priorities.api", "plans.api", "rates"),
    ("priorities.api", "publishing.api", "changes"),
    ("priorities.api", "config.api", "exports"),
    ("priorities.assessing", "priorities", "scene sources"),
    ("priorities.levels", "priorities.assessing", "breaches"),
    ("priorities.models", "plans.models", "plan"),
    ("exchange", "exchange.documents", "charts drawings pdf"),
    ("exchange", "exchange.formats", "archives csv_files gdal_files geojson_files gis_writing"),
    ("exchange", "exchange.formats", "gml_files images kml_files spreadsheets tables text"),
    ("exchange", "exchange.formats", "writing xml_files"),
]
_RENAMED = {
    "priorities.models.fields": "core.model_fields",
    "priorities.planning": "plans",
    **{f"{old}.{name}": f"{new}.{name}" for old, new, names in _MODULES for name in names.split()},
}

# (the module that they left, by its present path; the one that has them now; names)
_NAMES = [
    ("catalog.calculators.road", "catalog.calculators.site", "LaneSerializer LineSerializer"),
    ("catalog.calculators.road", "catalog.calculators.site", "SiteLeakSerializer SiteSerializer"),
    ("catalog.calculators.road", "catalog.calculators.site", "SiteResultSerializer"),
    ("catalog.calculators.road", "catalog.calculators.site", "WallSerializer receive"),
    ("catalog.serializers", "core.serializers", "NoUnknownFields"),
    ("desk.api.plans", "plans.api.plans", "AdvanceSerializer PlanItemSerializer"),
    ("desk.api.plans", "plans.api.plans", "PlanSerializer ProgressSerializer"),
    ("desk.recording.views.barriers", "desk.views.barriers", "barrier_list"),
    ("desk.recording.views.photos", "inspections.photos", "jpeg_response"),
    ("desk.reports.plan", "plans.notices", "warnings"),
    ("exchange.formats.spreadsheets", "exchange.formats.xlsx_files", "sheets"),
    ("exchange.formats.tables", "exchange.formats.headers", "header_index"),
    ("exchange.placing", "exchange.systems", "named_crs"),
    ("inspections.importing.damage", "inspections.importing.sizes", "settle_shape split_sizes"),
    ("inspections.rules", "inspections.models.barrier", "check_barrier"),
    ("inspections.rules", "inspections.models.defect", "check_defect"),
    ("inspections.rules", "inspections.models.inspection", "check_stretch"),
    ("inspections.rules", "inspections.models.fields", "not_in_the_future"),
    ("plans.models.plan", "plans.models.rate", "Rate"),
    ("priorities.api", "config.api.exports", "ExportView"),
    ("priorities.api", "desk.api", "InspectionsDueView OverviewView PlanViewSet RepairViewSet"),
    ("priorities.api", "plans.api", "PlanningSettingsView RateViewSet"),
    ("priorities.api", "publishing.api", "ChangesView"),
    ("priorities.models", "plans.models", "Pin Plan PlanItem PlanningSettings Rate"),
    ("priorities.models.settings", "core.models", "SingleRow"),
    ("priorities.models.settings", "plans.models", "PlanningSettings"),
    ("priorities.scene", "priorities.sources", "logger"),
    ("priorities.tasks", "plans.tasks", "compute_plans"),
]

# They had the app label "priorities", which is still understood in their names and permissions.
MODELS_NOW_IN_PLANS = ("pin", "plan", "planitem", "planningsettings", "rate")


def present_path(module: str) -> str:
    """Where a module is now. The path of one that never moved comes back as it is."""
    if module in _RENAMED:
        return _RENAMED[module]
    package, _dot, name = module.rpartition(".")
    return f"{present_path(package)}.{name}" if package else module


def names_that_left(module: str) -> dict[str, str]:
    """The module that now has each name which this one once had."""
    return {name: new for old, new, names in _NAMES if old == module for name in names.split()}


def keep_old_paths() -> None:
    """Each package that has lost a module or a name calls this when it is imported."""
    if _Finder not in sys.meta_path:
        sys.meta_path.insert(0, _Finder)


class _Finder:
    @staticmethod
    def find_spec(
        name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if (present := present_path(name)) != name:
            if name not in _RENAMED and not PathFinder.find_spec(present, path):
                return None
            return ModuleSpec(name, _Alias(present, ""))
        if names_that_left(name) and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _Forwarding(name, spec.origin)
            return spec
        return None


class _Alias(SourceFileLoader):
    """Registers the present module under its old path too. `name` is the present path."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.name)


class _Forwarding(SourceFileLoader):
    """Loads a module as usual. A name that has left it is fetched when it is asked for."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        homes = names_that_left(self.name)

        def fetch(name: str) -> Any:
            if name not in homes:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            return getattr(import_module(homes[name]), name)

        vars(module)["__getattr__"] = fetch
        vars(module).get("__all__", []).extend(homes)  # For `import *`.
