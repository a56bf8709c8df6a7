"""A proof as one file that Lean 4 checks, with no library."""
