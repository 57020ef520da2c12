from typing import Any

import shapely
from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from core import plausibility
from core.careful_forms import AsksFirst, MergesEdits
from core.forms import KilometreField, NumberField, add_errors, form_field
from core.limits import Between, shown
from desk.roads.summaries import WholeRoad
from exchange.projection import Alignment
from roads import checks, recounting, services
from roads.kilometres import SAME_POST_M
from roads.models import Destinations, Post, Road, TrafficCount

_KILOMETRES = ("km_from", "km_to")


def _field(field: Any, **kwargs: Any) -> forms.Field | None:
    if field.name in _KILOMETRES:
        return KilometreField(label=capfirst(field.verbose_name), required=False)
    return form_field(field, **kwargs)


class _RowForm(AsksFirst, MergesEdits, forms.ModelForm[Any]):
    def _post_clean(self) -> None:
        """The service validates the row, which it has locked."""

    def questions_about(self, row: Any, values: dict[str, Any]) -> list[str]:
        return plausibility.doubts(type(row), values)

    @transaction.atomic
    def put(self) -> Any:
        """The saved row; or None, and the form says why."""
        rows = type(self.instance).objects.select_for_update()
        row = rows.filter(pk=self.instance.pk).first() or self.instance
        names = self.changed_data if row.pk else self.fields
        values = {name: self.cleaned_data[name] for name in names}
        try:
            services.save(row, values)
        except ValidationError as error:
            add_errors(self, error)
            return None
        transaction.set_rollback(self.must_ask(self.questions_about(row, values)))
        return None if self.questions else row


class LineForm(_RowForm):
    class Meta:
        model = Road
        fields = [
            "road",
            "name",
            *_KILOMETRES,
            "lanes",
            "oneway",
            "is_ramp",
            "is_tunnel",
            "is_bridge",
            *Road.TRAFFIC_FIELDS,
            *Road.NETWORK_FIELDS,
            "geometry",
        ]
        formfield_callback = _field

    def groups(self) -> dict[str, list[forms.BoundField]]:
        folded = {"traffic": Road.TRAFFIC_FIELDS, "network": Road.NETWORK_FIELDS}
        hidden = {*Road.TRAFFIC_FIELDS, *Road.NETWORK_FIELDS, "geometry"}
        groups = folded | {"main": [name for name in self.fields if name not in hidden]}
        return {group: [self[name] for name in names] for group, names in groups.items()}

    def questions_about(self, row: Any, values: dict[str, Any]) -> list[str]:
        is_recounted = values.keys() & {*_KILOMETRES, "geometry"}
        doubts = checks.doubts_about_line([row]) if is_recounted else []
        return [*super().questions_about(row, values), *doubts]


class CountForm(_RowForm):
    class Meta:
        model = TrafficCount
        fields = [*_KILOMETRES, "source", *TrafficCount.TRAFFIC_FIELDS]
        formfield_callback = _field

    def __init__(self, *args: Any, road: WholeRoad, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._road = road

    def questions_about(self, row: Any, values: dict[str, Any]) -> list[str]:
        questions = super().questions_about(row, values)
        if not self._road.holds(row):
            questions.append(str(_("No line of this road has these kilometres, so far.")))
        return questions


class DestinationsForm(_RowForm):
    class Meta:
        model = Destinations
        fields = ["rising", "falling"]


class KilometresForm(AsksFirst, forms.Form):
    """Two points with their kilometres. One will do for a road that has some already."""

    _NAMES = ("km", "lat", "lon")

    def __init__(self, data: Any, road: WholeRoad) -> None:
        super().__init__(data)
        self._road = road
        for number in (1, 2):
            required = number == 1 or not (road.posts or road.span)
            self.fields |= {
                f"km{number}": KilometreField(label=_("Kilometre"), required=required),
                f"lat{number}": NumberField(
                    Between(-90, 90), label=_("Latitude"), required=required
                ),
                f"lon{number}": NumberField(
                    Between(-180, 180), label=_("Longitude"), required=required
                ),
            }

    def points(self) -> list[list[forms.BoundField]]:
        return [[self[f"{name}{number}"] for name in self._NAMES] for number in (1, 2)]

    def clean(self) -> dict[str, Any]:
        self._posts = [] if self.errors else [*filter(None, map(self._post, (1, 2)))]
        if len(self._posts) == 2 and self._posts[0].km == self._posts[1].km:
            self.add_error("km2", _("The two points need different kilometres."))
        return self.cleaned_data

    @transaction.atomic
    def put(self) -> bool:
        stored = list(Post.objects.filter(key=self._road.key))
        known = {(each.km, each.geometry) for each in stored}  # The form may be sent twice.
        posts = [each for each in self._posts if (each.km, each.geometry) not in known]
        earlier = [each for each in stored if any(_is_beside(each, post) for post in posts)]
        if self.must_ask(
            self._questions(posts, [each for each in stored if each not in earlier], earlier)
        ):
            return False
        services.delete(earlier)
        for post in posts:
            services.save(post, {})
        return True

    def _questions(self, posts: list[Post], staying: list[Post], earlier: list[Post]) -> list[str]:
        if not posts:
            return []
        lines = list(Road.objects.filter(key=self._road.key).order_by("pk"))
        return [
            *(gettext("This replaces %(post)s.") % {"post": each} for each in earlier),
            *checks.doubts_about_posts(posts, staying),
            *(doubt for post in posts for doubt in checks.doubts_against_lines(post)),
            *recounting.consequences(self._road.key, lines, [*staying, *posts]),
        ]

    def _post(self, number: int) -> Post | None:
        given: Any = {name: self.cleaned_data.get(f"{name}{number}") for name in self._NAMES}
        if missing := [name for name, value in given.items() if value is None]:
            for name in missing if len(missing) < len(given) else ():
                self.add_error(f"{name}{number}", _("This field is required."))
            return None
        point = shapely.Point(given["lon"], given["lat"])
        post = Post(road=self._road.label, km=given["km"], geometry=point)
        if not checks.is_beside_its_road(post):
            message = _("This point is more than %(limit)s m from %(road)s.")
            values = {"limit": shown(checks.NEAR_M), "road": post.road}
            self.add_error(f"lat{number}", message % values)
        return post


def _is_beside(one: Post, other: Post) -> bool:
    between = shapely.LineString([one.geometry, other.geometry])
    return Alignment(between).length_m <= SAME_POST_M
