from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="district",
            field=models.CharField(
                blank=True,
                help_text="Pages open with this district. It limits nothing that the user may see.",
                max_length=100,
                verbose_name="usual district",
            ),
        ),
    ]
