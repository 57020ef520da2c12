"""Rates and budget plans: what repairs cost, which to choose, and what they will achieve."""
