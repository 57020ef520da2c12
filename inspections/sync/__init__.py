"""Taking in what tablets recorded offline. docs/api.md describes the records.

Tablets can hold unsent records for months, so every format that was ever released stays readable.
"""

from inspections.sync.receiving import WrongUserError, receive

__all__ = ["WrongUserError", "receive"]
