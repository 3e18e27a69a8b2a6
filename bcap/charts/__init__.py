"""Functions from plans to figures, one chart to a file."""
