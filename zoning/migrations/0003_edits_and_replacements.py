from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("zoning", "0002_levels_and_measurements"),
    ]

    operations = [
        migrations.CreateModel(
            name="Replacement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("run", models.UUIDField(db_index=True, help_text="The import.")),
                ("layer_key", models.BigIntegerField()),
                ("layer_values", models.JSONField(default=dict)),
                ("areas", models.JSONField(default=list)),
                ("made_at", models.DateTimeField(auto_now_add=True)),
            ],
        ),
        migrations.AddField(
            model_name="building",
            name="edited_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="building",
            name="edits",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="layer",
            name="run",
            field=models.UUIDField(
                editable=False, help_text="The import that last filled it.", null=True
            ),
        ),
        migrations.AddField(
            model_name="zone",
            name="edited_at",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="zone",
            name="edits",
            field=models.JSONField(editable=False, null=True),
        ),
    ]
