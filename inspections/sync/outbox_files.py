"""The last resort: an outbox that was saved to a file on the tablet."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers

from exchange.formats import text
from exchange.problems import InputError, Problem
from exchange.records import Source
from inspections.models import Receipt
from inspections.sync.receiving import WrongUserError, receive


@dataclass
class Result:
    stored: int = 0
    known: int = 0
    conflicts: int = 0
    refused: list[Problem] = field(default_factory=list)


def import_outbox(data: bytes, name: str, sender: Any = None) -> Result:
    """Records are taken one by one, as from the tablet, so importing twice does no harm."""
    result = Result()
    for number, record in enumerate(_records(data, name), 1):
        try:
            receipt, is_new = receive(record, sender)
        except WrongUserError:
            cause = _("Another user recorded this. Let them, or an engineer, import the file.")
        except (ValidationError, exceptions.ValidationError) as error:
            cause = explain_refusal(error)
        else:
            result.known += not is_new
            result.stored += is_new and receipt.outcome == Receipt.Outcome.STORED
            result.conflicts += is_new and receipt.outcome == Receipt.Outcome.CONFLICT
            continue
        result.refused.append(Problem(name, cause, _("record %(number)s") % {"number": number}))
    return result


def explain_refusal(error: Any) -> str:
    return " ".join(_causes(serializers.as_serializer_error(error)))


def _records(data: bytes, name: str) -> list[Any]:
    try:
        document = json.loads(text.decode(data, Source(Path(name))))
    except (ValueError, RecursionError):
        cause = _("This file is damaged or cut short. Save it again on the tablet.")
        raise InputError.about(name, cause) from None
    is_ours = isinstance(document, dict) and document.get("type") == "noisewall-outbox"
    if not is_ours or not isinstance(document.get("records"), list):
        raise InputError.about(name, _("This is no outbox file from a tablet."))
    return list(document["records"])


def _causes(errors: dict[str, Any]) -> Iterator[str]:
    for name, messages in errors.items():
        joined = " ".join(messages) if isinstance(messages, list) else json.dumps(messages)
        yield joined if name in ("non_field_errors", "__all__") else f"{name}: {joined}"
