from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("roads", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="destinations",
            name="course",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
        migrations.AddField(
            model_name="road",
            name="heights_m",
            field=models.JSONField(blank=True, default=list, editable=False),
        ),
    ]
