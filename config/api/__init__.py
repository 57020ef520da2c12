"""What all API endpoints share: permissions, paging, the form of an error, and the schema."""
