"""The names of what is measured on a wall."""

from django.utils.translation import gettext_lazy as _

from acoustics.adrienne import Index
from acoustics.insitu import Microphone

INDEX_CHOICES = [
    (Index.INSULATION.value, _("Sound insulation (EN 1793-6)")),
    (Index.REFLECTION.value, _("Sound reflection (EN 1793-5)")),
]
MICROPHONE_CHOICES = [
    (Microphone.CENTRE.value, _("Centre microphone")),
    (Microphone.MEAN.value, _("Mean of nine microphones")),
]
