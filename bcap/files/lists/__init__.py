"""Vessel lists as ports keep them: bytes -> sheets -> a table -> a mapping -> calls."""
