"""The barriers as structures: their sizes, their condition, and their pages."""
