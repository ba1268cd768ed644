import pytest
from support import ROOT, cli, python

OUTPUTS = {
    "binary_trees": "6 [1, 2, 3]\n(6, [1, 2, 3])\n"
    "(node (node (leaf 1) (leaf 2)) (leaf 3)) has depth 3\n42\n",
    "choosing_a_monad": "3\n42\n1\nTrue\n<string>:1:6: unbound variable: nowhere\n",
    "inference_systems": "(3, 2)  [RIGHT]\n└─ (3, 5)  [LEFT]\n   └─ (8, 5)  [LEFT]\n"
    "      └─ (13, 5)  [START]\n[2, 3, 5, 7, 11, 13, 17, 19]\n"
    "wrong step at the root: (7, 5) by LEFT: it needs premises such as [(12, 5)]\n",
    "own_language": "(sum (i 3) (* i i)) = 14\n\\sum_{i=1}^{3} i \\cdot i\n['n', 'x']\n"
    "(sum (i1 n) (* i1 (+ i 1)))\n",
    "peano": "6\n",
    "probabilities": "3 heads: 1/8\n2 heads: 3/8\n1 heads: 3/8\n0 heads: 1/8\n",
    "rolling_back": "kept: 1\nrolled back: 0\n",
}


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.py")), ids=lambda p: p.stem)
def test_an_example_prints_what_it_should(path):
    result = python(path)
    assert (result.stdout, result.stderr) == (OUTPUTS[path.stem], "")


def test_the_queens_program():
    result = cli("run", str(ROOT / "examples/programs/queens.rkt"))
    assert result.stdout == "Ways to place six queens: 4\n"


def test_the_reflection_program():
    assert cli("run", str(ROOT / "examples/programs/reflection.rkt")).stdout == "(11 21 12 22)\n"
