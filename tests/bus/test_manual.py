import os
import re
import sys

import pytest
from common import ROOT
from harness import SEGMENTCTL, SEGMENTD, run
from manual import PAGES, RECIPES, blocks, commands, first_configuration

# What needs the real systemd is run on the emulated Pi instead, and CI runs each command of ./run.
SHELL = f"""set -e
sudo() {{ [[ $1 =~ ^(systemctl|journalctl|usermod|apt|nano)$ ]]; }}
./run() {{ [[ -f {ROOT}/scripts/$1.sh ]]; }}
segmentd() {{ {SEGMENTD} --config "$CONFIG" "$@"; }}
segmentctl() {{
    case $1 in
    watch) {SEGMENTCTL} "$@" --count 1 ;;
    identify) (echo 1a; yes '') | XDG_STATE_HOME=${{CONFIG%/*}} {SEGMENTCTL} "$@" ;;
    test) {SEGMENTCTL} "$@" --time 1ms ;;
    *) {SEGMENTCTL} "$@" ;;
    esac
}}
"""

# Each of these leads to first light on a display of its own, which is the first that it describes.
DISPLAY_PAGES = [f"docs/{name}.md" for name in ("panels", "modules", "matrices", "ht16k33", "kits")]


# The recipes and the page on Python have tests of their own.
@pytest.mark.parametrize("page", [page for page in PAGES if page not in (RECIPES, "docs/python.md")])
def test_what_a_page_shows_works(daemon, directory, page):
    configured_by = [page] if page in DISPLAY_PAGES else ["README.md", "docs/dbus.md"]
    daemon.start("".join(map(first_configuration, configured_by)))
    environment = {**os.environ, "CONFIG": str(daemon.config), "PYTHONPATH": str(ROOT / "dbus/python")}
    script, expected_output = SHELL, ""
    for language, text in blocks(page):
        if language == "toml":
            (directory / "shown.toml").write_text(text)
            run(SEGMENTD, "--check", "--config", directory / "shown.toml")
        elif language == "python":
            run(sys.executable, "-c", text, env=environment)
        elif language == "sh":
            script += f"{{\n{text}}} >&2\n"
        elif language == "console":
            script += "".join(re.findall(r"^\$ (.*\n)", text, re.MULTILINE))
            expected_output += re.sub(r"^\$ .*\n", "", text, flags=re.MULTILINE)
        else:
            assert language == "text"
    assert run("bash", "-c", script, env=environment).stdout == expected_output
    daemon.stop()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)", (ROOT / page).read_text()):
        headings = re.findall("^#+ (.*)", ((ROOT / page).parent / target).read_text(), re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w-]", "", title.lower().replace(" ", "-")) for title in headings]


def test_every_module_is_on_a_page_that_the_manual_starts_with():
    listing = run(SEGMENTD, "--list-chips").stdout.split("\nMODULE ")[1]
    modules = [line.split()[0] for line in listing.splitlines()[1:]]
    pages = "".join((ROOT / page).read_text() for page in DISPLAY_PAGES)
    assert modules and [module for module in modules if f"`{module}`" not in pages] == []
    for page in DISPLAY_PAGES:
        assert f"({page}" in (ROOT / "README.md").read_text()
        assert f"({page.removeprefix('docs/')}" in (ROOT / "docs/displays.md").read_text()


def test_every_method_has_a_busctl_line_and_every_property_a_mention():
    for interface in ("Display", "Manager"):
        xml = (ROOT / f"dbus/io.segmentd1.{interface}.xml").read_text()
        for method in re.findall(r'<method name="(\w+)"', xml):
            assert any(f"io.segmentd1.{interface} {method} " in line + " " for line in commands("docs/dbus.md")), method
        for name, signature in re.findall(r'<property name="(\w+)" type="([^"]+)"', xml):
            assert f"`{name} {signature}`" in (ROOT / "docs/dbus.md").read_text()


def test_the_installed_configuration_works_once_uncommented(directory):
    text = (ROOT / "daemon/segmentd.toml").read_text()
    for content, verdict in [(text, "has no display"), (re.sub(r"^#(?=\S)", "", text, flags=re.M), "clock: aip1616")]:
        (directory / "c.toml").write_text(content)
        assert verdict in run(SEGMENTD, "--check", "--config", directory / "c.toml").stdout
