"""What a student sees of a run on the CEK machine."""

import json
import re

import pytest
from everywhere import OTHER_MODES
from sizes import for_all
from support import cli

from tagless import Limits, TaglessError
from tagless.core import LimitExceeded
from tagless.languages import Full
from tagless.lowering import build
from tagless.machines import CEK
from tagless.runtime import from_python
from tagless.testing import closed_terms, typed_terms
from tagless.views import table_lines

SHARED = "((lambda (x) (+ x x)) (* 2 3))"
FACT = "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 3)"
DYNAMIC = "(define (f x) (+ x y)) (with (y 1) (f 2))"


def jsonl(source, *options):
    result = cli("trace", "--format", "jsonl", *options, "-e", source)
    assert result.exit_code == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def table(source, **mode):
    return "\n".join(table_lines(CEK(**mode).states(source), 80))


def notations(source, **mode):
    return [state._scene()[0].notation for state in CEK(**mode).states(source)][1:]


def test_by_need_a_thunk_is_made_forced_updated_and_reused():
    rules = [state["rule"] for state in jsonl(SHARED, "--strategy", "need")]
    assert [rule for rule in rules if "θ" in rule] == [
        "thunk θ1 made at 1:23",
        "thunk θ1 forced at 1:17",
        "thunk θ1 updated at 1:23",
        "thunk θ1 reused at 1:19",
    ]


def test_by_name_it_is_forced_at_each_use():
    states = jsonl(SHARED, "--strategy", "name", "--engine", "cek")
    happenings = [state["rule"].split(" at ")[0] for state in states if "θ" in state["rule"]]
    assert happenings == ["thunk θ1 made", *["thunk θ1 forced", "thunk θ1 not updated"] * 2]


@pytest.mark.parametrize(
    ("options", "register"),
    [
        ([], "dump"),
        (["--strategy", "name"], "term"),
        (["--strategy", "need"], "thunks"),
        (["--scope", "dynamic"], "continuation"),
        (["--scope", "dynamic", "--strategy", "name"], "thunks"),
        (["--scope", "dynamic", "--strategy", "need"], "thunks"),
    ],
)
def test_the_options_choose_the_machine(options, register):
    assert register in jsonl("1", *options)[0]


def test_by_value_the_registers_are_the_three():
    assert list(jsonl(SHARED, "--engine", "cek")[0])[2:] == ["control", "env", "continuation"]


def test_later_steps_change_neither_a_thunk_nor_a_field():
    def texts(states):
        return [(state.rule, state.registers()) for state in states]

    trace = CEK(strategy="need").states("(let ((x (* 2 3))) (list x (+ x 1)))")
    as_they_came = texts(trace)
    assert texts(list(trace)) == as_they_came
    assert as_they_came[2][1]["thunks"] == {"θ1": "⟨(* 2 3), ∅⟩"}
    controls = [registers["control"] for _, registers in as_they_came]
    assert "(θ2 θ3)" in controls
    assert controls[-1] == "(6 7)"


def test_a_thunk_does_not_take_a_name_of_the_program():
    rules = [state.rule for state in CEK(strategy="need").states("(let ((θ1 1)) θ1)")]
    assert "thunk θ2 made at 1:11" in rules


def test_the_table_tells_the_life_of_a_thunk():
    text = table(SHARED, strategy="need")
    story = "θ1 is made", "where θ1 = ⟨(* 2 3), ∅⟩", "θ1 is forced", "(update θ1 □)"
    story += "θ1 is updated", "now θ1 = 6", "θ1 is reused"
    places = [text.index(words) for words in story]
    assert places == sorted(places)


def test_frames_show_their_environments():
    text = table(FACT)
    assert "E2 ⊢ (* 3 □)" in text
    assert "E2 = E1[n ↦ 3]" in text
    assert text.count("λ1 = ") == 1
    assert max(map(len, text.splitlines())) <= 80


def test_a_continuation_shows_its_frames():
    text = table("(let ((x 1)) (+ x (* 2 (let/cc k (k 3)))))")
    assert "κ1 = ⟨E1 ⊢ (* 2 □) · E1 ⊢ (+ 1 □)⟩" in text


def test_under_dynamic_scope_a_call_extends_the_callers_environment():
    text = table(DYNAMIC, scope="dynamic")
    assert "λ1 = (lambda (x) (+ x y))" in text
    assert "E2 = E1[y ↦ 1]" in text
    assert "E3 = E2[x ↦ 2]" in text


@pytest.mark.parametrize(
    ("source", "mode", "rule"),
    [
        ("((lambda (x) x) 1)", {}, "⟨(a₁ a₂), E, K⟩ → ⟨e, E′[x ↦ ā₂], K⟩ where ā₁ = ⟨λx.e, E′⟩"),
        ("((lambda (x) x) (+ 1 2))", {}, "⟨v, [E ⊢ (f □)]·K⟩ → ⟨e, E′[x ↦ v], K⟩"),
        ("((if #t abs abs) 1)", {}, "⟨f, [E ⊢ (□ a)]·K⟩ → ⟨e, E′[x ↦ ā], K⟩"),
        ("(let/cc k (k 1))", {}, "→ ⟨ā₂, K′⟩ where ā₁ = ⟨K′⟩"),
        ("(reset (shift k (k 1)))", {}, "→ ⟨ā₂, K′·(reset □)·K⟩"),
        ("(if #f 1 2)", {}, "⟨(if a e₁ e₂), E, K⟩ → ⟨e₂, E, K⟩"),
        ("(if (= 1 1) 1 2)", {}, "⟨#t, [E ⊢ (if □ e₁ e₂)]·K⟩ → ⟨e₁, E, K⟩"),
        ("(+ 1 2)", {}, "⟨(p a…), E, K⟩ → ⟨δ(p, ā…), K⟩"),
        ("(+ 1 (+ 2 3))", {}, "→ ⟨e, E, [E ⊢ (p ā… □ …)]·K⟩"),
        ("(try (raise 1) abs)", {}, "⟨f, [E ⊢ (try v □)]·K⟩ → ⟨e, E′[x ↦ v], K⟩"),
        (DYNAMIC, {"scope": "dynamic"}, "⟨e, E[x ↦ ā₂], K⟩"),
        (SHARED, {"strategy": "need"}, "⟨x, E, K⟩ → ⟨e′, E′, [update θ □]·K⟩"),
        (SHARED, {"strategy": "need"}, "⟨x, E, K⟩ → ⟨w, K⟩"),
        ("(car (cons 1 2))", {"strategy": "need"}, "where δ(p, v… v ā…) = θ"),
    ],
)
def test_a_step_shows_the_rule_that_fired(source, mode, rule):
    assert any(rule in notation for notation in notations(source, **mode))


def test_a_call_of_the_host_has_a_rule_of_its_own():
    term = build("app", build("quote", from_python(abs)), build("quote", 1))
    assert "→ ⟨ā₁(ā₂), K⟩ where ā₁ is the host's" in notations(term)[-1]


@for_all(closed_terms(Full) | typed_terms(Full), 15, 60)
def test_every_step_of_every_mode_has_a_rule_and_a_scene(term):
    for mode in [{}, *OTHER_MODES]:
        try:
            for state in CEK(**mode).states(term, Limits(max_steps=100, max_size=1000)):
                scene, _ = state._scene()
                assert state.index == 0 or "→" in scene.notation
                assert "continuation" in state.registers(8)
        except TaglessError:
            continue


@pytest.mark.parametrize("mode", [{}, {"strategy": "need"}, {"scope": "dynamic"}], ids=str)
def test_a_scene_stays_small_in_a_deep_run(mode):
    states = CEK(**mode).states("(define (f n) (+ 1 (f (+ n 1)))) (f 0)", Limits(max_steps=2000))
    with pytest.raises(LimitExceeded):
        for state in states:
            scene, things = state._scene()
            assert len(things) < 60
            assert len(str(scene.registers)) < 500


@pytest.mark.parametrize("mode", [{"strategy": "need"}, {"scope": "dynamic"}], ids=str)
def test_a_made_up_variable_is_spelt_alike_in_code_and_in_environments(mode):
    text = table("((fix (lambda (f n) n)) 0)", **mode)
    (name,) = set(re.findall("self[^ ,)]*", text))
    assert f"{name} ↦" in text


def test_a_variable_that_is_named_like_a_primitive_is_plain():
    text = table("(let ((rest '(1)) (first car)) (if (null? rest) 0 (first rest)))")
    assert "(null? rest)" in text
    assert "#%" not in text


def test_a_closure_comes_from_its_lambda_and_the_expression_in_c_is_marked():
    _, state, *_ = CEK().states("((lambda (x) x) (+ 1 2))")
    scene, things = state._scene()
    assert things["λ1"].origin.text == "(lambda (x) x)"
    assert scene.place.text == "(+ 1 2)"
