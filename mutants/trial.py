"""One mutant, or the control, in a forked process that can be stopped in the middle of SymPy."""

import gc
import importlib
import multiprocessing
import signal
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import battery
from .build import MEMBER_FILES, Build
from .places import Mutant
from .scratch import DERIVATIONS, Scratch, forget
from .verdicts import CAUGHT, REFUSED, SURVIVED, Refusal, Results, Verdict, classify, first_moved

# Of processor time, for one page, claim or model. Without a mutant the slowest takes a few.
MOST_SECONDS = 30.0
# A claim that has caught one mutant of a file is this much likelier than another to catch the next.
ODDS_OF_A_CATCHER = 30


@dataclass
class Control:
    """What holds without a mutant: the seconds of each claim, by topic and statement; and each model's results."""

    seconds: dict[str, dict[str, float]] = field(default_factory=dict)
    results: dict[str, Results] = field(default_factory=dict)


class Trial:
    """The `Steps` of `classify`. Before each it sends the verdict that stands if the process ends there."""

    def __init__(self, scratch: Scratch, pipe: Connection, control: Control, catches: Counter[str]) -> None:
        self.scratch, self.pipe, self.control, self.catches = scratch, pipe, control, catches
        self._pending: Verdict | None = None
        self._unchecked: dict[str, list[Any]] = {}

    @contextmanager
    def step(self, if_ended: Verdict) -> Iterator[None]:
        outer, self._pending = self._pending, if_ended
        self.pipe.send(("pending", if_ended))
        left, _ = signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_PROF, left)
            self._pending = outer
            self.pipe.send(("pending", outer))

    def start(self, folder: Path, original: dict[str, dict[str, str]], file: str | None) -> None:
        """Without a file, everything is built anew."""
        stale = self.scratch.importers(file) if file else set()
        reaches_all = not file or any(name.startswith("spanwright.codegen") for name in stale)
        # A user's theory may hold whatever the language offers.
        pages = [page for page in original if reaches_all or _module_of(page) in stale]
        pages.sort(key=lambda page: page != file)
        forget(stale)
        if reaches_all:
            MEMBER_FILES.clear()
        self.build = Build(self.scratch, folder, original, pages, lambda w: self.step(Verdict(REFUSED, w)), not file)
        with self.build.deriving("import"):
            for name in sorted(stale):
                importlib.import_module(name)
        importlib.import_module("spanwright.codegen.compiler").FLAGS[:] = ["-O0"]

    def changed_pages(self) -> Iterator[str]:
        return (page for page in self.build.pages if self.build.files(page) != self.build.original[page])

    def claims(self, topic: str) -> list[Any]:
        """Those of the topic that have not been checked yet."""
        if topic not in self._unchecked:
            with self.build.deriving(f"the claims of {topic}"):
                from spanwright.verification import catalogue

                file = self.scratch.theories / topic
                found = [catalogue.own_theory(file)] if topic.endswith(".py") else catalogue.topics(topic)
                self._unchecked[topic] = [claim for each in found for claim in each.claims]
        return self._unchecked[topic]

    def check(self, topic: str, claim: Any) -> Verdict | None:
        from spanwright.verification import outcome

        label = f"{topic}: {claim.statement}"
        with self.step(Verdict(CAUGHT, label, label)):
            found = outcome(claim)
        if found.holds:
            return None
        return Verdict(CAUGHT, f"{found.verdict} {label}: {found.detail}".removesuffix(": "), label)

    def _expense(self, topic: str, statement: str) -> float:
        """Seconds for a catch. A claim that the control did not have says that something failed."""
        seconds = self.control.seconds[topic].get(statement, 0.0)
        return seconds / (1 + ODDS_OF_A_CATCHER * self.catches[f"{topic}: {statement}"])

    def _promise(self, topic: str) -> tuple[int, float]:
        seconds = self.control.seconds[topic]
        return -sum(self.catches[f"{topic}: {statement}"] for statement in seconds), sum(seconds.values())

    def failure(self, topics: Iterable[str] | None) -> Verdict | None:
        known = self.control.seconds
        if topics is None:  # a user's theory that is unchanged has nothing new to say
            topics = [topic for topic in known if not topic.endswith(".py")]
        else:
            topics = {*topics, *(label.partition(": ")[0] for label in self.catches if ".py: " not in label)}
        for topic in sorted(known.keys() & topics, key=self._promise):
            claims = self.claims(topic)
            claims.sort(key=lambda claim: self._expense(topic, claim.statement))
            while claims:
                if caught := self.check(topic, claims.pop(0)):
                    return caught
        return None

    def results(self, theories: Iterable[str]) -> Iterator[tuple[str, Results]]:
        for name, make in battery.models(self.scratch, list(theories), self.build.folder).items():
            with self.step(Verdict(SURVIVED, name)):
                found = battery.results(name, make)
            yield name, found

    def moved(self) -> str | None:
        theories = (page for page in self.changed_pages() if page.endswith(".py"))
        moves = (first_moved(self.control.results[name], found) for name, found in self.results(theories))
        return next(filter(None, moves), None)

    def as_control(self) -> Control | Verdict:
        """Or what is wrong."""
        from spanwright.verification import catalogue

        if changed := list(self.changed_pages()):
            return Verdict(REFUSED, f"the sources of {', '.join(changed)} differ from one run to the next")
        theories = [page for page in self.build.pages if page.endswith(".py")]
        control = Control(results=dict(self.results(theories)))
        if broken := [found[name] for name, found in control.results.items() if name in found]:
            return Verdict(REFUSED, f"a model of the battery cannot be read: {broken[0]}")
        self._unchecked = {topic.name: topic.claims for topic in catalogue.topics()}
        for topic in [*self._unchecked, *theories]:
            control.seconds[topic] = {}
            for claim in self.claims(topic):
                began = time.process_time()
                if caught := self.check(topic, claim):
                    return caught
                control.seconds[topic][claim.statement] = time.process_time() - began
        return control


def _module_of(page: str) -> str:
    return f"{DERIVATIONS}.{'language' if page.endswith('.py') else page}"


def _forked(work: Callable[[Connection, Path], Any], scratch: Scratch) -> Any:
    """What the work returns; or, if it is stopped or crashes, the verdict that was pending."""
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)

    def run(folder: str) -> None:
        gc.set_threshold(100_000)  # SymPy makes many objects and few cycles
        writer.send(("done", work(writer, Path(folder))))

    with TemporaryDirectory(dir=scratch.folder) as folder, reader:
        (process := context.Process(target=run, args=(folder,))).start()
        writer.close()
        state, value = "pending", None
        try:
            while state != "done":
                state, value = reader.recv()
        except EOFError:
            pass
        process.join()
    if state == "done":
        return value
    if value is None or process.exitcode not in (-signal.SIGPROF, -signal.SIGSEGV, -signal.SIGFPE):
        raise RuntimeError(f"a trial ended with status {process.exitcode}")
    how = f"does not finish in {MOST_SECONDS:g} s" if process.exitcode == -signal.SIGPROF else "crashes"
    return value._replace(reason=f"{value.reason}: {how}")


def control_of(scratch: Scratch, original: dict[str, dict[str, str]]) -> Control | Verdict:
    def work(pipe: Connection, folder: Path) -> Control | Verdict:
        (trial := Trial(scratch, pipe, Control(), Counter())).start(folder, original, None)
        return trial.as_control()

    return _forked(work, scratch)


def verdict_on(
    mutant: Mutant, scratch: Scratch, original: dict[str, dict[str, str]], control: Control, catches: Counter[str]
) -> Verdict:
    """`catches` counts the claims that caught earlier mutants of its file."""

    def work(pipe: Connection, folder: Path) -> Verdict:
        trial = Trial(scratch, pipe, control, catches)
        try:
            trial.start(folder, original, mutant.file)
        except Refusal as refusal:
            return Verdict(REFUSED, str(refusal))
        return classify(trial)

    with scratch.mutated(mutant):
        return _forked(work, scratch)
