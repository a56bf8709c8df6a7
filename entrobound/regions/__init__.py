"""Capacity regions: facets, corners, and the test of one inequality."""
