PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
DEV := .venv/.dev-installed
OCR := .venv/.ocr-installed
PIP_INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PINNED := $(BIN)/python -m pip freeze --exclude-editable

.PHONY: build ocr test lint bench docs lock clean help

build: $(INSTALLED)  ## Digitize raw/ into warehouse/, with audit and report (the default)
	@$(BIN)/shaftlock build

ocr: $(OCR)  ## Install what reads scans

test: $(DEV) $(OCR)  ## Run the tests
	$(BIN)/python -m pytest --numprocesses auto

lint: $(DEV)  ## Check style and types
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: $(DEV)  ## Measure speed and memory, each against its baseline
	$(BIN)/python -m benchmarks.speed

docs: $(DEV)  ## Write the generated pages under docs/, and the snapshots of the tests
	UPDATE_SNAPSHOTS=1 $(BIN)/python -m pytest --quiet tests/test_snapshots.py

lock:  ## Pin the newest releases that pyproject.toml allows in the lock files
	$(PYTHON) -m venv --clear .venv
	$(PIP_INSTALL) hatchling editables --editable .
	$(PINNED) > requirements.lock
	$(PIP_INSTALL) --constraint requirements.lock --editable '.[ocr]'
	$(PINNED) | grep -vxFf requirements.lock > requirements-ocr.lock
	$(PIP_INSTALL) --constraint requirements.lock --editable '.[dev]'
	$(PINNED) | grep -vxF -f requirements.lock -f requirements-ocr.lock > requirements-dev.lock

clean:  ## Remove what builds made; .venv and your own files stay
	@PYTHONPATH=pipeline $(PYTHON) -c 'from pathlib import Path; from shaftlock.build import clean; clean(Path())'

help:  ## List the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' Makefile

$(INSTALLED): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP_INSTALL) --requirement requirements.lock
	$(PIP_INSTALL) --no-deps --no-build-isolation --editable .
	@$(BIN)/python -m compileall -q pipeline
	@touch $@

# One after the other even under `make -j`, since two pips must not write to one environment.
.NOTPARALLEL:
$(DEV) $(OCR): .venv/.%-installed: requirements-%.lock $(INSTALLED)
	$(PIP_INSTALL) --constraint requirements.lock --requirement $<
	@touch $@
