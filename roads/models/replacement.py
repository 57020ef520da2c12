from django.db import models


class Replacement(models.Model):
    """What an import did to one line or post, for an undo."""

    run = models.UUIDField(db_index=True, help_text="The import.")
    model = models.CharField(max_length=16)
    subject = models.UUIDField()
    # The fields that it changed. Empty before a creation, and after a removal.
    before = models.JSONField(default=dict)
    after = models.JSONField(default=dict)

    def __str__(self) -> str:
        return str(self.run)
