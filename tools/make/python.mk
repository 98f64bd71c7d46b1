# make python-packages   installs what the Python package needs to build
# make wheel             builds a wheel in build/dist
# make sdist             builds a source distribution there
# make python            installs that wheel in the virtual environment build/venv
# make test-python       tests the wheel, and installs from the sdist and a git URL, outside the checkout
# make bench-python      times a loop over small random graphs

PYTHON ?= /usr/bin/python3
PYTHON_PACKAGES := python3-dev python3-pip python3-venv python3-setuptools python3-wheel \
                   python3-pybind11 git
PYTHON_EXTRAS := python3-networkx python3-numpy python3-scipy
PYTHON_TEST_PACKAGES := $(PYTHON_EXTRAS) python3-pandas python3-igraph mypy

.PHONY: module python-packages wheel sdist python test-python bench-python

# setup.py asks for this, with its own interpreter's tag, headers and file name.
MODULE_TAG ?= system
MODULE_INCLUDES ?= $(shell $(PYTHON)-config --includes | sed 's/-I//g')
MODULE ?= build/python/$(MODULE_TAG)/_core.so
MODULE_OBJECT := build/python/$(MODULE_TAG)/module.o

# Bindings are templates that compile slowly, and do none of the work.
$(MODULE_OBJECT): $(BUILD)/src/python/folder.cpp
	@mkdir -p $(@D)
	@echo "compile src/python"
	@$(COMPILE) -O1 -fvisibility=hidden $(addprefix -isystem ,$(MODULE_INCLUDES)) -I. -MMD -MP \
	  -c $< -o $@
-include $(MODULE_OBJECT:.o=.d)

module: $(MODULE_OBJECT) $(LIBRARY)
	@mkdir -p $(dir $(MODULE))
	@$(LINK) -shared -s -Wl,--exclude-libs,ALL $^ $(LIBRARY_LIBS) -o $(MODULE)

python-packages: build-packages
	@tools/install-packages $(PYTHON_PACKAGES)

# setuptools never removes the copy of a source file that has been deleted.
wheel: python-packages
	@rm -f build/dist/*.whl build/python/lib.*/mcsolve/*.py
	$(PYTHON) -m pip wheel --quiet --no-index --no-build-isolation --wheel-dir build/dist .

sdist: python-packages
	@rm -rf build/dist/mcsolve-*.tar.gz build/python/*.egg-info
	$(PYTHON) -W ignore -c \
	  'from setuptools import build_meta; build_meta.build_sdist("build/dist")' >/dev/null

python: wheel
	@tools/install-packages $(PYTHON_EXTRAS)
	$(PYTHON) -m venv --system-site-packages build/venv
	build/venv/bin/pip install --quiet --no-index --force-reinstall build/dist/*.whl

# Only the git URL compiles the whole library again. TEST_ARGS='-k wheel' compiles nothing more.
test-python: python-packages
	@tools/install-packages $(PYTHON_TEST_PACKAGES)
	@$(MAKE) all
	@$(MAKE) wheel
	@$(MAKE) sdist
	$(PYTHON) test/package/pip_test.py $(TEST_ARGS)

bench-python: python
	build/venv/bin/python tools/packaging/time_python.py
