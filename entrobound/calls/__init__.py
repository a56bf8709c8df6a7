"""The public calls that bound one problem, and their results."""
