import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import entrobound
from entrobound.notebook import explorer

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "5-explorer.ipynb"


def descendants(widget):
    return [widget, *(found for child in getattr(widget, "children", ()) for found in descendants(child))]


def part(view, name):
    return next(widget for widget in descendants(view) if f"entrobound-{name}" in widget._dom_classes)


def switches(view, receiver, message):
    return [w for w in descendants(view) if w.tooltip == f"receiver {receiver} knows message {message}"]


def test_a_toggled_arc_changes_the_picture_the_interval_the_proof_and_the_code():
    view = entrobound.explore()
    before = {name: part(view, name).value for name in ("picture", "interval", "proof", "code")}
    assert "the rate is 5/2" in before["interval"]
    switches(view, 1, 2)[0].value = False
    assert all(part(view, name).value != value for name, value in before.items())
    assert "the rate is 3" in part(view, "interval").value
    assert part(view, "text").value.startswith("(1|5),")


def test_a_graph_can_be_picked_or_typed():
    view = entrobound.explore("K2")
    part(view, "examples").value = "dC4"
    assert "the rate is 3" in part(view, "interval").value
    part(view, "text").value = "C20"
    assert "the rate is 10" in part(view, "interval").value and not switches(view, 1, 2)


def test_a_graph_that_is_too_large_to_draw_still_shows_its_rate():
    view = entrobound.explore("dC130")
    assert "too large to draw" in part(view, "error").value and "the rate is 129" in part(view, "interval").value


def test_two_receivers_that_become_equal_keep_their_own_switches():
    view = entrobound.explore("(1|2),(1|-),(2|1)")
    first, second = switches(view, 1, 2)
    second.value = True
    assert "the rate is 1" in part(view, "interval").value
    first.value = False
    assert part(view, "text").value == "(1|-),(1|2),(2|1)"


def test_bad_input_is_explained_in_the_widget_and_the_next_graph_works():
    view = entrobound.explore("(1|1)")
    assert "own message" in part(view, "error").value
    part(view, "text").value = "K2"
    assert part(view, "error").value == "" and "the rate is 1" in part(view, "interval").value


def test_a_failed_search_leaves_nothing_of_the_last_graph(monkeypatch):
    def fail(*_, **__):
        raise entrobound.SolverError("the solver failed")

    view = entrobound.explore("K2")
    monkeypatch.setattr(explorer, "rate", fail)
    switches(view, 1, 2)[0].value = False
    assert "the solver failed" in part(view, "error").value
    assert [part(view, name).value for name in ("interval", "proof", "code")] == ["", "", ""]


def test_labels_are_no_html():
    view = entrobound.explore({"<i>": ["b"], "b": ["<i>"]})
    shown = "".join(widget.value for widget in descendants(view) if type(widget).__name__ == "HTML")
    assert "&lt;i&gt;" in shown and "<i>" not in shown


@pytest.fixture
def lab(tmp_path, module):
    """The address of the explorer's notebook, in a JupyterLab of its own that asks for no news or updates."""
    module("jupyterlab")
    for name in (NOTEBOOK.name, "explorer.png"):
        shutil.copy(NOTEBOOK.with_name(name), tmp_path)
    folders = ["JUPYTER_CONFIG", "JUPYTER_DATA", "JUPYTER_RUNTIME", "JUPYTERLAB_SETTINGS", "JUPYTERLAB_WORKSPACES"]
    settings = tmp_path / "JUPYTERLAB_SETTINGS" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
    token = secrets.token_hex()
    environment = os.environ | {f"{name}_DIR": str(tmp_path / name) for name in folders} | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--ip=127.0.0.1", "--expose-app-in-browser"]
    command += ["--LabApp.news_url=None", "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command += [
        "--LabApp.extension_manager=readonly",
        *["--allow-root"] * (hasattr(os, "geteuid") and not os.geteuid()),
    ]
    with open(tmp_path / "lab.log", "w") as log:
        server = subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=log, stderr=log)
    try:
        for _ in range(600):
            if "is running at" in (tmp_path / "lab.log").read_text() or server.poll() is not None:
                break
            time.sleep(0.2)
        found = list((tmp_path / "JUPYTER_RUNTIME").glob("jpserver-*.json"))
        assert found, (tmp_path / "lab.log").read_text()
        yield f"{json.loads(found[0].read_text())['url']}lab/tree/{NOTEBOOK.name}?token={token}"
    finally:
        server.terminate()
        server.wait(60)


@pytest.mark.slow
def test_in_a_browser_a_toggled_arc_changes_the_bound_shown(program, module, lab, tmp_path):
    playwright, chromium = module("playwright.sync_api"), program("chromium", "chromium-browser", "google-chrome")
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
    expect, patience = playwright.expect, 120_000
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium, args=flags).new_page()
        page.set_viewport_size({"width": 1400, "height": 1500})
        page.goto(lab, timeout=patience)
        ready = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        page.wait_for_function(ready, timeout=patience)
        page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")
        interval = page.locator(".entrobound-interval")
        expect(interval).to_contain_text("the rate is 5/2", timeout=patience)
        expect(page.locator(".entrobound-proof")).to_contain_text("H(Y) ≥ 5q/2", timeout=patience)
        expect(page.locator(".entrobound-picture")).to_be_visible(timeout=patience)
        page.locator(".widget-vbox").screenshot(path=tmp_path / "explorer.png")

        page.get_by_title("receiver 1 knows message 2").click()
        expect(interval).to_contain_text("the rate is 3", timeout=patience)
        expect(page.locator(".entrobound-proof")).to_contain_text("H(Y) ≥ 3q", timeout=patience)

        page.locator(".entrobound-text input").fill("(1|1)")
        page.keyboard.press("Enter")
        expect(page.locator(".entrobound-error")).to_contain_text("own message", timeout=patience)
        assert "Traceback" not in page.locator(".jp-Notebook").inner_text()
