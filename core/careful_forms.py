"""Forms that ask before they store something doubtful, and that overwrite nothing unseen."""

import hashlib
from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _


class AsksFirst(forms.BaseForm):
    """Its template includes parts/questions.html."""

    questions: Sequence[str] = ()

    @property
    def confirmation(self) -> str:
        """An answer holds only for the questions that were asked."""
        return hashlib.sha256("\n".join(self.questions).encode()).hexdigest()[:16]

    def must_ask(self, questions: Sequence[str]) -> bool:
        self.questions = questions
        if self.data.get("confirmed") == self.confirmation:
            self.questions = ()
        return bool(self.questions)


class MergesEdits(forms.BaseForm):
    """Sends back what each field showed, to tell the user's changes from a colleague's.

    A field that only the colleague changed keeps their value. One that both changed gets an error,
    and saving again replaces it.
    """

    changed_by_others: frozenset[str] = frozenset()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.data = self.data.copy()  # type: ignore[attr-defined]

    def __getitem__(self, name: str) -> forms.BoundField:
        # Not in __init__, since subclasses add fields after it.
        bound = super().__getitem__(name)
        is_sent = not self.is_bound or bound.html_initial_name in self.data
        is_edited = not (bound.is_hidden or isinstance(bound.field, forms.FileField))
        bound.field.show_hidden_initial = is_sent and is_edited
        return bound

    def _clean_fields(self) -> None:
        super()._clean_fields()  # type: ignore[misc]
        theirs = [bound for bound in self if bound.name in self.cleaned_data and _moved(bound)]
        self.changed_by_others = frozenset(bound.name for bound in theirs)
        for bound in theirs:
            if bound.name not in self.changed_data:
                self.cleaned_data[bound.name] = bound.field.to_python(_stored_text(bound))
            elif bound.field.has_changed(bound.initial, bound.data):
                self.refuse_as_unseen(bound.name)

    def refuse_as_unseen(self, name: str) -> None:
        stored = _stored_text(self[name])
        self.data[self[name].html_initial_name] = stored  # type: ignore[index]
        message = _(
            'Someone has changed this to "%(value)s" meanwhile. Save again to replace that.'
        )
        choices = {str(key): label for key, label in getattr(self.fields[name], "choices", ())}
        self.add_error(name, message % {"value": str(choices.get(stored, stored))[:200]})


def _stored_text(bound: forms.BoundField) -> str:
    value = bound.field.prepare_value(bound.initial)
    return "" if value is None else str(value)


def _moved(bound: forms.BoundField) -> bool:
    """Whether the stored value is no longer the one that the page showed."""
    if not bound.field.show_hidden_initial:
        return False
    shown = bound.form.data[bound.html_initial_name]
    try:
        then, now = (bound.field.to_python(text) for text in (shown, _stored_text(bound)))
    except ValidationError:
        return True
    return bool(then != now)
