"""What people have changed in a layer outlives the file that replaces it."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from exchange.records import Source
from zoning.models import Area

_MOST_NAMED = 10


class Edits:
    """An area with an outline of its own stays. Other edits pass to the area's successor."""

    def __init__(self, edited: Iterable[Area]) -> None:
        self._edited = list(edited)
        self._by_id = {each.reference: each for each in self._edited if each.reference}
        self._by_box = {each.box: each for each in self._edited}
        self.staying = [each for each in self._edited if "geometry" in (each.edits or {})]
        self._carried: list[Area] = []
        self._overruling: list[Area] = []

    def __bool__(self) -> bool:
        return bool(self._edited)

    def predecessor_of(self, area: Area) -> Area | None:
        named = self._by_id.get(area.reference)
        return named if named and named.box.same_place_as(area.box) else self._by_box.get(area.box)

    def carry_over(self, area: Area) -> bool:
        """Give a new area its predecessor's edits. Returns whether it is to be stored."""
        if (old := self.predecessor_of(area)) is None:
            return True
        if old in self.staying:
            return False
        earlier = old.edits or {}
        names = earlier.keys() - {"layer"}
        area.edits = {name: area.serializable_value(name) for name in names}
        area.edited_at = old.edited_at
        for name, said in area.edits.items():
            if said not in (earlier[name], old.serializable_value(name)):
                self._overruling.append(old)
            setattr(area, area._meta.get_field(name).attname, old.serializable_value(name))  # type: ignore[union-attr]
        self._carried.append(old)
        return True

    def report(self, source: Source) -> None:
        kept = {*self.staying, *self._carried}
        for text, areas in (
            (
                _("changes made by hand are kept for {count}: {names}"),
                [*self.staying, *self._carried],
            ),
            (
                _("the file has changed these too, and is overruled for {count}: {names}"),
                self._overruling,
            ),
            (
                _("the file no longer has {count} that were changed by hand: {names}"),
                [each for each in self._edited if each not in kept],
            ),
        ):
            if areas:
                names = [*map(str, areas[:_MOST_NAMED]), *["…"] * (len(areas) > _MOST_NAMED)]
                source.note(text.format(count=len(areas), names=", ".join(names)))
