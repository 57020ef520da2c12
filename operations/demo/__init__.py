"""An invented stretch of motorway, for trying Noisewall out."""
