"""The derivation document: one HTML file that needs no network, from the objects that the generator takes."""

import inspect
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import TypeAlias

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from sympy import Basic, Expr, Matrix, Symbol, count_ops, cse, factor, numbered_symbols, symbols, sympify

from ..codegen.segment import LAYERED
from ..codegen.stable import Layers, forcing, recurrence
from ..derivations.formula import Formula
from ..derivations.proofs.zero import equals
from ..derivations.segment import Segment, applied, psi
from ..derivations.solutions import REGIMES, rates
from ..derivations.theory import FORCE, LENGTH, Theory, q
from .catalogue import Topic
from .outcomes import Outcome, summary
from .rewrites import closed_regimes, monic_coefficients, monic_operator
from .sampling import flattened
from .typesetting import mathml

Cell: TypeAlias = str | Basic | Sequence[Basic]


@dataclass(frozen=True)
class Passage:
    """A heading, a sentence, and a table of words and mathematics."""

    heading: str
    text: str
    rows: Sequence[Sequence[Cell]]
    columns: Sequence[Cell] = ()


def _statement(theory: Theory, segment: Segment) -> list[Passage]:
    force_on = dict(zip(segment.displacements, segment.forces, strict=True))
    loads = [q * theory.lever] + [0] * (len(theory.fields) - 1)
    supports = [
        (kind, [equals(d if d in held else force, 0) for d, force in force_on.items()])
        for kind, held in theory.supports.items()
    ]
    return [
        Passage("Assumptions", "", [(sentence,) for sentence in theory.assumptions]),
        Passage("Dimensions", "", [(key, _in_words(value)) for key, value in theory.dimensions.items()]),
        Passage("Energy", "Stored in a unit length. A prime is a derivative along the member.", [(theory.energy,)]),
        Passage(
            "Equation",
            "The energy, less the work of the load q, is stationary where",
            [(equals(e, load),) for e, load in zip(segment.equations, loads, strict=True)],
        ),
        Passage(
            "Conditions at a section",
            "A displacement is continuous but for a dislocation. Its force falls by a point load that works on it.",
            list(force_on.items()),
            ("Displacement", "Force"),
        ),
        Passage("Conditions at an end", "What a support does not hold is free of force.", supports),
        Passage("Effects", "", [(equals(Symbol(name), factor(effect)),) for name, effect in theory.effects.items()]),
        Passage(
            "Work equations",
            "Each redundant force, times its flexibility, equals the gap that it works through.",
            [
                (
                    equals(Symbol(w.name) * w.flexibility, w.gap),
                    "one a span" if w.per == "span" else "summed over the spans",
                )
                for w in theory.work
            ],
        ),
    ]


def _in_words(dimension: Expr) -> Expr:
    return sympify(dimension).xreplace({FORCE: Symbol("force"), LENGTH: Symbol("length")})


def _solution(theory: Theory, segment: Segment) -> list[Passage]:
    values = monic_coefficients(segment)
    monic, load = monic_operator(segment), q * theory.lever / segment.operator.LC()
    series = recurrence(monic, upward=True)
    named = {c: Symbol(f"c_n+{k}" if k else "c_n") for k, c in series.known.items()} | {forcing: Symbol("f_n")}
    closed = [
        (
            regime.name,
            LAYERED[regime.name],
            [*(layers := Layers.of(regime.basis)).outer, *layers.decaying],
            [equals(rate, value) for rate, value in rates(regime).items()],
        )
        for regime in closed_regimes(segment)
    ]
    return [
        Passage(
            "One equation for a potential",
            "",
            [
                ([equals(f, value) for f, value in segment.fields.items()],),
                ([equals(applied(monic.as_expr(), psi), load), *(equals(c, v) for c, v in values.items() if v != 0)],),
            ],
        ),
        Passage(
            "Solution on a short segment",
            "A power series with coefficients c, where the equation's right side has the coefficients f.",
            [(equals(Symbol(f"c_n+{series.offset}"), series.step.xreplace(named)),)],
        ),
        Passage(
            "Solution on a long segment",
            "A polynomial for the load, these functions, and the mirror image of each one that decays. "
            "Where no form applies, the segment is split into short ones.",
            closed,
            ("Form", "Where", "Functions", "Rates"),
        ),
        Passage(
            "Influence lines",
            "An effect's line is the deflection under these jumps of the potential and its derivatives.",
            [(name, *segment.reciprocal_jump(effect).applyfunc(factor)) for name, effect in theory.effects.items()],
            ("Effect", *segment.state),
        ),
    ]


def _general_solutions() -> Passage:
    constants = Matrix(symbols("C1:5"))
    rows = [(r.name, r.condition, equals(psi, constants.dot(r.basis))) for r in REGIMES.values()]
    return Passage("Solution without load", "", rows, ("Case", "Where", "Solution"))


def _formula(formula: Formula) -> Passage:
    """A long one is shown in steps, as the generator computes it."""
    outputs, steps = flattened(formula.outputs), []
    if max(map(count_ops, outputs.values())) > 40:
        steps, values = cse(list(map(sympify, outputs.values())), numbered_symbols("t"), order="canonical")
        outputs = dict(zip(outputs, values, strict=True))
    shared = [("with", [equals(*step) for step in steps])] if steps else []
    return Passage(f"`{formula.name}`", formula.summary, [*outputs.items(), *shared])


def _passages(topic: Topic) -> list[Passage]:
    passages = [_general_solutions()] if topic.name == "solutions" and not topic.theory else []
    if topic.theory:
        segment = Segment(topic.theory)
        passages += [*_statement(topic.theory, segment), *_solution(topic.theory, segment)]
    return [passage for passage in [*passages, *map(_formula, topic.formulas)] if passage.rows]


def document(checked: Sequence[tuple[Topic, Sequence[Outcome]]]) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"mathml": mathml, "paragraphs": lambda text: inspect.cleandoc(text).split("\n\n")}
    environment.tests["expression"] = lambda cell: not isinstance(cell, str | list | tuple)
    outcomes = [outcome for _, some in checked for outcome in some]
    return environment.get_template("derivations.html.j2").render(
        chapters=[(topic, _passages(topic), some) for topic, some in checked],
        summary=summary(outcomes),
        failed=[outcome for outcome in outcomes if not outcome.holds],
        versions={name: version(name) for name in ("spanwright", "sympy", "mpmath")},
    )
