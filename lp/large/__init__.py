"""The growing family's rounds once it is large: held in arrays, solved inexactly, and tested by compiled loops."""
