"""Vessel lists in, scenario and plan files, spreadsheets out."""
