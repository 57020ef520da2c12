"""The list, the map, and the pages of defects, buildings, inspections and plans."""
