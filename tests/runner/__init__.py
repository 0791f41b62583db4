"""Finds and runs every kind of test. tests/README.md describes the kinds."""
