"""The benchmark tool behind ./dev bench. bench/README.md describes it."""
