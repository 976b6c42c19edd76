"""The manual tells the truth."""
import json
import os
import re
import subprocess

import pytest
from conftest import BUILD, ROOT, lacuna, lacuna_json

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
README = PAGES[0].read_text()
COMMANDS = (ROOT / "docs" / "commands.md").read_text()


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_readme_leads_here(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target)
    assert page == PAGES[0] or f"(docs/{page.name})" in README


def test_every_command_and_flag_is_documented_and_no_other():
    commands = re.findall(r"^  (\w+)  ", lacuna("--help").stdout, re.MULTILINE)
    assert set(commands) == set(re.findall(r"^## ([a-z]+)$", COMMANDS, re.MULTILINE))
    helps = "".join(lacuna(command, "--help").stdout for command in commands)
    flag = r"--[a-z][a-z-]+"
    assert set(re.findall(flag, helps)) | {"--help", "--version"} == set(re.findall(flag, COMMANDS))


@pytest.mark.parametrize("script", ["".join(blocks(README, "sh")[1:]),
                                    "".join(blocks(COMMANDS, "sh"))], ids=["README", "commands"])
def test_the_commands_run(tmp_path, script):
    for name, target in ("build", BUILD), ("examples", ROOT / "examples"), (
            "benchmarks", ROOT / "benchmarks"):
        (tmp_path / name).symlink_to(target)
    for line in script.splitlines():
        done = subprocess.run(line, shell=True, cwd=tmp_path, capture_output=True, text=True,
                              env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"},
                              check=False, timeout=60)
        expected = 1 if re.search("lacuna (check|explain)", line) else 0
        assert done.returncode == expected, f"{line}\n{done.stderr}"


def test_the_readme_shows_what_solve_prints():
    command, *shown = blocks(README, "console")[0].splitlines(keepends=True)
    assert lacuna(*command.split()[2:], cwd=ROOT).stdout.startswith("".join(shown))


def test_the_example_of_the_format():
    problem = json.loads(blocks((ROOT / "docs" / "format.md").read_text(), "json")[0])
    assert lacuna_json("solve", "-", stdin=problem)["added"] == {
        "client": [["ready + request!", "timeout?", "ready"]]}
