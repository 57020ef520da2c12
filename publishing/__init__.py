"""Exports, OGC API Features and the change feed, for programs."""
