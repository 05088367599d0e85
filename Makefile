PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
OCR := .venv/.ocr-installed

.PHONY: build ocr test lint bench docs lock clean help

build: $(INSTALLED)  ## Digitize raw/ into warehouse/, with audit and report (the default)
	@$(BIN)/shaftlock build

ocr: $(OCR)  ## Install what reads scans

test: $(OCR)  ## Run the tests
	$(BIN)/python -m pytest --numprocesses auto

lint: $(INSTALLED)  ## Check style and types
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: $(INSTALLED)  ## Measure speed and memory, each against its baseline
	$(BIN)/python -m benchmarks.speed

docs: $(INSTALLED)  ## Write the generated pages under docs/, and the snapshots of the tests
	UPDATE_SNAPSHOTS=1 $(BIN)/python -m pytest --quiet tests/test_snapshots.py

lock:  ## Pin the newest releases that pyproject.toml allows in the two lock files
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m pip freeze --exclude-editable > requirements.lock
	$(BIN)/python -m pip install --quiet --editable '.[ocr]'
	$(BIN)/python -m pip freeze --exclude-editable | grep -vxFf requirements.lock > requirements-ocr.lock

clean:  ## Remove what builds made; .venv and your own files stay
	@PYTHONPATH=pipeline $(PYTHON) -c 'from pathlib import Path; from shaftlock.build import clean; clean(Path())'

help:  ## List the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' Makefile

$(INSTALLED): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation --editable .
	@touch $@

$(OCR): requirements-ocr.lock $(INSTALLED)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.lock --requirement $<
	@touch $@
