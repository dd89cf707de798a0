"""MkDocs hooks that make a site of README.md, CHANGELOG.md and docs/, which stay as they read in the repository."""

import json
import logging
import re
from collections.abc import Iterator
from inspect import getdoc, isclass, isfunction, signature
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from griffe import Extension, Object
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from pydantic.fields import FieldInfo

import spanwright as sw
from spanwright import theories
from spanwright.core.system import Structure
from spanwright.inputs.quantities import Quantity
from spanwright.inputs.spec import Spec
from spanwright.loads import Load
from spanwright.results.envelope import Extremes, Governing

ROOT = Path(__file__).parents[1]
REFERENCE = "<!-- `make docs` puts the reference here. -->"
SEARCH = "assets/search-from-disk.js"
SECTIONS = ("Functions", "Model", "Structures", "Loads", "Other tables", "Results", "Errors")


class Examples(Extension):
    """Google's style allows "Example:", but Griffe shows code only under "Examples:"."""

    def on_instance(self, *, obj: Object, **_: Any) -> None:
        if obj.docstring:
            obj.docstring.value = re.sub(r"^Example:$", "Examples:", obj.docstring.value, flags=re.MULTILINE)


def on_config(config: MkDocsConfig) -> None:
    """Pages follow the README's table of them, and any that it lacks come last."""
    table = re.findall(r"^\|.*", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)
    listed = re.findall(r"\]\(docs/([\w-]+\.md)\)", "".join(table))
    pages = sorted(path.name for path in (ROOT / "docs").glob("*.md"))
    config.nav = ["index.md", *dict.fromkeys(listed + pages), "CHANGELOG.md"]
    config.extra["polyfills"] = [SEARCH]  # in place of the one that the offline plugin would fetch


def on_files(files: Files, config: MkDocsConfig) -> None:
    front = re.sub(r'(\]\(|src=")docs/', r"\1", (ROOT / "README.md").read_text("utf-8"))
    files.append(File.generated(config, "index.md", content=front.replace("](LICENSE)", "](LICENSE.txt)")))
    changes = (ROOT / "CHANGELOG.md").read_text("utf-8").replace("](docs/", "](")
    files.append(File.generated(config, "CHANGELOG.md", content=changes))
    files.append(File.generated(config, "LICENSE.txt", abs_src_path=str(ROOT / "LICENSE")))

    # A page that is opened from a disk may not start a worker from a file, but may from text.
    (worker,) = (file for file in files if re.search(r"workers/search\..*\.js$", file.src_uri))
    address = f"URL.createObjectURL(new Blob([{json.dumps(worker.content_string)}]))"
    script = f"window.Worker = class extends Worker {{ constructor() {{ super({address}); }} }};"
    files.append(File.generated(config, SEARCH, content=script))


def on_page_markdown(markdown: str, page: Page, **_: Any) -> str:
    if page.file.src_uri != "api.md":
        return markdown
    before, after = markdown.split(REFERENCE)
    return "\n\n".join([before, *reference(), after])


def reference() -> Iterator[str]:
    public = [*(getattr(sw, name) for name in sw.__all__), Extremes, Governing]  # an envelope holds these two
    for value in public:
        for function in filter(isfunction, vars(value).values() if isclass(value) else [value]):
            check_arguments(function)
    for section in SECTIONS:
        yield f"## {section}"
        for value in public:
            if section_of(value) == section:
                yield from entry(value)
    yield "## spanwright.theories"
    names = {name: getattr(theories, name) for name in theories.__all__ if name not in sw.__all__}
    defined = {name: value for name, value in names.items() if isclass(value) or isfunction(value)}
    symbols = ", ".join(f"`{name}`" for name in names if name not in defined)
    yield f"[Writing a theory](writing-a-theory.md) explains these, and {symbols}."
    for name, value in defined.items():
        yield f"::: {value.__module__}.{name}\n    options: {{members: false, inherited_members: false}}"


def check_arguments(function: Any) -> None:
    for listed in re.findall(r"^Args:\n((?: .*\n?)+)", getdoc(function) or "", re.MULTILINE):
        names = ", ".join(re.findall(r"^    (\w[\w, ]*):", listed, re.MULTILINE)).split(", ")
        if unknown := sorted(set(names) - set(signature(function).parameters)):
            logging.getLogger("mkdocs").warning("%s documents %s, which it does not take", function.__name__, unknown)


def section_of(value: Any) -> str:
    if not isclass(value):
        return "Functions"
    bases = {sw.Model: "Model", Structure: "Structures", Load: "Loads", Spec: "Other tables", Exception: "Errors"}
    return next((section for base, section in bases.items() if issubclass(value, base)), "Results")


def entry(value: Any) -> Iterator[str]:
    directive = f"::: {value.__module__}.{value.__name__}"
    if not (isclass(value) and issubclass(value, Spec)):
        yield directive
    elif value is sw.Model:
        yield "\n".join(keys(value))
        yield directive
    else:  # its methods serve the analyses, and are not public
        yield f"{directive}\n    options: {{show_if_no_docstring: true, members: false, inherited_members: false}}"
        yield "\n".join(keys(value))


def keys(cls: type[Spec]) -> Iterator[str]:
    yield "| Argument | Unit or choices | Default |\n|---|---|---|"
    for name, field in sorted(cls.model_fields.items(), key=lambda item: not item[1].is_required()):
        kinds = dict.fromkeys(kind for part in (field.annotation, *field.metadata) for kind in units_or_choices(part))
        yield f"| `{name}` | {', '.join(kinds)} | {default(field)} |"


def units_or_choices(annotation: Any) -> Iterator[str]:
    if isinstance(annotation, Quantity):
        label = annotation.dimension.label("force", "length")
        special = "rad" if annotation.angle else {0: "number", 1: "K", -1: "1/K"}[annotation.kelvin]
        yield special if label == "-" else label
    elif get_origin(annotation) is Literal:
        yield from (f"`{choice!r}`" for choice in get_args(annotation))
    elif isclass(annotation) and issubclass(annotation, Spec):
        name = annotation.__name__
        yield f"[`{name}`][{annotation.__module__}.{name}]" if getattr(sw, name, None) is annotation else "table"
    else:
        for part in get_args(annotation):
            yield from units_or_choices(part)


def default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    return "" if value is None or value == () else f"`{value!r}`"
