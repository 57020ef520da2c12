"""The server's side of the tablet app: its files, and the data that it takes offline."""
