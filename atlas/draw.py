"""Draws digraphs with the rarest rates from the atlases, for docs/census.md."""

import gzip
import json
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from entrobound import plots, read

HERE = Path(__file__).resolve().parent
Entry = dict[str, Any]


def chosen(entries: list[Entry], role: str, rate: str) -> list[Entry]:
    """Those with the fewest arcs first."""
    found = [entry for entry in entries if (entry["role"], entry["rate"]) == (role, rate)]
    return sorted(found, key=lambda entry: read(entry["graph"]).to_networkx().size())


def draw(entries: list[Entry], name: str, positions: str | None = None) -> None:
    figure = Figure(figsize=(11, 6), layout="constrained")
    for ax, entry in zip(figure.subplots(2, 4).flat, entries, strict=True):
        plots.graph(entry["graph"], ax=ax, positions=positions)
        if legend := ax.get_legend():
            legend.remove()
        rate = f"{entry['rate']} to {entry['upper']}" if entry["role"] == "open" else f"rate {entry['rate']}"
        ax.set_title(f"{rate}:  {entry['graph']}", parse_math=False)
    figure.savefig(HERE.parent / "docs" / "images" / name, dpi=90)


six = [json.loads(line) for line in (HERE / "six.jsonl").read_text().splitlines()]
draw([entry for rate in ("13/4", "10/3", "2", "3") for entry in chosen(six, "minimal", rate)], "rarest.png")

seven = [json.loads(line) for line in gzip.decompress((HERE / "seven.jsonl.gz").read_bytes()).splitlines()]
settled = [chosen(seven, "minimal", rate)[0] for rate in ("21/5", "16/5", "18/5", "8/3", "17/5", "7/3")]
draw([*settled, *(chosen(seven, "open", bound)[0] for bound in ("16/5", "17/4"))], "rarest-seven.png", "circle")
