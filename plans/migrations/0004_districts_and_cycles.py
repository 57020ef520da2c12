import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("plans", "0003_one_plan_for_each_defect"),
    ]

    operations = [
        migrations.AddField(
            model_name="backdrop",
            name="advice",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="backdrop",
            name="chainage",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="plan",
            name="district",
            field=models.CharField(
                blank=True,
                help_text="Leave it empty for all districts.",
                max_length=100,
                verbose_name="district",
            ),
        ),
        migrations.AddField(
            model_name="planningsettings",
            name="main_inspection_years",
            field=models.PositiveSmallIntegerField(
                default=6,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(30),
                ],
                verbose_name="years between main inspections",
            ),
        ),
        migrations.AlterField(
            model_name="planningsettings",
            name="inspection_years",
            field=models.PositiveSmallIntegerField(
                default=3,
                help_text="Counted from the last routine or main inspection.",
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(30),
                ],
                verbose_name="years until a routine inspection",
            ),
        ),
    ]
