"""The mutation operators and the classification. `make mutants` is the run itself."""

import ast
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[1]
sys.path.append(str(CHECKOUT))

from mutants.battery import flattened  # noqa: E402
from mutants.places import mutants_of, sample  # noqa: E402
from mutants.verdicts import CAUGHT, HARMLESS, REFUSED, SURVIVED, Refusal, Verdict, classify, first_moved  # noqa: E402


def values(formula):
    """What its mutants give, over many seeds."""
    source, found = f'ü = "ß"; y = {formula}'.encode(), set()
    for mutant in (mutant for seed in range(40) for mutant in mutants_of("page", source, seed)):
        exec(mutant.applied(source), names := {"a": 7, "b": 3, "c": 2, "Part": lambda values: values["w"]})
        found.add((mutant.kind, names["y"]))
    return found


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("a + b", {("sign", 4), ("factor", 13), ("term", 7), ("term", 3)}),
        ("a - b", {("sign", 10), ("factor", 1), ("term", 7), ("term", -3)}),
        ("a * b / c", {("sign", -10.5), ("factor", 21)}),
        ("-a", {("sign", 7)}),
        ("c / b**c", {("sign", -2 / 9), ("factor", 4 / 9)}),
        ("a; y += b", {("sign", 4), ("factor", 13)}),
        ("Part(values={'w': a})", {("sign", -7), ("factor", 14)}),
    ],
)
def test_one_sign_factor_or_term_changes(formula, expected):
    assert values(formula) == expected


def test_what_is_no_mechanics_is_left():
    source = b'''
def f(a: tuple[Literal[-1]]) -> Literal[-1]:
    """a + b"""
    for n in range(a + 1):
        rows = [0] * n + [a[n - 1]]
    raise InputError(f"{a + 1}" + "!")
THEORY = Theory(dimensions={a: FORCE * LENGTH}, fields=found - {x})
'''
    assert mutants_of("page", source) == []


def test_an_edit_elsewhere_keeps_a_mutant():
    source = b"y = a * (b - c)\n"
    before = {(mutant.name, mutant.after) for mutant in mutants_of("page", source)}
    assert len(before) == 2
    assert before < {(mutant.name, mutant.after) for mutant in mutants_of("page", b"z = d + e\n" + source)}
    assert not before & {(mutant.name, mutant.after) for mutant in mutants_of("page", source, seed=1)}


def test_the_sample_has_200_true_mutants_and_leaves_no_file_out():
    folder = CHECKOUT / "derivations"
    chosen, sources = sample(folder), {path.stem: path.read_bytes() for path in folder.glob("*.py")}
    assert len({mutant.name for mutant in chosen}) == len(chosen) >= 200
    assert {mutant.file for mutant in chosen} == {name for name, text in sources.items() if mutants_of(name, text)}
    trees = {name: ast.dump(ast.parse(text)) for name, text in sources.items()}
    for mutant in chosen:
        assert ast.dump(ast.parse(mutant.applied(sources[mutant.file]))) != trees[mutant.file]


class Steps:
    def __init__(self, changes=(), fails=(), moves=None, refuses=False):
        self.changes, self.fails, self.moves, self.refuses = changes, fails, moves, refuses

    def changed_pages(self):
        yield from self.changes
        if self.refuses:
            raise Refusal("no solution")

    def failure(self, topics):
        return next((Verdict(CAUGHT, topic) for topic in self.fails if topics is None or topic in topics), None)

    def moved(self):
        return self.moves


@pytest.mark.parametrize(
    ("steps", "kind", "reason"),
    [
        (Steps(refuses=True), REFUSED, "no solution"),
        (Steps(["girder"], refuses=True, moves="M"), REFUSED, "no solution"),
        (Steps(), HARMLESS, "unchanged"),
        (Steps(["girder"]), HARMLESS, "but no result"),
        (Steps(["girder", "arch"], fails=["arch"], moves="M"), CAUGHT, "arch"),
        (Steps(["arch"], fails=["beyer"], moves="M"), CAUGHT, "beyer"),
        (Steps(["arch"], moves="M: 111 -> 57"), SURVIVED, "111"),
    ],
)
def test_each_mutant_has_its_class(steps, kind, reason):
    verdict = classify(steps)
    assert verdict.kind == kind
    assert reason in verdict.reason


@pytest.mark.parametrize(
    ("M", "moves"),
    [
        ([[100.0, 1e-12]], False),
        ([[100.0, 1e-5]], True),
        ([[100.0, float("nan")]], True),
        ([[100.0]], True),
        ("InputError", True),
        ({}, True),
    ],
)
def test_a_result_moves_by_more_than_rounding(M, moves):
    before = flattened({"M": [[100.0, 0.0]], "factor": float("inf"), "unit": "kN"}, "model")
    after = flattened({"M": M, "factor": float("inf"), "unit": "kN"}, "model")
    assert (first_moved(before, after) is not None) == moves
