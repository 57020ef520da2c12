"""Terrain models as surveying offices publish them: GeoTIFF, XYZ text and Esri ASCII grids."""
