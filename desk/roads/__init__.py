"""The pages on which roads get their kilometres and traffic."""
