import hashlib
import secrets
from datetime import datetime
from typing import Any, ClassVar

from django.contrib.auth import models as auth
from django.db import models
from django.utils import timezone
from django.utils.crypto import get_random_string
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    VIEWER = "viewer", _("Viewer")
    INSPECTOR = "inspector", _("Inspector")
    AUTHORITY = "authority", _("Engineer")
    ADMIN = "admin", _("Administrator")


class UserManager(auth.UserManager["User"]):
    def create_superuser(self, *args: Any, **fields: Any) -> "User":
        return super().create_superuser(*args, **fields | {"role": Role.ADMIN})


class User(auth.AbstractUser):
    """The role decides everything a user may do; Django's two flags follow from it."""

    role = models.CharField(_("role"), max_length=16, choices=Role, default=Role.VIEWER)
    district = models.CharField(
        _("usual district"),
        max_length=100,
        blank=True,
        help_text=_("Pages open with this district. It limits nothing that the user may see."),
    )

    objects: ClassVar[UserManager] = UserManager()

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.is_superuser = self.role == Role.ADMIN
        self.is_staff = self.role in (Role.ADMIN, Role.AUTHORITY)
        super().save(*args, **kwargs)

    def set_district(self, name: str) -> None:
        """Stores only this, so as not to undo an administrator's change of the role meanwhile."""
        self.district = name
        self.save(update_fields=["district"])

    def set_random_password(self) -> str:
        """Sets and returns a password of 79 random bits, without easily confused characters."""
        password = get_random_string(16, "abcdefghjkmnpqrstuvwxyz23456789")
        self.set_password(password)
        return password


class TokenManager(models.Manager["Token"]):
    def issue(self, user: User, label: str = "", expires_at: datetime | None = None) -> str:
        """Create a token and return its secret, which cannot be recovered later."""
        secret = f"nw_{secrets.token_urlsafe(32)}"
        self.create(
            user=user, label=label, prefix=secret[:9], digest=_digest(secret), expires_at=expires_at
        )
        return secret

    def find_valid(self, secret: str) -> "Token | None":
        tokens = self.filter(digest=_digest(secret), user__is_active=True, revoked_at=None)
        return tokens.exclude(expires_at__lte=timezone.now()).select_related("user").first()


class Token(models.Model):
    """Lets a program act as a user. Only the secret's hash is stored."""

    user = models.ForeignKey(User, models.CASCADE, verbose_name=_("user"), related_name="tokens")
    label = models.CharField(_("purpose"), max_length=100, blank=True)
    prefix = models.CharField(_("begins with"), max_length=16, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(_("created"), auto_now_add=True)
    expires_at = models.DateTimeField(_("expires"), null=True, blank=True)
    revoked_at = models.DateTimeField(_("revoked"), null=True, editable=False)

    objects: ClassVar[TokenManager] = TokenManager()

    class Meta:
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")

    def __str__(self) -> str:
        return f"{self.prefix}…"

    @property
    def is_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so it needs neither salt nor a slow hash.
    return hashlib.sha256(secret.encode()).hexdigest()
