"""Barriers, their inspections, and the defects found."""

from exchange import moved

moved.keep_old_paths()
