"""Noise maps round defects: `area` says what is mapped, `field` computes it, `contours` traces it,
and `jobs` does all that in the background."""
