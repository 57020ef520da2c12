"""Damage codes and types, materials, and the calculators."""
