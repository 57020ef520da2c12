import uuid
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import core.limits


def name_roads(apps: Any, schema_editor: Any) -> None:
    barriers = apps.get_model("inspections", "Barrier").objects
    barriers.using(schema_editor.connection.alias).update(road_name=models.F("road"))


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0007_ratings"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="barrier",
            name="chainage",
            field=models.JSONField(blank=True, default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="barrier",
            name="district",
            field=models.CharField(
                blank=True, db_index=True, max_length=100, verbose_name="district"
            ),
        ),
        migrations.AddField(
            model_name="barrier",
            name="lowest_km",
            field=models.FloatField(blank=True, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="barrier",
            name="road_name",
            field=models.CharField(blank=True, db_index=True, editable=False, max_length=100),
        ),
        migrations.AddField(
            model_name="barrier",
            name="sections",
            field=models.JSONField(blank=True, default=list, verbose_name="sections"),
        ),
        migrations.AddField(
            model_name="barrier",
            name="structure_number",
            field=models.CharField(blank=True, max_length=50, verbose_name="structure number"),
        ),
        migrations.AddField(
            model_name="barrier",
            name="year_built",
            field=models.PositiveSmallIntegerField(
                blank=True,
                null=True,
                validators=[core.limits.Between(1900, 2200)],
                verbose_name="year built",
            ),
        ),
        migrations.AddField(
            model_name="historicalbarrier",
            name="district",
            field=models.CharField(
                blank=True, db_index=True, max_length=100, verbose_name="district"
            ),
        ),
        migrations.AddField(
            model_name="historicalbarrier",
            name="sections",
            field=models.JSONField(blank=True, default=list, verbose_name="sections"),
        ),
        migrations.AddField(
            model_name="historicalbarrier",
            name="structure_number",
            field=models.CharField(blank=True, max_length=50, verbose_name="structure number"),
        ),
        migrations.AddField(
            model_name="historicalbarrier",
            name="year_built",
            field=models.PositiveSmallIntegerField(
                blank=True,
                null=True,
                validators=[core.limits.Between(1900, 2200)],
                verbose_name="year built",
            ),
        ),
        migrations.AddField(
            model_name="inspection",
            name="access_equipment",
            field=models.CharField(
                blank=True,
                choices=[
                    ("ground", "From the ground"),
                    ("ladder", "Ladder"),
                    ("platform", "Lifting platform"),
                    ("scaffold", "Scaffold"),
                    ("crane", "Crane"),
                ],
                max_length=16,
                verbose_name="access equipment",
            ),
        ),
        migrations.AddField(
            model_name="inspection",
            name="is_finished",
            field=models.BooleanField(default=True, verbose_name="finished"),
        ),
        migrations.AddField(
            model_name="inspection",
            name="recommendation",
            field=models.TextField(blank=True, max_length=10000, verbose_name="recommendation"),
        ),
        migrations.AddField(
            model_name="inspection",
            name="traffic_control",
            field=models.CharField(
                blank=True,
                choices=[
                    ("none", "None needed"),
                    ("shoulder", "Close the hard shoulder or verge"),
                    ("lane", "Close one lane"),
                    ("carriageway", "Close the carriageway"),
                    ("path", "Close the footpath or cycle path"),
                ],
                max_length=16,
                verbose_name="traffic control",
            ),
        ),
        migrations.AddField(
            model_name="photo",
            name="accuracy_m",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[core.limits.Between(0, 10000000.0)],
                verbose_name="accuracy (m)",
            ),
        ),
        migrations.AddField(
            model_name="photo",
            name="lat",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[core.limits.Between(-90, 90)],
                verbose_name="latitude",
            ),
        ),
        migrations.AddField(
            model_name="photo",
            name="lon",
            field=models.FloatField(
                blank=True,
                null=True,
                validators=[core.limits.Between(-180, 180)],
                verbose_name="longitude",
            ),
        ),
        migrations.AddField(
            model_name="photo",
            name="taken_at",
            field=models.DateTimeField(blank=True, null=True, verbose_name="taken"),
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("routine", "Routine inspection"),
                            ("main", "Main inspection"),
                            ("special", "After an accident, storm or complaint"),
                        ],
                        max_length=16,
                        verbose_name="kind",
                    ),
                ),
                ("due_on", models.DateField(verbose_name="due on")),
                ("note", models.CharField(blank=True, max_length=1000, verbose_name="note")),
                (
                    "assigned_on",
                    models.DateField(
                        default=django.utils.timezone.localdate,
                        editable=False,
                        verbose_name="assigned on",
                    ),
                ),
                (
                    "assigned_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "barrier",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assignments",
                        to="inspections.barrier",
                        verbose_name="barrier",
                    ),
                ),
                (
                    "finished_before",
                    models.ManyToManyField(
                        editable=False, related_name="+", to="inspections.inspection"
                    ),
                ),
                (
                    "inspector",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="inspector",
                    ),
                ),
            ],
            options={
                "verbose_name": "assignment",
                "verbose_name_plural": "assignments",
                "ordering": ["due_on", "pk"],
            },
        ),
        migrations.RunPython(name_roads, migrations.RunPython.noop),
    ]
