from publishing.api.changes import ChangesView
from publishing.api.exports import ExportView

__all__ = ["ChangesView", "ExportView"]
