"""The Adrienne method: SI (EN 1793-6) and RI (EN 1793-5) from impulse responses (§2.4, §5.1.2).

Nine microphones each give one response in free field and one at the wall, on one time base. Arrays
of responses have a row for each microphone. The standards themselves were not at hand, and the
method has met only invented recordings.
"""

from acoustics.adrienne.checks import Doubt, UnusableError
from acoustics.adrienne.indices import Analysis, analyse
from acoustics.adrienne.setup import CENTRE, MICROPHONES, Index

__all__ = ["CENTRE", "MICROPHONES", "Analysis", "Doubt", "Index", "UnusableError", "analyse"]
