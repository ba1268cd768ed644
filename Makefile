PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-slow test-versions lint bench mutation record reference

demo: .venv/installed
	$(BIN)/python examples/own_language.py
	$(BIN)/tagless run examples/programs/queens.rkt

test: .venv/installed
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

test-slow: .venv/installed
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

test-versions: .venv/installed
	$(BIN)/python scripts/versions.py

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

bench: .venv/installed
	$(BIN)/pip install --quiet --editable ".[bench]"
	@# loxygen stays apart, since its plugin for pytest does not load on Python 3.11.
	$(BIN)/pip install --quiet --no-deps --upgrade --target .venv/peers loxygen
	PYTHONPATH=.venv/peers $(BIN)/python -m benchmarks --write

mutation: .venv/installed
	$(BIN)/python -m benchmarks.mutation

record: .venv/installed
	PYTHONPATH=tests $(BIN)/python -m promises.record

reference: .venv/installed
	$(BIN)/python scripts/reference.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
