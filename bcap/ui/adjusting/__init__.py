"""The Adjust page: moving, pinning and questioning vessels by hand."""
