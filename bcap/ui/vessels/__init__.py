"""The vessel list of the open scenario."""
