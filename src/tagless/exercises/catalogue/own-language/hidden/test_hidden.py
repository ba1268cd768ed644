import re
from pathlib import Path

import answer
from running import expect, outcome

from tagless import parse, show

KEYWORDS = {
    "say", "div", "mod", "true", "false", "and", "or", "not", "var", "begin", "end", "swap", "if",
    "then", "else", "while", "do", "repeat", "until", "leave", "next", "for", "from", "to",
    "function", "return",
}  # fmt: skip
PRIMES = """
function is_prime(n)
  for d from 2 to n - 1 do if n mod d = 0 then return false; end end
  return 1 < n;
end
var a := 0; var b := -(1 - 2) ^ 2;
repeat a := a + 1; if not is_prime(a) or a = 3 then next; else say a; end until 6 < a;
while b < a do swap a, b; end
say a;
"""


def tempting_names() -> list[str]:
    """Sugar that forgets `fresh` captures a name that is written somewhere in the answer."""
    written = re.findall(r"""["']([A-Za-z_]\w*)["']""", Path(answer.__file__).read_text("utf-8"))
    names = sorted({"spare", *written} - KEYWORDS)
    return [name for name in names if outcome(f"var {name} := 1;")[0] == ""]


def test_arithmetic_in_general() -> None:
    expect("say 10 - 3 - 2; say 10 - 3 + 2; say 100 div 10 div 5;", "5 9 2")
    expect("say 2 ^ 3 ^ 2; say 2 * 3 ^ 2; say (-2) ^ 2; say 0 ^ 0;", "512 18 4 1")
    expect("say -7 div 2; say -7 mod 2; say 1 - -1; say -1 + 2;", "-4 1 2 1")
    expect("say 2 * 7 mod 4; say 1 + 7 mod 4; say 7 div 2 * 2;", "2 4 6")
    expect("say (10 ^ 20 + 1) div 1;", str(10**20 + 1))
    expect("say 1; # say 2;\nsay 3 mod 0;", "1 ERROR")
    expect("say 2 ^ (0 - 1);", "ERROR")


def test_truth_in_general() -> None:
    expect("say true or true and false; say not true and false;", "true false")
    expect("say 1 + 1 = 2; say 2 < 2; say not not 3 < 2 * 2;", "true false true")
    expect("say true or 1 div 0 = 1; say false or 1 div 0 = 1;", "true ERROR")
    expect("say 1 < 2 < 3;", "SYNTAX-ERROR")
    expect("say 1 = 1 = 1;", "SYNTAX-ERROR")
    expect("say not 0;", "ERROR")
    expect("say true = 1;", "ERROR")


def test_variables_in_general() -> None:
    expect("var x := 1; begin var x := x + 1; x := x * 5; say x; end say x;", "10 1")
    expect("var x := 1; begin x := 2; begin end end swap x, x; say x;", "2")
    expect("begin var x := 1; end say x;", "ERROR")
    for name in tempting_names():
        start = f"var {name} := 1; var z9 := 2;"
        expect(f"{start} swap {name}, z9; say z9; swap z9, {name}; say z9;", "1 2")


def test_loops_in_general() -> None:
    expect("if false then say 1; end if false then else say 2; say 3; end", "2 3")
    expect("if 1 then say 1; end", "ERROR")
    expect("var x := 1; if true then var x := 2; end while false do say 0; end say x;", "1")
    expect("var n := 0; while n < 3 do n := n + 1; if n = 2 then next; end say n; end", "1 3")
    expect("var n := 0; repeat n := n + 1; say n; next; say 0; until 1 < n;", "1 2")
    expect("repeat say 1; leave; until false; say 2;", "1 2")
    expect("var done := true; repeat var done := false; say 1; until done;", "1")
    expect("var n := 0; while n < 2 do repeat leave; until true; n := n + 1; say n; end", "1 2")


def test_counting_in_general() -> None:
    expect("for i from 2 to 1 do say i; end for i from -1 to -1 do say i; end", "-1")
    expect("var n := 2; for i from 1 to n do n := n + 1; say i; end", "1 2")
    expect("for i from 1 to 3 do say i; i := i + 1; end", "1 2 3")
    expect("var i := 2; for i from i - 1 to i + 1 do say i; end say i;", "1 2 3 2")
    expect(
        "for i from 1 to 9 do if i = 2 then next; end if i = 4 then leave; end say i; end", "1 3"
    )
    expect("for i from 1 to 2 do for j from i to 2 do say 10 * i + j; end end", "11 12 22")
    for name in tempting_names():
        expect(f"var {name} := 7; for z9 from 5 to {name} - 1 do say {name}; end", "7 7")


def test_functions_in_general() -> None:
    expect("function f() say 1; return; say 2; end f(); f();", "1 1")
    expect("function f(a, b) return a - b; end say -f(5, 3) ^ 2; say f(1);", "-4 ERROR")
    expect("function f() while true do return 1; end end say f();", "1")
    expect("function f(x) x := 2; end var x := 1; f(x); say x;", "1")
    counter = "function make(n) function up() n := n + 1; return n; end return up; end"
    expect(f"{counter} var a := make(0); say a(); say make(10)(); say a();", "1 11 2")
    noisy = "function f(n) say n; return n; end"
    expect(f"{noisy} for i from f(1) to f(2) do say 0; end", "1 2 0 0")


def test_checks_in_general() -> None:
    program = "say 1;\nfunction f() if false then function g(twin, b, twin) end end end"
    expect(program, "REFUSED")
    _, message = outcome(program)
    assert "twin" in message, f"the message must name the parameter: {message}"
    assert ":2:" in message, f"the error must have the function's span: {message}"
    expect("function f(f, x) function g(x) end end function h(x) end say 1;", "1")


def test_it_prints_and_runs_on_other_engines() -> None:
    for engine in "secd", "compiled":
        expect(PRIMES, "2 5 7 -1", engine)
    expect(show(parse(PRIMES, answer.Pebble)), "2 5 7 -1")
