"""Backups of the database and the photos, which either database can write and read."""

from config.backups.archive import BackupError
from config.backups.restoring import restore
from config.backups.saving import save

__all__ = ["BackupError", "restore", "save"]
