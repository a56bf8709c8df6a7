"""One search on a problem: each component's standing, the methods that improve it, and whose turn it is."""
