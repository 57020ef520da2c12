"""A reader or a writer for each file format. `exchange.reading` picks the reader."""
