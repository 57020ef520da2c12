"""Takes the plans' tables over from `priorities`, without touching them."""

import uuid
from decimal import Decimal
from functools import partial
from typing import Any

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def relabel(old: str, new: str, apps: Any, schema_editor: Any) -> None:
    """Permissions and the admin's log point at content types, and so move with them."""
    types = apps.get_model("contenttypes", "ContentType").objects
    names = ["pin", "plan", "planitem", "planningsettings", "rate"]
    types.using(schema_editor.connection.alias).filter(app_label=old, model__in=names).update(
        app_label=new
    )


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("contenttypes", "0002_remove_content_type_name"),
        ("priorities", "0006_index_of_stale_rows"),
        ("inspections", "0003_levels_and_measurements"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.CreateModel(
                    name="Rate",
                    fields=[
                        (
                            "code",
                            models.CharField(
                                editable=False,
                                max_length=4,
                                primary_key=True,
                                serialize=False,
                                verbose_name="code",
                            ),
                        ),
                        (
                            "amount",
                            models.DecimalField(
                                decimal_places=2,
                                max_digits=13,
                                validators=[django.core.validators.MinValueValidator(0)],
                                verbose_name="amount",
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=[
                                    ("piece", "per piece"),
                                    ("m", "per metre"),
                                    ("m2", "per m²"),
                                ],
                                max_length=8,
                                verbose_name="unit",
                            ),
                        ),
                        ("is_placeholder", models.BooleanField(default=True, editable=False)),
                    ],
                    options={
                        "db_table": "priorities_rate",
                        "ordering": ["code"],
                    },
                ),
                migrations.CreateModel(
                    name="Plan",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("revision", models.UUIDField(default=uuid.uuid4)),
                        ("claimed_until", models.DateTimeField(null=True)),
                        ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                        ("name", models.CharField(max_length=100, verbose_name="name")),
                        (
                            "budget",
                            models.DecimalField(
                                decimal_places=2,
                                max_digits=13,
                                validators=[django.core.validators.MinValueValidator(0)],
                                verbose_name="budget",
                            ),
                        ),
                        (
                            "road",
                            models.CharField(
                                blank=True,
                                help_text="Leave it empty for all roads.",
                                max_length=100,
                                verbose_name="road",
                            ),
                        ),
                        (
                            "status",
                            models.CharField(
                                choices=[
                                    ("computing", "Being computed"),
                                    ("draft", "Draft"),
                                    ("approved", "Approved"),
                                    ("failed", "Failed"),
                                ],
                                default="computing",
                                max_length=16,
                            ),
                        ),
                        ("figures", models.JSONField(default=dict)),
                        ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                        ("approved_at", models.DateTimeField(null=True)),
                        (
                            "approved_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "created_by",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "db_table": "priorities_plan",
                        "ordering": ["-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Pin",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("is_in", models.BooleanField()),
                        (
                            "defect",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="inspections.defect",
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="pins",
                                to="plans.plan",
                            ),
                        ),
                    ],
                    options={
                        "db_table": "priorities_pin",
                        "ordering": ["pk"],
                    },
                ),
                migrations.CreateModel(
                    name="PlanItem",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("barrier", models.CharField(max_length=100)),
                        ("values", models.JSONField(help_text="The defect as it was recorded.")),
                        ("address", models.CharField(max_length=16)),
                        ("lon", models.FloatField()),
                        ("lat", models.FloatField()),
                        (
                            "priority",
                            models.PositiveSmallIntegerField(
                                choices=[
                                    (1, "Act now"),
                                    (2, "Repair soon"),
                                    (3, "Plan"),
                                    (4, "Observe"),
                                ],
                                null=True,
                            ),
                        ),
                        ("impact", models.FloatField(null=True)),
                        ("reasons", models.JSONField(help_text="By language.")),
                        (
                            "cost",
                            models.DecimalField(
                                decimal_places=2,
                                max_digits=13,
                                validators=[django.core.validators.MinValueValidator(0)],
                            ),
                        ),
                        (
                            "cost_basis",
                            models.CharField(
                                help_text="figure, rate, placeholder or unmeasured", max_length=16
                            ),
                        ),
                        (
                            "defect",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.SET_NULL,
                                related_name="plan_items",
                                to="inspections.defect",
                            ),
                        ),
                        (
                            "plan",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="items",
                                to="plans.plan",
                            ),
                        ),
                    ],
                    options={
                        "db_table": "priorities_planitem",
                        "ordering": ["pk"],
                    },
                ),
                migrations.CreateModel(
                    name="PlanningSettings",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "setup_cost",
                            models.DecimalField(
                                decimal_places=2,
                                default=Decimal("1500"),
                                help_text="The lane closure, paid once however many defects are repaired there.",
                                max_digits=13,
                                validators=[django.core.validators.MinValueValidator(0)],
                                verbose_name="set-up cost for each barrier",
                            ),
                        ),
                        ("setup_is_placeholder", models.BooleanField(default=True, editable=False)),
                        (
                            "currency",
                            models.CharField(default="€", max_length=5, verbose_name="currency"),
                        ),
                        (
                            "inspection_years",
                            models.PositiveSmallIntegerField(
                                default=3,
                                validators=[
                                    django.core.validators.MinValueValidator(1),
                                    django.core.validators.MaxValueValidator(30),
                                ],
                                verbose_name="years between inspections",
                            ),
                        ),
                    ],
                    options={
                        "db_table": "priorities_planningsettings",
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(("id", 1)), name="one_planning_settings"
                            )
                        ],
                    },
                ),
                migrations.AddConstraint(
                    model_name="plan",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("budget__gte", 0)), name="budget_not_negative"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="pin",
                    constraint=models.UniqueConstraint(fields=("plan", "defect"), name="one_pin"),
                ),
            ]
        ),
        migrations.RunPython(
            partial(relabel, "priorities", "plans"), partial(relabel, "plans", "priorities")
        ),
    ]
