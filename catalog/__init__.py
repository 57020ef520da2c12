"""Damage codes and types, materials, and the calculators."""

from exchange import moved

moved.keep_old_paths()
