"""The inspection programme: what is due, and who has been asked to do it."""
