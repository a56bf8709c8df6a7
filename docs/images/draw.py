"""Draws the pictures of graphs in docs/notebooks.md."""

from pathlib import Path

import networkx as nx
from matplotlib.figure import Figure

from entrobound import plots

HERE = Path(__file__).resolve().parent

plots.draw("G_A", HERE / "graph-acyclic.svg", mark="acyclic")
plots.draw("G_B", HERE / "graph-cover.svg", mark="cover")
plots.draw("G_A", HERE / "graph-what-if.svg", mark="what-if")
plots.draw("(1|2),(1|3),(2,3|1)", HERE / "graph-groupcast.svg")

figure = Figure(figsize=(9, 2.7), layout="constrained")
for ax, graph in zip(figure.subplots(1, 3), ["petersen", nx.balanced_tree(2, 3), nx.grid_2d_graph(3, 4)]):
    plots.graph(graph, ax=ax)
figure.savefig(HERE / "layouts.png", dpi=90)
