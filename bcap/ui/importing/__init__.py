"""Bringing a vessel list in: the upload, the preview and what is remembered of them."""
