"""The Terminal page: its tables and fields, and what an edit means for the rest."""
