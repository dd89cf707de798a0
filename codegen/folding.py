"""Long lines of generated source, broken inside brackets."""

import re

WIDTH = 120
_CALL = re.compile(r"( *)((?:c?def [\w ]+|return [\w.]+)\()(.*)(\)[^()]*)")
_VALUE = re.compile(r"( *)([\w .\[\]]+\+?= ?)(.*?)(,?)")


def folded(text: str) -> str:
    return "\n".join(line if len(line) <= WIDTH else _folded(line) for line in text.split("\n"))


def _folded(line: str) -> str:
    if call := _CALL.fullmatch(line):
        indent, head, body, tail = call.groups()
    elif value := _VALUE.fullmatch(line):
        indent, head, body, tail = value[1], f"{value[2]}(", value[3], f"){value[4]}"
    else:
        return line
    rows: list[str] = []
    for part in re.split(r"(?<=,) | (?=[+-] )", body):
        if rows and len(rows[-1]) + len(part) < WIDTH:
            rows[-1] += f" {part}"
        else:
            rows.append(f"{indent}    {part}")
    return "\n".join([indent + head, *rows, indent + tail])
