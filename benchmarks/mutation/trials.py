"""Try each mutant in a process of its own, and report the share that the kit caught."""

import os
import resource
import signal
from collections import Counter
from collections.abc import Callable, Iterable
from enum import Enum
from functools import partial

from .mutants import Mutant, Patch

_MEMORY = 2 * 2**30


class Ending(Enum):
    PASSED = 0
    FAILED = 1
    """It raised an exception."""
    KILLED = 2
    """It ran out of time, or crashed."""


class Verdict(Enum):
    CAUGHT = "caught"
    HUNG = "stopped by the limit on time"
    SURVIVED = "survived"
    SAME = "behaves as the original"


def forked(check: Callable[[], object], seconds: int) -> Ending:
    """Run ``check`` in a child process, with limits on its processor time and its memory."""
    child = os.fork()
    if child == 0:
        ending = Ending.FAILED
        try:
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
            signal.signal(signal.SIGPROF, signal.SIG_DFL)
            signal.setitimer(signal.ITIMER_PROF, seconds)
            silence = os.open(os.devnull, os.O_WRONLY)
            os.dup2(silence, 1)
            os.dup2(silence, 2)
            check()
            ending = Ending.PASSED
        finally:
            os._exit(ending.value)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return Ending(code) if code in (0, 1) else Ending.KILLED


def judge(
    mutant: Mutant,
    kit: Callable[[Patch], object],
    oracle: Callable[[Patch], object],
    seconds: int = 20,
) -> Verdict:
    """Both checks raise if they notice the mutant. The oracle is asked about what the kit passes.

    Each check applies the patch itself, around all that it does or around one side of a comparison.
    """
    patch = mutant.patch()
    ending = forked(partial(kit, patch), seconds)
    if ending is not Ending.PASSED:
        return Verdict.CAUGHT if ending is Ending.FAILED else Verdict.HUNG
    is_same = forked(partial(oracle, patch), 10 * seconds) is Ending.PASSED
    return Verdict.SAME if is_same else Verdict.SURVIVED


def report(verdicts: Iterable[tuple[Mutant, Verdict]]) -> None:
    """Print the counts and the survivors. A mutant that hangs the kit does not count as caught."""
    judged = list(verdicts)
    counts = Counter(verdict for _, verdict in judged)
    print("| mutants | count |\n| --- | --- |")
    for verdict in Verdict:
        print(f"| {verdict.value} | {counts[verdict]} |")
    changed = len(judged) - counts[Verdict.SAME]
    share = counts[Verdict.CAUGHT] / max(changed, 1)
    print(
        f"\nCaught: {counts[Verdict.CAUGHT]} of the {changed} that change behaviour, {share:.1%}\n"
    )
    for mutant, verdict in judged:
        if verdict in (Verdict.SURVIVED, Verdict.HUNG):
            print(f"- {verdict.value}: {mutant}")
