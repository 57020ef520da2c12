"""Puts the catalogue into the database after every `migrate`, as Django does its permissions."""

from typing import Any

from django.apps import apps as installed_apps
from django.apps.registry import Apps
from django.db import transaction

from catalog import entries


def load(using: str, apps: Apps = installed_apps, **kwargs: Any) -> None:
    try:
        material, component, damage_code, damage_type = (
            apps.get_model("catalog", name).objects.using(using)
            for name in ("Material", "Component", "DamageCode", "DamageType")
        )
    except LookupError:  # The tables do not exist: the app was migrated backwards.
        return

    with transaction.atomic(using):
        # An administrator may have changed a thickness, so existing materials are left alone.
        for key, (de, en, thickness_mm) in entries.MATERIALS.items():
            material.get_or_create(
                key=key, defaults={"name_de": de, "name_en": en, "thickness_mm": thickness_mm}
            )
        for number, (key, de, en, colour) in entries.COMPONENTS.items():
            row = component.model(number=number, name_de=de, name_en=en, key=key, colour=colour)
            row.save(using=using)
        for code, (de, en) in entries.CODES.items():
            row = damage_code.model(code=code, name_de=de, name_en=en, component_id=int(code[0]))
            row.save(using=using)
        for code, (implied, materials, shapes, de, en) in entries.TYPES.items():
            row = damage_type.model(
                code=code,
                name_de=de,
                name_en=en,
                damage_code_id=implied,
                shapes=shapes,
                fill_kpa_s_m2=entries.FILL_KPA_S_M2.get(code, 0),
                back_cover_kg_m2=entries.BACK_COVER_KG_M2.get(code, 0),
            )
            row.save(using=using)
            row.materials.set(materials)
