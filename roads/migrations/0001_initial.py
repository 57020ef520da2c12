import uuid

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import core.limits
import core.spatial.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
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
                ("model", models.CharField(max_length=16)),
                ("subject", models.UUIDField()),
                ("before", models.JSONField(default=dict)),
                ("after", models.JSONField(default=dict)),
            ],
        ),
        migrations.CreateModel(
            name="Post",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("geometry", core.spatial.fields.GeometryField(verbose_name="geometry")),
                ("west", models.FloatField(editable=False)),
                ("south", models.FloatField(editable=False)),
                ("east", models.FloatField(editable=False)),
                ("north", models.FloatField(editable=False)),
                ("cell", models.BigIntegerField(db_index=True, editable=False)),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "road",
                    models.CharField(
                        help_text="Its number, such as A 5.", max_length=100, verbose_name="road"
                    ),
                ),
                (
                    "key",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=200),
                ),
                ("edited_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "reference",
                    models.CharField(blank=True, db_index=True, max_length=200, verbose_name="id"),
                ),
                (
                    "layer",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        editable=False,
                        max_length=200,
                        verbose_name="layer",
                    ),
                ),
                (
                    "file_name",
                    models.CharField(
                        blank=True, editable=False, max_length=255, verbose_name="file"
                    ),
                ),
                ("edits", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "km",
                    models.FloatField(
                        validators=[core.limits.Between(-100, 2000)], verbose_name="kilometre"
                    ),
                ),
                (
                    "edited_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "kilometre post",
                "verbose_name_plural": "kilometre posts",
                "ordering": ["key", "km"],
            },
        ),
        migrations.CreateModel(
            name="Road",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("geometry", core.spatial.fields.GeometryField(verbose_name="geometry")),
                ("west", models.FloatField(editable=False)),
                ("south", models.FloatField(editable=False)),
                ("east", models.FloatField(editable=False)),
                ("north", models.FloatField(editable=False)),
                ("cell", models.BigIntegerField(db_index=True, editable=False)),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "key",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=200),
                ),
                ("edited_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "reference",
                    models.CharField(blank=True, db_index=True, max_length=200, verbose_name="id"),
                ),
                (
                    "layer",
                    models.CharField(
                        blank=True,
                        db_index=True,
                        editable=False,
                        max_length=200,
                        verbose_name="layer",
                    ),
                ),
                (
                    "file_name",
                    models.CharField(
                        blank=True, editable=False, max_length=255, verbose_name="file"
                    ),
                ),
                ("edits", models.JSONField(blank=True, default=dict, editable=False)),
                (
                    "road_class",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("motorway", "Motorway"),
                            ("federal", "Federal road"),
                            ("state", "State or district road"),
                            ("local", "Local road"),
                        ],
                        max_length=16,
                        verbose_name="road class",
                    ),
                ),
                (
                    "dtv",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 1000000)],
                        verbose_name="vehicles a day",
                    ),
                ),
                (
                    "car_speed_kmh",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(5, 250)],
                        verbose_name="speed of cars (km/h)",
                    ),
                ),
                (
                    "lorry_speed_kmh",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(5, 150)],
                        verbose_name="speed of lorries (km/h)",
                    ),
                ),
                (
                    "surface",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("mastic", "Mastic asphalt"),
                            ("sma_5_8", "Stone mastic asphalt SMA 5 or SMA 8"),
                            ("sma_8_11", "Stone mastic asphalt SMA 8 or SMA 11"),
                            ("ac_11", "Asphalt concrete up to AC 11"),
                            ("pa_11", "Porous asphalt PA 11"),
                            ("pa_8", "Porous asphalt PA 8"),
                            ("concrete", "Exposed aggregate concrete"),
                            ("mastic_quiet", "Low-noise mastic asphalt"),
                            ("ac_d_loa", "Low-noise asphalt AC D LOA"),
                            ("sma_la_8", "Low-noise stone mastic asphalt SMA LA 8"),
                            ("dsh_v_5", "Thin overlay DSH-V 5"),
                            ("paving_even", "Paving with an even surface"),
                            ("paving_other", "Other paving"),
                        ],
                        max_length=16,
                        verbose_name="surface",
                    ),
                ),
                (
                    "surface_db",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-15, 15)],
                        verbose_name="surface correction (dB)",
                    ),
                ),
                (
                    "day_vehicles_h",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0.01, 100000)],
                        verbose_name="vehicles an hour, day",
                    ),
                ),
                (
                    "day_lorry1_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="light lorries, day (per cent)",
                    ),
                ),
                (
                    "day_lorry2_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="heavy lorries, day (per cent)",
                    ),
                ),
                (
                    "night_vehicles_h",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0.01, 100000)],
                        verbose_name="vehicles an hour, night",
                    ),
                ),
                (
                    "night_lorry1_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="light lorries, night (per cent)",
                    ),
                ),
                (
                    "night_lorry2_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="heavy lorries, night (per cent)",
                    ),
                ),
                (
                    "road",
                    models.CharField(
                        blank=True,
                        help_text="Its number, such as A 5.",
                        max_length=100,
                        verbose_name="road",
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100, verbose_name="name")),
                (
                    "lanes",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="On this line, in all its directions.",
                        null=True,
                        validators=[core.limits.Between(1, 16)],
                        verbose_name="lanes",
                    ),
                ),
                (
                    "oneway",
                    models.BooleanField(
                        default=False,
                        help_text="Traffic runs from the line's first point.",
                        verbose_name="one-way",
                    ),
                ),
                ("is_ramp", models.BooleanField(default=False, verbose_name="slip road")),
                ("is_tunnel", models.BooleanField(default=False, verbose_name="tunnel")),
                ("is_bridge", models.BooleanField(default=False, verbose_name="bridge")),
                (
                    "km_from",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-100, 2000)],
                        verbose_name="km at the first point",
                    ),
                ),
                (
                    "km_to",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-100, 2000)],
                        verbose_name="km at the last point",
                    ),
                ),
                (
                    "from_node",
                    models.CharField(blank=True, max_length=30, verbose_name="from network node"),
                ),
                (
                    "to_node",
                    models.CharField(blank=True, max_length=30, verbose_name="to network node"),
                ),
                (
                    "section",
                    models.CharField(blank=True, max_length=30, verbose_name="section number"),
                ),
                (
                    "station_from_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 200000)],
                        verbose_name="section's station at the first point (m)",
                    ),
                ),
                (
                    "station_to_m",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 200000)],
                        verbose_name="section's station at the last point (m)",
                    ),
                ),
                ("scale", models.JSONField(blank=True, default=list, editable=False)),
                ("length_m", models.FloatField(default=0, editable=False)),
                (
                    "edited_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "road",
                "verbose_name_plural": "roads",
            },
        ),
        migrations.CreateModel(
            name="TrafficCount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "road",
                    models.CharField(
                        help_text="Its number, such as A 5.", max_length=100, verbose_name="road"
                    ),
                ),
                (
                    "key",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=200),
                ),
                ("edited_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "road_class",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("motorway", "Motorway"),
                            ("federal", "Federal road"),
                            ("state", "State or district road"),
                            ("local", "Local road"),
                        ],
                        max_length=16,
                        verbose_name="road class",
                    ),
                ),
                (
                    "dtv",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 1000000)],
                        verbose_name="vehicles a day",
                    ),
                ),
                (
                    "car_speed_kmh",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(5, 250)],
                        verbose_name="speed of cars (km/h)",
                    ),
                ),
                (
                    "lorry_speed_kmh",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(5, 150)],
                        verbose_name="speed of lorries (km/h)",
                    ),
                ),
                (
                    "surface",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("mastic", "Mastic asphalt"),
                            ("sma_5_8", "Stone mastic asphalt SMA 5 or SMA 8"),
                            ("sma_8_11", "Stone mastic asphalt SMA 8 or SMA 11"),
                            ("ac_11", "Asphalt concrete up to AC 11"),
                            ("pa_11", "Porous asphalt PA 11"),
                            ("pa_8", "Porous asphalt PA 8"),
                            ("concrete", "Exposed aggregate concrete"),
                            ("mastic_quiet", "Low-noise mastic asphalt"),
                            ("ac_d_loa", "Low-noise asphalt AC D LOA"),
                            ("sma_la_8", "Low-noise stone mastic asphalt SMA LA 8"),
                            ("dsh_v_5", "Thin overlay DSH-V 5"),
                            ("paving_even", "Paving with an even surface"),
                            ("paving_other", "Other paving"),
                        ],
                        max_length=16,
                        verbose_name="surface",
                    ),
                ),
                (
                    "surface_db",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-15, 15)],
                        verbose_name="surface correction (dB)",
                    ),
                ),
                (
                    "day_vehicles_h",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0.01, 100000)],
                        verbose_name="vehicles an hour, day",
                    ),
                ),
                (
                    "day_lorry1_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="light lorries, day (per cent)",
                    ),
                ),
                (
                    "day_lorry2_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="heavy lorries, day (per cent)",
                    ),
                ),
                (
                    "night_vehicles_h",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0.01, 100000)],
                        verbose_name="vehicles an hour, night",
                    ),
                ),
                (
                    "night_lorry1_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="light lorries, night (per cent)",
                    ),
                ),
                (
                    "night_lorry2_percent",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(0, 100)],
                        verbose_name="heavy lorries, night (per cent)",
                    ),
                ),
                (
                    "km_from",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-100, 2000)],
                        verbose_name="from km",
                    ),
                ),
                (
                    "km_to",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[core.limits.Between(-100, 2000)],
                        verbose_name="to km",
                    ),
                ),
                (
                    "source",
                    models.CharField(
                        blank=True,
                        help_text="Such as the census and its year.",
                        max_length=200,
                        verbose_name="source",
                    ),
                ),
                (
                    "edited_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "traffic count",
                "verbose_name_plural": "traffic counts",
                "ordering": ["key", models.OrderBy(models.F("km_from"), nulls_last=True)],
            },
        ),
        migrations.CreateModel(
            name="Destinations",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "road",
                    models.CharField(
                        help_text="Its number, such as A 5.", max_length=100, verbose_name="road"
                    ),
                ),
                (
                    "key",
                    models.CharField(blank=True, db_index=True, editable=False, max_length=200),
                ),
                ("edited_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "rising",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="rising kilometres lead to"
                    ),
                ),
                (
                    "falling",
                    models.CharField(
                        blank=True, max_length=100, verbose_name="falling kilometres lead to"
                    ),
                ),
                (
                    "edited_by",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("key",), name="one_pair_of_destinations")
                ],
            },
        ),
    ]
