"""One record, one transaction, one receipt."""

import copy
import hashlib
import json
from typing import Any

from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import Receipt
from inspections.sync import holding
from inspections.sync.records import RecordSerializer


class WrongUserError(Exception):
    """The record was made by someone other than its sender."""


def receive(data: Any, sender: Any = None) -> tuple[Receipt, bool]:
    """Apply a record, unless that has been done. Returns its receipt and whether that is new.

    Without a `sender`, the record may be anyone's. A refusal stores nothing.
    """
    given = RecordSerializer(data=data)
    given.is_valid(raise_exception=True)
    record = copy.deepcopy(given.validated_data)
    if sender and sender.pk != record["user"]:
        raise WrongUserError
    author = sender or get_user_model().objects.filter(pk=record["user"]).first()
    if author is None:
        raise ValidationError({"user": _("The user who recorded this is not known here.")})

    identity = {"record": record["id"], "digest": _digest(data, given)}
    with transaction.atomic():
        # A replay that runs at the same time waits here, on the unique index.
        receipt, is_new = Receipt.objects.get_or_create(**identity, defaults={"user": author})
        if is_new:
            if Receipt.objects.filter(record=record["id"]).count() > 1:
                record["before"] = {}  # Other content under a used id may overwrite nothing.
            receipt.outcome = holding.apply_or_hold(record, data, author)
            receipt.save()
    return receipt, is_new


def _digest(data: dict[str, Any], given: RecordSerializer) -> str:
    content = {name: value for name, value in data.items() if name in given.fields}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
