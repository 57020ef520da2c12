from django.conf import settings
from rest_framework import throttling


class Throttle(throttling.UserRateThrottle):
    """Each web process counts for itself, so that no request depends on Redis."""

    def get_rate(self) -> str:
        return f"{settings.API_CALLS_PER_MINUTE}/minute"
