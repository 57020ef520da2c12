"""OGC API Features, part 1 (core, GeoJSON), so that a GIS can add the results as layers."""
