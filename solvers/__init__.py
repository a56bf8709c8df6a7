"""HiGHS and PySAT behind a Clock, for the searches for proofs and for codes alike."""
