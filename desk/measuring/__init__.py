"""Pages for measurements: entering them, from values or recordings, and their series."""
