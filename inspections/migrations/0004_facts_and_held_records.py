import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0003_levels_and_measurements"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="conflict",
            name="file_name",
            field=models.CharField(blank=True, help_text="If a file said it.", max_length=255),
        ),
        migrations.AddField(
            model_name="defect",
            name="merged_into",
            field=models.ForeignKey(
                blank=True,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="merged",
                to="inspections.defect",
            ),
        ),
        migrations.AddField(
            model_name="defect",
            name="tau_facts",
            field=models.JSONField(blank=True, default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="historicaldefect",
            name="merged_into",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="inspections.defect",
            ),
        ),
        migrations.AddField(
            model_name="measurement",
            name="opening_facts",
            field=models.JSONField(blank=True, default=dict, editable=False),
        ),
        migrations.AlterField(
            model_name="conflict",
            name="sent_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.CreateModel(
            name="HeldRecord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "cause",
                    models.CharField(
                        choices=[
                            ("barrier", "The barrier is no longer in the register"),
                            ("defect", "The defect has been deleted"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "about",
                    models.UUIDField(
                        db_index=True, help_text="The barrier or defect that is gone."
                    ),
                ),
                ("name", models.CharField(help_text="Its id.", max_length=100)),
                ("record", models.TextField()),
                ("label", models.CharField(blank=True, max_length=200)),
                ("reports_hazard", models.BooleanField(default=False)),
                ("sent_at", models.DateTimeField(auto_now_add=True)),
                (
                    "decision",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("kept", "The stored version was kept"),
                            ("taken", "The sent version was taken"),
                        ],
                        db_index=True,
                        max_length=8,
                    ),
                ),
                ("decided_at", models.DateTimeField(null=True)),
                (
                    "assigned_to",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="inspections.barrier",
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "sent_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="ImportedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("run", models.UUIDField(db_index=True, help_text="The import.")),
                ("file_name", models.CharField(max_length=255)),
                ("kind", models.CharField(help_text="barrier or defect", max_length=16)),
                ("key", models.CharField(help_text="The row's id.", max_length=100)),
                ("subject", models.UUIDField(db_index=True)),
                ("values", models.JSONField()),
                ("is_creation", models.BooleanField(default=False)),
                ("before", models.JSONField(default=dict)),
                ("after", models.JSONField(default=dict)),
                ("finding_count", models.PositiveIntegerField(default=0)),
                (
                    "conflict",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="inspections.conflict",
                    ),
                ),
            ],
        ),
    ]
