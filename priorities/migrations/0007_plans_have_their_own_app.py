from django.db import migrations


class Migration(migrations.Migration):
    """The tables stay. The plans app has taken them over."""

    dependencies = [("priorities", "0006_index_of_stale_rows"), ("plans", "0001_initial")]

    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.DeleteModel(name)
                for name in ("Pin", "PlanItem", "Plan", "PlanningSettings", "Rate")
            ]
        )
    ]
