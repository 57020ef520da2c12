from rest_framework import serializers

from catalog.models import SHAPE_NAMES, DamageCode, DamageType, Material

SHAPE_CHOICES = list(SHAPE_NAMES.items())


class MaterialSerializer(serializers.ModelSerializer[Material]):
    class Meta:
        model = Material
        fields = ["key", "name", "name_de", "name_en", "thickness_mm"]


class DamageCodeSerializer(serializers.ModelSerializer[DamageCode]):
    component = serializers.CharField(source="component.key")
    colour = serializers.CharField(source="component.colour")

    class Meta:
        model = DamageCode
        fields = ["code", "name", "name_de", "name_en", "component", "colour"]


class DamageTypeSerializer(serializers.ModelSerializer[DamageType]):
    marcocci_code = serializers.CharField(source="damage_code_id")
    shapes = serializers.ListField(child=serializers.ChoiceField(SHAPE_CHOICES))

    class Meta:
        model = DamageType
        fields = [
            "code",
            "name",
            "name_de",
            "name_en",
            "marcocci_code",
            "materials",
            "shapes",
            "is_leak",
            "fill_kpa_s_m2",
            "back_cover_kg_m2",
        ]
