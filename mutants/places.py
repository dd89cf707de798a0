"""Where one sign, factor or term of a derivation can be changed, and the seeded sample of those places."""

import ast
import hashlib
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Of each file's places. The share gives over 200 in all; the floor keeps a short page from being passed over.
SHARE, FEWEST = 0.33, 4

_ARITHMETIC = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow)
# What stands in these counts or names things, and is no mechanics.
_COUNTING_CALLS = {"range", "len", "slice", "zeros", "eye", "ones", "symbols", "Symbol", "Dummy", "InputError"}
_SKIPPED_FIELDS = {"annotation", "returns", "slice", "decorator_list"}
# In these tables of a page even a bare name is a formula.
_TABLES = {"effects", "loads", "values", "adds", "imposes"}


@dataclass(frozen=True)
class Mutant:
    """`before` stands in the file from byte `start` to byte `end`. `key` is all that the sample depends on."""

    file: str
    key: str
    kind: str
    line: int
    start: int
    end: int
    before: str
    after: str

    @property
    def name(self) -> str:
        return f"{self.file}:{self.key[:6]}"

    def applied(self, source: bytes) -> bytes:
        return source[: self.start] + self.after.encode() + source[self.end :]


def _is_collection(node: ast.AST) -> bool:
    if isinstance(node, ast.BinOp):
        return _is_collection(node.left) or _is_collection(node.right)
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    is_made = isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("set", "list", "tuple")
    displays = ast.List | ast.ListComp | ast.Tuple | ast.Set | ast.SetComp | ast.JoinedStr
    return is_text or is_made or isinstance(node, displays)


def _is_mechanics(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return getattr(node.func, "id", "") not in _COUNTING_CALLS
    if isinstance(node, ast.keyword):
        return node.arg != "dimensions"
    if isinstance(node, ast.Assign):
        return not getattr(node.targets[0], "id", "").endswith("_dimensions")
    return not isinstance(node, ast.Raise | ast.Assert | ast.JoinedStr)


def _walk(node: ast.AST, parent: ast.AST | None = None) -> Iterator[tuple[ast.AST, ast.AST | None]]:
    if _is_mechanics(node):
        yield node, parent
        for name, value in ast.iter_fields(node):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST) and name not in _SKIPPED_FIELDS:
                    yield from _walk(child, node)


def _is_operation(node: ast.AST | None, *operators: type) -> bool:
    return isinstance(node, ast.BinOp | ast.UnaryOp) and isinstance(node.op, operators)


def _scaled(node: ast.expr) -> list[tuple[str, ast.AST]]:
    return [("sign", ast.UnaryOp(ast.USub(), node)), ("factor", ast.BinOp(ast.Constant(2), ast.Mult(), node))]


def changes(node: ast.AST, parent: ast.AST | None) -> list[tuple[str, ast.AST]]:
    """Each kind of mistake that this node can hold, with what then stands in its place."""
    if isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Add | ast.Sub) and not _is_collection(node.value):
        return [(kind, ast.AugAssign(node.target, node.op, value)) for kind, value in _scaled(node.value)]
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return [("sign", node.operand)]
    if not isinstance(node, ast.BinOp) or not isinstance(node.op, _ARITHMETIC) or _is_collection(node):
        return []
    if isinstance(node.op, ast.Add | ast.Sub):
        adds = isinstance(node.op, ast.Add)
        return [
            ("sign", ast.BinOp(node.left, ast.Sub() if adds else ast.Add(), node.right)),
            ("factor", ast.BinOp(node.left, node.op, ast.BinOp(ast.Constant(2), ast.Mult(), node.right))),
            ("term", node.left),
            ("term", node.right if adds else ast.UnaryOp(ast.USub(), node.right)),
        ]
    # A product is one place, however many factors it has.
    return [] if _is_operation(parent, ast.Mult, ast.Div, ast.USub) else _scaled(node)


def _places(tree: ast.AST) -> Iterator[tuple[ast.expr | ast.stmt, list[tuple[str, ast.AST]]]]:
    for node, parent in _walk(tree):
        if isinstance(node, ast.expr | ast.stmt) and (found := changes(node, parent)):
            yield node, found
        if isinstance(node, ast.keyword) and node.arg in _TABLES and isinstance(node.value, ast.Dict):
            for key, value in zip(node.value.keys, node.value.values, strict=True):
                if key is not None and not isinstance(value, ast.BinOp | ast.UnaryOp):
                    yield value, _scaled(value)


def mutants_of(file: str, source: bytes, seed: int = 0) -> list[Mutant]:
    """One at every place. Its kind and its key come from the seed, the file's name and the place's own text."""
    starts = [0]
    for line in source.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    found, seen = [], Counter[str]()
    for node, choices in _places(ast.parse(source)):
        seen[before := ast.unparse(node)] += 1
        key = hashlib.sha256(f"{seed} {file} {before} {seen[before]}".encode()).hexdigest()
        kind, changed = choices[int(key[-8:], 16) % len(choices)]
        after = ast.unparse(changed) if isinstance(node, ast.stmt) else f"({ast.unparse(changed)})"
        assert node.end_lineno and node.end_col_offset
        start, end = starts[node.lineno - 1] + node.col_offset, starts[node.end_lineno - 1] + node.end_col_offset
        found.append(Mutant(file, key, kind, node.lineno, start, end, before, after))
    return found


def sample(folder: Path, seed: int = 0) -> list[Mutant]:
    """In each file those with the lowest keys, in the order in which they stand."""
    chosen = []
    for path in sorted(folder.glob("*.py")):
        found = sorted(mutants_of(path.stem, path.read_bytes(), seed), key=lambda mutant: mutant.key)
        chosen += sorted(found[: max(FEWEST, math.ceil(SHARE * len(found)))], key=lambda mutant: mutant.start)
    return chosen
