import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inspections", "0004_facts_and_held_records"),
        ("plans", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Backdrop",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "barrier",
                    models.CharField(
                        blank=True, help_text="Empty for the plan's own.", max_length=100
                    ),
                ),
                ("shapes", models.JSONField(default=list)),
                ("photos", models.JSONField(default=list)),
            ],
        ),
        migrations.CreateModel(
            name="Step",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("planned", "Planned"),
                            ("ordered", "Ordered"),
                            ("repaired", "Repaired"),
                            ("verified", "Verified"),
                            ("dismissed", "Dismissed"),
                        ],
                        max_length=16,
                    ),
                ),
                ("moves", models.JSONField(default=dict)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("undone_at", models.DateTimeField(null=True)),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="plan",
            name="basis",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.AddField(
            model_name="plan",
            name="withdrawal_reason",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="plan",
            name="withdrawn_at",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="plan",
            name="withdrawn_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="planitem",
            name="is_binding",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="planitem",
            name="release_reason",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AlterField(
            model_name="plan",
            name="status",
            field=models.CharField(
                choices=[
                    ("computing", "Being computed"),
                    ("draft", "Draft"),
                    ("approved", "Approved"),
                    ("failed", "Failed"),
                    ("withdrawn", "Withdrawn"),
                ],
                default="computing",
                max_length=16,
            ),
        ),
        migrations.AlterField(
            model_name="planitem",
            name="cost_basis",
            field=models.CharField(
                help_text="figure, rate, placeholder, unmeasured or duplicate", max_length=16
            ),
        ),
        migrations.AddConstraint(
            model_name="planitem",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_binding", True)),
                fields=("defect",),
                name="one_binding_plan",
            ),
        ),
        migrations.AddField(
            model_name="backdrop",
            name="plan",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="backdrops",
                to="plans.plan",
            ),
        ),
        migrations.AddField(
            model_name="step",
            name="made_by",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="step",
            name="plan",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="steps", to="plans.plan"
            ),
        ),
    ]
