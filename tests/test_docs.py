"""Every command and every piece of Python in the manual runs and prints what it shows; every link leads somewhere."""

import doctest
import inspect
import re
import shlex
import shutil
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest
from support import EXAMPLES, ROOT

import spanwright as sw
from spanwright.cli import main, parser

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|console|diff)\n(.*?)^```", re.MULTILINE | re.DOTALL)
BUILDING_THEORIES = ("writing-a-theory", "changing-a-bridge")


def run(line, shown):
    """`shown` is the output that the page prints below the command, if any."""
    program, *arguments = shlex.split(line, comments=True)
    assert program == "spanwright", f"put {line!r} in a block marked sh, which is not run"
    arguments, target = (arguments[:-2], arguments[-1]) if ">" in arguments else (arguments, "output.txt")
    with Path(target).open("w", encoding="utf-8") as out, redirect_stdout(out):
        status = main(arguments)
    assert status == (2 if shown.startswith("spanwright:") else int("exceeded" in shown)), line
    printed = Path(target).read_text("utf-8")
    for row in shown.splitlines() if status < 2 else ():
        assert row.strip(" .") in printed, f"{line} does not print {row!r}"


def checking_print(code):
    """A comment beside a `print` begins with what that prints. A remark may follow a comma, a colon or a semicolon."""

    def checked(*values):
        line = code.splitlines()[sys._getframe(1).f_lineno - 1]
        if shown := " ".join(line.partition("  # ")[2].split()):
            printed = " ".join(" ".join(map(str, values)).split())
            assert re.match(rf"{re.escape(printed)}($|[,:;])", shown), f"{line} prints {printed}"

    return checked


def apply(diff):
    """The file's name, and then hunks of old and new text."""
    name, _, hunks = diff.removeprefix("--- ").partition("\n")
    text = Path(name).read_text("utf-8")
    for hunk in hunks.split("@@\n"):
        old, new = ("\n".join(line[1:] for line in hunk.splitlines() if line[0] == sign) for sign in "-+")
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    Path(name).write_text(text, "utf-8")


@pytest.mark.parametrize(
    "page", [pytest.param(p, id=p.stem, marks=pytest.mark.long if p.stem in BUILDING_THEORIES else ()) for p in PAGES]
)
def test_the_examples_of_a_page_run(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    (tmp_path / "docs" / "images").mkdir(parents=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    for language, text in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            names["print"] = checking_print(text)
            exec(compile(text, page.name, "exec"), names)
        elif language == "diff":
            apply(text)
        else:
            for command in re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
                run(*command.split("\n", 1))


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CHANGELOG.md"], ids=lambda page: page.stem)
def test_the_links_of_a_page_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_a_wrong_number_beside_a_print_is_noticed():
    for code in ("print(1.25)  # 1.2", "print(1.2)  # 1.25"):
        with pytest.raises(AssertionError, match="prints"):
            exec(code, {"print": checking_print(code)})


def test_the_examples_in_docstrings_hold():
    outcomes = [doctest.testmod(module) for module in {inspect.getmodule(getattr(sw, name)) for name in sw.__all__}]
    assert sum(outcome.attempted for outcome in outcomes) > 10
    assert sum(outcome.failed for outcome in outcomes) == 0


def test_the_tutorial_shows_its_model_file():
    assert (EXAMPLES / "caltrans.toml").read_text("utf-8") in (ROOT / "docs/tutorial.md").read_text("utf-8")


def test_the_manual_covers_every_page_command_and_public_name():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    commands = next(action.choices for action in parser()._actions if action.choices)
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in PAGES[0].read_text("utf-8")] == []
    assert [name for name in commands if f"`{name}" not in (ROOT / "docs/command-line.md").read_text("utf-8")] == []
    assert [name for name in sw.__all__ if getattr(sw, name) and not re.search(rf"\b{name}\b", manual)] == []
