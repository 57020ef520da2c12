"""Backups of the database and the photos, which either database can write and read."""

from operations.backups.archive import BackupError
from operations.backups.restoring import restore
from operations.backups.saving import save

__all__ = ["BackupError", "restore", "save"]
