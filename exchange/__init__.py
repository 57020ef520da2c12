"""Reading and writing tables and GIS files. Nothing here knows Django or the data model."""

from exchange import moved

moved.keep_old_paths()
