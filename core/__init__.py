"""What all apps stand on: stored geometry, ETags, form and API fields, and leased jobs."""
