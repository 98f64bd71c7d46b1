# make test-interop   tests the Python package against the real dimod, Pyomo, Qiskit and rustworkx
#
# Debian has none of them, so micromamba takes them from conda-forge. The Python is the oldest that
# the package supports.

INTEROP_PYTHON := 3.10
INTEROP_PACKAGES := python=$(INTEROP_PYTHON) dimod pyomo qiskit rustworkx
INTEROP_ENVIRONMENT ?= build/interop/environment
INTEROP_PACKAGE := build/interop/package/mcsolve

.PHONY: test-interop
test-interop: python-packages $(INTEROP_ENVIRONMENT)/bin/python
	@$(MAKE) module MODULE_TAG=interop MODULE=$(INTEROP_PACKAGE)/_core.so \
	  MODULE_INCLUDES=$(INTEROP_ENVIRONMENT)/include/python$(INTEROP_PYTHON)
	@rm -f $(INTEROP_PACKAGE)/*.py && cp src/python/mcsolve/*.py $(INTEROP_PACKAGE)
	PYTHONPATH=$(dir $(INTEROP_PACKAGE)) $(INTEROP_ENVIRONMENT)/bin/python -B -m unittest discover \
	  --start-directory test/interop --pattern '*_test.py' $(TEST_ARGS)

$(INTEROP_ENVIRONMENT)/bin/python:
	@command -v micromamba >/dev/null || { echo 'make test-interop needs micromamba' >&2; exit 1; }
	micromamba create --yes --quiet --prefix $(abspath $(INTEROP_ENVIRONMENT)) \
	  --channel conda-forge $(INTEROP_PACKAGES)
