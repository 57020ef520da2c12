"""Documents for people: each is built once, and shown as a page or as a PDF."""
