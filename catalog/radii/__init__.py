"""The catalogue of influence radii, and the pages for trying things out."""
