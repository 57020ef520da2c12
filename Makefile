PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

# Many containers set this, and each process would then compile the whole product anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test bench lint messages schema conformity constraints

demo: .venv/.product
	$(BIN)/noisewall demo $(if $(PORT),--port $(PORT))

test: .venv/.test
	$(BIN)/pytest --numprocesses=auto $(ARGS)

bench: .venv/.test
	SCALE=$(SCALE) $(BIN)/python -m benchmarks

# The checks load the settings, which would otherwise create the user's own data folder.
lint messages schema: export NOISEWALL_DATA_DIR = $(CURDIR)/.venv/data

lint: .venv/.test .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/python manage.py spectacular --urlconf config.api.root --validate --fail-on-warn | diff docs/openapi.yaml -

schema: .venv/.product
	$(BIN)/python manage.py spectacular --urlconf config.api.root --file docs/openapi.yaml

conformity: .venv/.product
	$(BIN)/python -m tests.acoustics.conformity

# Needs GNU gettext. Run it, translate what is new in locale/, and run it again.
messages: .venv/.product
	for domain in django djangojs; do \
		$(BIN)/python manage.py makemessages -d $$domain -l de --no-location --no-wrap --no-obsolete -i tests -i docs; \
	done
	$(BIN)/python manage.py compilemessages -i .venv

# Pins the newest versions that pyproject.toml allows. Use the oldest supported Python.
constraints:
	$(PYTHON) -m venv --clear .venv/newest
	.venv/newest/bin/python -m pip install --quiet -e '.[test,lint]'
	.venv/newest/bin/python -m pip freeze --exclude-editable > constraints.txt
	rm -r .venv/newest

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Noisewall needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	@touch $@

.venv/.test .venv/.lint: .venv/.%: .venv/.product
	$(INSTALL) -e '.[$*]'
	@touch $@
