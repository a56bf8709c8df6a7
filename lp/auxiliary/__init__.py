"""Bounds from auxiliary variables: copies and common information."""
