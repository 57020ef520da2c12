"""Pages and PDFs for people."""
