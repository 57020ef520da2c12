"""Road axes, their kilometres and their traffic."""
