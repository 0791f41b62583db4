"""Drives the libFuzzer targets: see tests/README.md."""
