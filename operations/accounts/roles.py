"""What each role may do, as Django permissions. An administrator is a superuser."""

from typing import Any

from django.contrib.auth.backends import ModelBackend

from exchange import moved
from operations.accounts.models import Role


def _permissions(actions: str, **models_by_app: str) -> set[str]:
    return {
        f"{app}.{action}_{model}"
        for app, models in models_by_app.items()
        for model in models.split()
        for action in actions.split()
    }


_READ = _permissions(
    "view",
    catalog="component damagecode damagetype material",
    roads="road post trafficcount",
    zoning="zoneclass layer zone building terrainlayer",
    inspections="barrier inspection defect photo measurement assignment",
    priorities="assessment methodsettings repair change",
    plans="planningsettings rate plan",
)
_RECORD = _permissions("add change", inspections="inspection defect") | {"inspections.add_photo"}
_MAINTAIN = _permissions("add change", inspections="barrier") | {
    "imports.import_defects",
    "inspections.change_conflict",
    "inspections.delete_photo",
    "zoning.change_zone",
    "zoning.change_room",
}
_ROADS = _permissions("add change delete", roads="road post trafficcount")
_MEASURE = _permissions("change delete", inspections="measurement")
_PLAN = (
    _permissions("add change", priorities="repair")
    | _permissions("change", plans="rate planningsettings")
    | _permissions("add change delete", plans="plan", inspections="assignment")
)

PERMISSIONS: dict[str, set[str]] = {
    Role.VIEWER: _READ,
    Role.INSPECTOR: _READ | _RECORD | _MEASURE,
    Role.AUTHORITY: _READ | _RECORD | _MEASURE | _MAINTAIN | _ROADS | _PLAN,
}


class Backend(ModelBackend):
    """Takes permissions from the role, so that no table has to be kept in step with the code."""

    def get_all_permissions(self, user_obj: Any, obj: Any = None) -> set[str]:
        if not user_obj.is_active or obj is not None:
            return set()
        granted = PERMISSIONS.get(user_obj.role, set())
        return granted | set(map(_released_name, granted))


def _released_name(permission: str) -> str:
    """Programs may still ask for a plan's permissions under the label "priorities"."""
    codename = permission.partition(".")[2]
    has_moved = codename.partition("_")[2] in moved.MODELS_NOW_IN_PLANS
    return f"priorities.{codename}" if has_moved else permission
