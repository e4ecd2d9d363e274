"""The code blocks of the README and the docs."""

import re
import textwrap

from common import ROOT

RECIPES = "docs/recipes.md"
PAGES = ["README.md", *sorted(f"docs/{page.name}" for page in (ROOT / "docs").glob("*.md"))]


def blocks(page, *languages):
    found = re.findall(r"^ *```(\w*)\n(.*?)^ *```$", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL)
    return [(language, textwrap.dedent(text)) for language, text in found if language in languages or not languages]


def first_configuration(page):
    return blocks(page, "toml")[0][1]


def commands(page):
    return [line for _, text in blocks(page, "sh") for line in text.splitlines() if line]


def recipe(title, block=0):
    section = (ROOT / RECIPES).read_text().split(f"\n## {title}\n")[1]
    return re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[block]


def replaced(text, old, new):
    assert old in text
    return text.replace(old, new)
