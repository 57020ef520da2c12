"""Barriers, their inspections, and the defects found."""
