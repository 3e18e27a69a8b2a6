"""The Trade-off, What if and Paper pages."""
