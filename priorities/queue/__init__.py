"""What has to be computed, and in which order. The database is the queue."""
