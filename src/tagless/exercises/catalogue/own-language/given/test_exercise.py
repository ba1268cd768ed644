from running import expect


def test_step_1_arithmetic() -> None:
    expect("say 2 + 3 * (10 - 6);  # a comment", "14")
    expect("say 7 div 2; say 7 mod 2; say -2 ^ 2;", "3 1 -4")
    expect("say 1; say 1 div 0;", "1 ERROR")


def test_step_2_truth() -> None:
    expect("say 1 < 2 and not 1 = 2;", "true")
    expect("say false and 1 div 0 = 1;", "false")


def test_step_3_variables() -> None:
    expect("var x := 1; begin var x := 2; say x; end x := x + 2; say x;", "2 3")
    expect("var x := 1; var y := 2; swap x, y; say x; say y;", "2 1")


def test_step_4_loops() -> None:
    expect("if 1 < 2 then say 1; say 2; else say 3; end", "1 2")
    expect("var n := 0; while true do n := n + 1; if n = 3 then leave; end say n; end", "1 2")
    expect("repeat say 1; until true;", "1")


def test_step_5_counting() -> None:
    expect("for i from 1 to 3 do say i * i; end", "1 4 9")


def test_step_6_functions() -> None:
    expect("function f(n) if n = 0 then return 1; end return n * f(n - 1); end say f(5);", "120")


def test_step_7_checks() -> None:
    expect("say 1; function f(x, x) end", "REFUSED")
    expect("say 1; function f(x, y) end", "1")
