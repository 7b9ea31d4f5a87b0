PYTHON ?= python3
# Optional parts to install as well, such as EXTRAS=obspy,dask,opensees. Their tests skip without them.
EXTRAS ?=
BIN := .venv/bin
comma := ,
WANTED := test,lint$(if $(EXTRAS),$(comma)$(EXTRAS))
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

# Work runs in parallel by process, so more threads in each would only compete.
export OPENBLAS_NUM_THREADS ?= 1

.PHONY: reproduce setup test lint lab refresh mutants bench

reproduce: setup
	$(BIN)/seislib reproduce $(ARGS)

setup: .venv/installed-$(WANTED)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv

.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv; the first time takes a minute or two."
	$(INSTALL) --editable ".[$*]"
	@touch $@

test: setup
	$(BIN)/pytest --nbval --nbval-current-env -n auto --dist loadscope --no-loadscope-reorder $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: .venv/installed-lab
	$(BIN)/jupyter lab notebooks $(ARGS)

refresh: setup
	$(BIN)/python tools/refresh.py $(ARGS)

mutants: setup
	$(BIN)/python tools/mutants.py $(ARGS)

# The peers get an environment of their own, because their pins are not ours.
.venv-peers/installed: benchmarks/peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --disable-pip-version-check --requirement benchmarks/peers.txt
	@touch $@

bench: setup .venv-peers/installed
	$(BIN)/python benchmarks/spectra.py --peers .venv-peers/bin/python
	$(BIN)/python benchmarks/large_model.py
