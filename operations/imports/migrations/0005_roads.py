from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("imports", "0004_whole_maps"),
    ]

    operations = [
        migrations.AlterField(
            model_name="job",
            name="kind",
            field=models.CharField(
                choices=[
                    ("barriers", "Barriers"),
                    ("zones", "Zones"),
                    ("buildings", "Buildings"),
                    ("defects", "Defects"),
                    ("roads", "Roads or kilometre posts"),
                    ("osm", "OpenStreetMap: barriers, roads, zones and buildings"),
                ],
                max_length=16,
            ),
        ),
        migrations.AlterField(
            model_name="mapping",
            name="kind",
            field=models.CharField(
                choices=[
                    ("barriers", "Barriers"),
                    ("zones", "Zones"),
                    ("buildings", "Buildings"),
                    ("defects", "Defects"),
                    ("roads", "Roads or kilometre posts"),
                    ("osm", "OpenStreetMap: barriers, roads, zones and buildings"),
                ],
                max_length=16,
                verbose_name="kind",
            ),
        ),
        migrations.AlterField(
            model_name="run",
            name="kind",
            field=models.CharField(
                choices=[
                    ("barriers", "Barriers"),
                    ("zones", "Zones"),
                    ("buildings", "Buildings"),
                    ("defects", "Defects"),
                    ("roads", "Roads or kilometre posts"),
                    ("osm", "OpenStreetMap: barriers, roads, zones and buildings"),
                ],
                max_length=16,
            ),
        ),
    ]
