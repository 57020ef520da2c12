"""Absolute levels at buildings, on the real geometry. They need traffic data."""
