"""Statements about entropies, from text and back: the language of ITIP, Xitip and Citip, and CAI's files."""
