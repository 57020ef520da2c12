"""A reported hazard goes on the list at once, even if the rest of its report has to wait."""

from datetime import date

from inspections.models import Defect


def uphold_hazard(defect: Defect, seen_on: date | None = None) -> None:
    """Flag a defect that the caller has locked, and reopen it unless its repair came later.

    A repair counts only if the hazard was known when it was entered.
    """
    is_over = bool(
        defect.safety_hazard and defect.repaired_on and seen_on and seen_on < defect.repaired_on
    )
    if not is_over and (defect.repaired_on or not defect.safety_hazard):
        # Without validation: a wall that has been lowered since must not keep a hazard hidden.
        defect.safety_hazard, defect.repaired_on = True, None
        defect.save()
