"""The sheets of the workbooks that bcap writes."""
