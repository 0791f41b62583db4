"""Random well-typed programs, on which all engines must agree."""
