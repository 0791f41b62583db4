"""Random programs in Standard ML '97."""
