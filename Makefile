# `make run` serves the dashboard and `make test` runs every test. Each sets up .venv first.

NEW_ENOUGH = -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for name in python3 python python3.13 python3.12 python3.11; do \
	$$name $(NEW_ENOUGH) 2>/dev/null && echo $$name && break; done)
BIN = .venv/bin

.PHONY: run test lint install-check

run: .venv/installed
	$(BIN)/bcap dashboard $(if $(PORT),--port $(PORT))

test: .venv/installed-dev
	$(BIN)/pytest

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

install-check: .venv/installed-dev
	$(BIN)/pytest tests/install/check_install.py

$(BIN)/pip:
	$(if $(PYTHON),,$(error bcap needs Python 3.11 or newer: install it, or run make PYTHON=/path/to/python))
	$(PYTHON) -m venv .venv

.venv/installed: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/installed
