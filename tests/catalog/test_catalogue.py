import re

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from catalog import loading
from catalog.codes import CodeBook
from catalog.models import Component, DamageCode, DamageType, Material

pytestmark = pytest.mark.django_db


def test_migrating_fills_the_catalogue():
    by_component = [each.codes.count() for each in Component.objects.all()]
    assert by_component == [8, 8, 6, 14, 4, 2]
    assert [each.code for each in DamageType.objects.all()] == [f"A{n}" for n in range(101, 121)]
    assert [each.code for each in DamageType.objects.all() if not each.is_leak] == ["A106"]


def test_names_follow_the_language():
    code = DamageCode.objects.get(code="260")
    with translation.override("de"):
        assert code.name == "Element fehlt"
    assert code.name == "Element missing"


def test_migrating_again_keeps_an_administrators_thickness():
    Material.objects.filter(key="wood").update(thickness_mm=90)
    loading.load("default")
    assert Material.objects.get(key="wood").thickness_mm == 90


def test_the_stylesheet_has_the_catalogues_colours(settings):
    css = (settings.ASSETS_DIR / "static/noisewall.css").read_text()
    colours = dict(re.findall(r"\.component\.(\w+) \{ --colour: (#\w+)", css))
    assert colours == dict(Component.objects.values_list("key", "colour"))


@pytest.mark.parametrize(
    ("written", "code", "damage_type"),
    [("260", "260", None), ("260.0", "260", None), ("a 114", "260", "A114"), ("110", "110", None)],
)
def test_codes_are_looked_up_as_written(written, code, damage_type):
    found = CodeBook().look_up(written)
    assert (found[0].code, found[1] and found[1].code) == (code, damage_type)


def test_a_type_without_its_letter_is_refused_with_a_hint():
    with pytest.raises(ValidationError, match="write A114"):
        CodeBook().look_up("114")
