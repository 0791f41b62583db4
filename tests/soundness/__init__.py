"""Tests that accepted programs never go wrong: see tests/README.md."""
