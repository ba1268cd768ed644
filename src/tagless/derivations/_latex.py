"""Derivations for LaTeX. No character of a judgement is ever read as markup."""

_MATH = {
    "⇓": r"\Downarrow",
    "⊢": r"\vdash",
    "↗": r"\nearrow",
    "⌢": r"\frown",
    "∅": r"\emptyset",
    "λ": r"\lambda",
    "η": r"\eta",
    "Γ": r"\Gamma",
    "∀": r"\forall",
    "…": r"\ldots",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "→": r"\to",
    "≤": r"\leq",
    "≥": r"\geq",
}
_INFERENCES = ("Unary", "Unary", "Binary", "Trinary", "Quaternary", "Quinary")


def _character(character: str) -> str:
    if character in _MATH:
        return f"${_MATH[character]}$"
    if not (character.isascii() and character.isprintable()):
        return f"<U+{ord(character):04X}>"
    return rf"{{\char{ord(character)}}}" if character in '\\{}$&#^_%~`"' else character


def _verbatim(text: str) -> str:
    return rf"\texttt{{{''.join(map(_character, text))}}}"


def bussproofs(steps: list[tuple[str, str, int]], definitions: list[str]) -> str:
    """Each step is a rule, a conclusion and a number of premises, which come before it."""
    lines = [r"% Needs \usepackage{bussproofs}", r"\begin{prooftree}"]
    for rule, conclusion, premises in steps:
        lines += [r"\AxiomC{}"] * (not premises)
        while premises > 5:  # the package has no wider rule, so some are gathered
            lines.append(r"\dottedLine\QuinaryInfC{$\cdots$}")
            premises -= 4
        lines.append(rf"\RightLabel{{\scriptsize{_verbatim(rule)}}}")
        lines.append(rf"\{_INFERENCES[premises]}InfC{{{_verbatim(conclusion)}}}")
    lines.append(r"\end{prooftree}")
    return "\n".join([*lines, *(rf"\par\noindent{_verbatim(line)}" for line in definitions)])
