"""`make bench`: how fast Noisewall is on an invented network of a whole country's size."""
