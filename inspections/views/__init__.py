"""The pages of this app, other than the tablet's."""
