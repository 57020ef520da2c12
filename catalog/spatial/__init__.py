"""Geometry in the database, without GeoDjango and the system libraries that it needs.

Both `inspections` and `zoning` store geometry and neither may import the other, so this lives in
the lowest Django app.
"""
