import json
import re
from pathlib import Path

import pytest

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]


def noise(notebook):
    outputs = [output for cell in code_cells(notebook) for output in cell["outputs"]]
    return [output for output in outputs if output["output_type"] == "error" or output.get("name") == "stderr"]


def test_the_notebooks_are_numbered_in_order():
    assert [path.name[0] for path in NOTEBOOKS] == list("1234567")


@each_notebook
def test_a_notebook_is_stored_after_one_clean_run(path):
    notebook = json.loads(text := path.read_text(encoding="utf-8"))
    cells = code_cells(notebook)
    assert [cell["execution_count"] for cell in cells] == list(range(1, len(cells) + 1))
    assert any(cell["outputs"] for cell in cells) and not noise(notebook)
    assert not re.search(r"""["' ]/(home|tmp|usr|Users)/|site-packages|vnd\.jupyter\.widget""", text)
    assert len(text) < 300_000


@pytest.mark.slow
@each_notebook
def test_a_notebook_runs_without_errors_or_warnings(path, module, tmp_path):
    notebook = module("nbformat").read(path, as_version=4)
    module("nbclient").execute(notebook, cwd=tmp_path, timeout=600)
    assert not noise(notebook)
