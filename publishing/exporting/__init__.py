"""The list, the defects and the barriers as files."""
