"""Two inference systems: pairs of numbers, and certificates of primality after Pratt."""

from collections.abc import Iterator
from typing import NamedTuple

from tagless.derivations import Derivation, Rule, System, WrongStep

# From (13, 5), one may subtract either number from the other. A rule is written backwards: it
# says which premises would give a conclusion.
pairs = System[tuple[int, int]](
    Rule("START", lambda pair: [[]] if pair == (13, 5) else []),
    Rule("LEFT", lambda pair: [[(pair[0] + pair[1], pair[1])]]),
    Rule("RIGHT", lambda pair: [[(pair[0], pair[0] + pair[1])]]),
)


class Witness(NamedTuple):
    """No prime factor q of ``part`` has base ** ((p - 1) / q) = 1 modulo p."""

    p: int
    base: int
    part: int


Claim = int | Witness
"""A number alone claims that it is prime."""


def nothing_checked(claim: Claim) -> Iterator[list[Claim]]:
    if isinstance(claim, Witness) and claim.part == 1:
        yield []


def one_more_factor(claim: Claim) -> Iterator[list[Claim]]:
    if isinstance(claim, Witness):
        p, base, part = claim
        for q in range(2, part + 1):
            if part % q == 0 and pow(base, (p - 1) // q, p) != 1:
                yield [Witness(p, base, part // q), q]


def full_order(claim: Claim) -> Iterator[list[Claim]]:
    if isinstance(claim, int):
        for base in range(1, claim):
            if pow(base, claim - 1, claim) == 1:
                yield [Witness(claim, base, claim - 1)]


primes = System[Claim](
    Rule("ONE", nothing_checked), Rule("FACTOR", one_more_factor), Rule("PRIME", full_order)
)

if __name__ == "__main__":
    print(pairs.search((3, 2)))
    print([n for n in range(2, 20) if primes.search(n)])
    try:
        pairs.check(Derivation("LEFT", (7, 5), [Derivation("START", (13, 5))]))
    except WrongStep as error:
        print(error)
