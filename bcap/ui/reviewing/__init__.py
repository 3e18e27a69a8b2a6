"""Reading a plan: its figures, charts, tables and downloads."""
