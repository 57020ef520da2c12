"""From a code as someone wrote it to the catalogue's entries."""

import re
from functools import cached_property

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.models import DamageCode, DamageType


class CodeBook:
    """Reads the catalogue once, so one instance can serve a whole import."""

    @cached_property
    def _codes(self) -> dict[str, DamageCode]:
        return DamageCode.objects.select_related("component").in_bulk()

    @cached_property
    def _types(self) -> dict[str, DamageType]:
        return DamageType.objects.prefetch_related("materials").in_bulk()

    def look_up(self, code: str, marcocci_code: str = "") -> tuple[DamageCode, DamageType | None]:
        """`code` is a MARCOCCI code or an acoustic type.

        A type implies its MARCOCCI code, unless `marcocci_code` names another.
        """
        code, marcocci_code = _tidy(code), _tidy(marcocci_code)
        if marcocci_code and marcocci_code not in self._codes:
            raise ValidationError({"marcocci_code": self._unknown(marcocci_code)})
        if damage_type := self._types.get(code):
            return self._codes[marcocci_code or damage_type.damage_code_id], damage_type
        if code not in self._codes:
            raise ValidationError({"code": self._unknown(code)})
        if marcocci_code not in ("", code):
            message = _("This differs from the code %(code)s. Leave it empty.") % {"code": code}
            raise ValidationError({"marcocci_code": message})
        return self._codes[code], None

    def _unknown(self, code: str) -> str:
        if f"A{code}" in self._types:
            message = _("%(code)s is no MARCOCCI code. For the acoustic type, write A%(code)s.")
        else:
            message = _(
                '"%(code)s" is no MARCOCCI code, such as 260, and no type from A101 to A120.'
            )
        return message % {"code": code}


def _tidy(code: str) -> str:
    return re.sub(r"\s|[.,]0+$", "", code).upper()
