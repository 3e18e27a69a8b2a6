"""The Optimise page: its controls, the search that it starts and the live view of it."""
