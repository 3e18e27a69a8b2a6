"""Berth and quay crane planning for container terminals."""
