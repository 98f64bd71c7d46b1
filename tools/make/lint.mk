# make lint   checks the layout and the types of all code; each check is also a target

LINT_FOLDERS := include src test tools
files_named = $(sort $(shell find $(2) -name '$(1)'))
TIDY_FILES ?= $(call files_named,*.cpp,$(LINT_FOLDERS))
# As system headers, so that they are not checked. The recipe's shell asks, once they are installed.
TIDY_INCLUDES = $$({ mpicxx --showme:compile; $(PYTHON)-config --includes; } | sed -E 's/(^| )-I/ -isystem /g') \
                -isystem /usr/include/maxflow-3.0

.PHONY: lint lint-format lint-tidy lint-python lint-types
lint:
	@for check in format python types tidy; do $(MAKE) lint-$$check || exit; done

lint-format:
	@tools/install-packages clang-format
	@clang-format --dry-run -Werror $(call files_named,*.[ch]pp,$(LINT_FOLDERS))

lint-tidy: test-packages
	@tools/install-packages clang clang-tidy libopenmpi-dev openmpi-bin pybind11-dev python3-dev \
	  libmaxflow-dev
	@$(PYTHON) -B tools/tidy.py $(TIDY_FILES) -- $(LANGUAGE) -Itest -DOMPI_SKIP_MPICXX $(TIDY_INCLUDES)

lint-python:
	@tools/install-packages flake8
	$(PYTHON) -m flake8 --max-line-length 100 $(LINT_FOLDERS)

lint-types:
	@tools/install-packages mypy python3-numpy
	$(PYTHON) -m mypy --strict --cache-dir build/mypy src/python/mcsolve \
	  $(filter-out %_test.py,$(call files_named,*.py,tools))
