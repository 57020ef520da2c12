from django.db import models

from inspections.models.sync import Conflict


class ImportedRow(models.Model):
    """What a file said about a barrier or a defect, and what the import made of it.

    The next import compares its row with `values`. Taking the import back restores `before`.
    """

    run = models.UUIDField(db_index=True, help_text="The import.")
    file_name = models.CharField(max_length=255)
    kind = models.CharField(max_length=16, help_text="barrier or defect")
    key = models.CharField(max_length=100, help_text="The row's id.")
    # No foreign key, since a deleted defect must not come back with its old row.
    subject = models.UUIDField(db_index=True)
    values = models.JSONField()

    is_creation = models.BooleanField(default=False)
    # The fields that it changed.
    before = models.JSONField(default=dict)
    after = models.JSONField(default=dict)
    finding_count = models.PositiveIntegerField(default=0)
    conflict = models.ForeignKey(Conflict, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return f"{self.file_name}: {self.key}"
