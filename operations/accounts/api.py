from typing import Any

from rest_framework import generics, permissions, serializers

from core.serializers import NoUnknownFields
from inspections import districts
from operations.accounts.models import User


class MeSerializer(NoUnknownFields, serializers.ModelSerializer[User]):
    class Meta:
        model = User
        fields = ["username", "role", "district"]
        read_only_fields = ["username", "role"]

    def validate_district(self, name: str) -> str:
        name = districts.Spellings().of(name)
        if message := districts.unknown(name):
            raise serializers.ValidationError(message)
        return name

    def update(self, user: User, validated_data: dict[str, Any]) -> User:
        user.set_district(validated_data.get("district", user.district))
        return user


class MeView(generics.RetrieveUpdateAPIView[User]):
    """Whoever asks. Pages open with their usual district; the API never applies it."""

    permission_classes = [permissions.IsAuthenticated]
    serializer_class = MeSerializer

    def get_object(self) -> Any:
        return self.request.user
