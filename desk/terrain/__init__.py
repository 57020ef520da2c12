"""The terrain's page, its shading on the map, and which barriers it covers."""
