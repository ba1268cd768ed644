PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-slow lint bench record reference

demo: .venv/installed
	$(BIN)/python examples/own_language.py
	$(BIN)/tagless run examples/programs/queens.rkt

test: .venv/installed
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

test-slow: .venv/installed
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

bench: .venv/installed
	$(BIN)/pip install --quiet --editable ".[bench]"
	$(BIN)/python -m benchmarks

record: .venv/installed
	PYTHONPATH=tests $(BIN)/python -m promises.record

reference: .venv/installed
	$(BIN)/python scripts/reference.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
