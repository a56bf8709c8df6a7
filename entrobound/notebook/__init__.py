"""For Jupyter: the explorer, and results as DataFrames."""
