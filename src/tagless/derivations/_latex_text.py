"""Text for LaTeX, in ASCII and with no package. No character is ever read as markup."""

import re
import unicodedata

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta",
    "η": "eta", "θ": "theta", "ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu",
    "ξ": "xi", "π": "pi", "ρ": "rho", "ς": "varsigma", "σ": "sigma", "τ": "tau", "υ": "upsilon",
    "φ": "varphi", "χ": "chi", "ψ": "psi", "ω": "omega", "ϵ": "epsilon", "ϑ": "vartheta",
    "ϕ": "phi", "µ": "mu", "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi",
    "Π": "Pi", "Σ": "Sigma", "Υ": "Upsilon", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega",
}  # fmt: skip
_SIGNS = {
    "⇓": "Downarrow", "⊢": "vdash", "↗": "nearrow", "⌢": "frown", "∅": "emptyset", "∀": "forall",
    "∃": "exists", "…": "ldots", "⟨": "langle", "⟩": "rangle", "→": "to", "←": "gets",
    "⇒": "Rightarrow", "↦": "mapsto", "≤": "leq", "≥": "geq", "≠": "neq", "≡": "equiv",
    "×": "times", "÷": "div", "±": "pm", "·": "cdot", "∘": "circ", "¬": "neg", "∧": "wedge",
    "∨": "vee", "∈": "in", "∞": "infty", "⊥": "bot", "⊤": "top",
}  # fmt: skip
_MATH = {character: f"\\{name}" for character, name in (_GREEK | _SIGNS).items()}
# TeX has no commands for the Greek letters that look like Latin ones.
_LOOK_ALIKES = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")

_LETTERS = {
    "ß": r"\ss", "æ": r"\ae", "Æ": r"\AE", "œ": r"\oe", "Œ": r"\OE", "ø": r"\o", "Ø": r"\O",
    "ł": r"\l", "Ł": r"\L", "ı": r"\i", "ð": r"\dh", "Ð": r"\DH", "þ": r"\th", "Þ": r"\TH",
    "đ": r"\dj", "Đ": r"\DJ", "ŋ": r"\ng", "Ŋ": r"\NG", "ẞ": r"\SS", "§": r"\S", "£": r"\pounds",
    "¡": r"\textexclamdown", "¿": r"\textquestiondown", "°": r"\textdegree", "€": r"\texteuro",
    "–": r"\textendash", "—": r"\textemdash", "‘": r"\textquoteleft", "’": r"\textquoteright",
    "“": r"\textquotedblleft", "”": r"\textquotedblright",
}  # fmt: skip
_ACCENTS_ABOVE = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v",
}  # fmt: skip
_ACCENTS_BELOW = {"\u0323": "d", "\u0326": "c", "\u0327": "c", "\u0328": "k", "\u0331": "b"}
_ACCENTS = _ACCENTS_ABOVE | _ACCENTS_BELOW
_MATH_ACCENTS = {"\u0300": "grave", "\u0301": "acute", "\u0304": "bar", "\u0308": "ddot"}

_ONLY_IN_T1 = set("ðÐþÞđĐŋŊ\u0328")
_NOT_IN_TYPEWRITER = set("łŁ–—“”\u0307\u030b")  # that font has other signs in their places
_MARKUP = '\\{}$&#^_%~`"'
_WITH_ITS_ACCENTS = re.compile(r".[\u0300-\u036f]{0,3}", re.DOTALL)
_WOULD_MERGE = re.compile(r"([-<>, ])(?=\1)")  # -- is a dash, and two spaces are one


def verbatim(text: str) -> str:
    """``text`` in typewriter type."""
    decomposed = unicodedata.normalize("NFD", text).translate(_LOOK_ALIKES)
    escaped = "".join(map(_character, _WITH_ITS_ACCENTS.findall(decomposed)))
    apart = _WOULD_MERGE.sub(r"\1{}", escaped)
    return rf"\texttt{{{apart}}}"


def _character(parts: str) -> str:
    """A character, and the accents on it."""
    composed = unicodedata.normalize("NFC", parts)
    if composed in _MATH:
        return f"${_MATH[composed]}$"
    base, accents = parts[0], parts[1:]
    if base in _GREEK and set(accents) <= _MATH_ACCENTS.keys():
        letter = _MATH[base]
        for accent in accents:
            letter = rf"\{_MATH_ACCENTS[accent]}{{{letter}}}"
        return f"${letter}$"
    is_known = base in _LETTERS or (base.isascii() and base.isprintable())
    if not (is_known and set(accents) <= _ACCENTS.keys()):
        return "".join(f"<U+{ord(character):04X}>" for character in composed)
    text = _accented(base, accents)
    if not _ONLY_IN_T1.isdisjoint(parts):
        return rf"{{\fontencoding{{T1}}\selectfont{text}}}"
    if not _NOT_IN_TYPEWRITER.isdisjoint(parts):
        return rf"\textrm{{{text}}}"
    return text


def _accented(base: str, accents: str) -> str:
    if base in "ij" and not _ACCENTS_ABOVE.keys().isdisjoint(accents):
        text = rf"\{base}"  # without its dot
    elif base in _LETTERS:
        text = f"{{{_LETTERS[base]}}}"
    elif base in _MARKUP:
        text = rf"{{\char{ord(base)}}}"
    else:
        text = base
    above = [_ACCENTS_ABOVE[accent] for accent in accents if accent in _ACCENTS_ABOVE]
    if above:
        text = rf"\{above[0]}{{{text}}}"
    for command in above[1:]:  # TeX puts no accent on another
        text = rf"\shortstack{{\{command}{{}}\\[-1.6ex]{text}}}"
    for accent in accents:
        if accent in _ACCENTS_BELOW:
            text = rf"\{_ACCENTS_BELOW[accent]}{{{text}}}"
    return text
