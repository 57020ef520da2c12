"""Loading barriers and defects from files."""

from inspections.importing.barriers import import_barriers
from inspections.importing.defects import import_defects

__all__ = ["import_barriers", "import_defects"]
