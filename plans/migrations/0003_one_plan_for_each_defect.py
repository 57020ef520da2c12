"""A defect that is planned or further on belongs to the latest approved plan that has it."""

from typing import Any

from django.db import migrations


def bind(apps: Any, schema_editor: Any) -> None:
    items = apps.get_model("plans", "PlanItem").objects.using(schema_editor.connection.alias)
    states = ("planned", "ordered", "repaired", "verified")
    approved = items.filter(plan__status="approved", defect__repair__state__in=states)
    latest = dict(approved.order_by("plan__approved_at", "pk").values_list("defect", "pk"))
    for key in latest.values():
        items.filter(pk=key).update(is_binding=True)


class Migration(migrations.Migration):
    dependencies = [("plans", "0002_steps_and_withdrawal")]
    operations = [migrations.RunPython(bind, migrations.RunPython.noop)]
