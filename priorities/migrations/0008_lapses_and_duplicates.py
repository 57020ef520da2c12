import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0004_facts_and_held_records"),
        ("priorities", "0007_plans_have_their_own_app"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Feed",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("offset", models.BigIntegerField(default=0)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="assessment",
            name="duplicate_of",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="inspections.defect",
            ),
        ),
        migrations.AddField(
            model_name="repair",
            name="cost_values",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="repair",
            name="order_values",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="repair",
            name="priority_values",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AlterField(
            model_name="assessment",
            name="method_version",
            field=models.PositiveSmallIntegerField(default=3),
        ),
        migrations.CreateModel(
            name="Lapse",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("priority", "The priority set by hand has lapsed"),
                            ("cost", "The own cost figure has lapsed"),
                            ("dismissal", "The dismissal has lapsed"),
                            ("order", "The repair was planned for other damage"),
                            ("repair", "It was marked as repaired, and is open again"),
                            ("measurement", "The measurement no longer counts"),
                            ("tau", "The entered τ no longer counts"),
                            ("deletion", "It had been deleted, and is back as a safety hazard"),
                            ("duplicate", "It may have been repaired as another defect"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "was",
                    models.CharField(
                        blank=True, help_text="What had been decided.", max_length=600
                    ),
                ),
                (
                    "changes",
                    models.JSONField(default=list, help_text="Each is a name, before and after."),
                ),
                ("basis", models.JSONField(default=dict)),
                ("lapsed_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("seen_at", models.DateTimeField(db_index=True, null=True)),
                (
                    "defect",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lapses",
                        to="inspections.defect",
                    ),
                ),
                (
                    "seen_by",
                    models.ForeignKey(
                        null=True,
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
            name="Distinction",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("first_values", models.JSONField()),
                ("second_values", models.JSONField()),
                ("decided_at", models.DateTimeField(auto_now=True)),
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
                    "first",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="inspections.defect",
                    ),
                ),
                (
                    "second",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="inspections.defect",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("first", "second"), name="one_distinction"),
                    models.CheckConstraint(
                        condition=models.Q(("first__lt", models.F("second"))),
                        name="distinction_in_order",
                    ),
                ],
            },
        ),
    ]
