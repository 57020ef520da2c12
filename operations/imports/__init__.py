"""Loading an authority's files, from the pages and from the command line."""
