"""Geometry in the database, without GeoDjango and the system libraries that it needs."""
