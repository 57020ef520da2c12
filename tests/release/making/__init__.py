"""Makes the stored data of a release. See tests/release/README.md."""
