import uuid

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0008_structure_and_programme"),
        ("priorities", "0009_facts_from_history"),
    ]

    operations = [
        migrations.CreateModel(
            name="IntactLevels",
            fields=[
                ("place", models.CharField(max_length=64, primary_key=True, serialize=False)),
                ("fingerprint", models.CharField(max_length=64)),
                ("energies", models.JSONField()),
                ("computed_at", models.DateTimeField(auto_now=True, db_index=True)),
            ],
        ),
        migrations.AlterField(
            model_name="assessment",
            name="method_version",
            field=models.PositiveSmallIntegerField(default=4),
        ),
        migrations.CreateModel(
            name="SiteResult",
            fields=[
                ("revision", models.UUIDField(default=uuid.uuid4)),
                ("claimed_until", models.DateTimeField(null=True)),
                (
                    "defect",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="site",
                        serialize=False,
                        to="inspections.defect",
                    ),
                ),
                ("waiting", models.PositiveSmallIntegerField(null=True)),
                ("has_failed", models.BooleanField(default=False)),
                (
                    "site_impact",
                    models.FloatField(db_index=True, help_text="In person-dB.", null=True),
                ),
                ("annoyed", models.FloatField(help_text="More people highly annoyed.", null=True)),
                (
                    "sleep_disturbed",
                    models.FloatField(help_text="More people highly sleep-disturbed.", null=True),
                ),
                ("buildings", models.JSONField(default=list)),
                ("worst_case", models.FloatField(null=True)),
                (
                    "cause",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("wall_end", "sound comes round the wall's end"),
                            ("terrain", "the terrain"),
                            ("buildings", "other buildings screen or reflect"),
                            ("lanes", "far lanes and other roads are louder over the wall"),
                            (
                                "storeys",
                                "the upper storeys hear more over the wall, and the back less",
                            ),
                        ],
                        max_length=16,
                    ),
                ),
                ("assumed", models.JSONField(default=list)),
            ],
            options={
                "indexes": [
                    models.Index(
                        condition=models.Q(("waiting__isnull", False)),
                        fields=["waiting", "defect"],
                        name="site_to_compute",
                    )
                ],
            },
        ),
    ]
