"""All that must be trusted."""
