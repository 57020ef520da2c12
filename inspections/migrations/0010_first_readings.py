"""Each stored measurement starts its defect's series. None says which microphone it is of."""

from typing import Any

import numpy as np
from django.db import migrations

# The weights of EN 1793-3 from 200 Hz up.
_SPECTRUM_DB = [-16, -15, -14, -13, -12, -11, -9, -8, -9, -10, -11, -13, -15, -16, -18]


def _rating_db(levels_db: list[float]) -> float:
    weights = 10 ** (np.array(_SPECTRUM_DB) / 10)
    return float(-10 * np.log10(np.average(10 ** (-np.array(levels_db[3:]) / 10), weights=weights)))


def _start_series(apps: Any, schema_editor: Any) -> None:
    measurements, readings = (
        apps.get_model("inspections", name).objects.using(schema_editor.connection.alias)
        for name in ("Measurement", "Reading")
    )
    readings.bulk_create(
        readings.model(
            defect_id=each.pk,
            levels_db=each.si_damaged_db,
            intact_db=each.si_intact_db,
            rating_db=_rating_db(each.si_damaged_db),
            measured_on=each.measured_on,
            note=each.note,
            basis=each.opening_facts,
            entered_at=None,
        )
        for each in measurements.filter(defect__readings=None).order_by("pk")
    )


class Migration(migrations.Migration):
    dependencies = [("inspections", "0009_series_of_measurements")]

    operations = [migrations.RunPython(_start_series, migrations.RunPython.noop)]
