# make bench-ways-in [ROWS=expression]
#   times each way into the solver, through the shell, C++ and Python, at two sizes

WAYS_IN_PACKAGE := build/ways_in/mcsolve

$(BUILD)/ways-in: $(BUILD)/tools/ways_in/main.o $(LIBRARY)
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

.PHONY: bench-ways-in
bench-ways-in: export ROWS ?= .
bench-ways-in: python-packages
	@tools/install-packages $(PYTHON_EXTRAS) python3-pandas time
	@$(MAKE) module MODULE=$(WAYS_IN_PACKAGE)/_core.so $(addprefix $(BUILD)/,mcsolve mccheck ways-in)
	@rm -f $(WAYS_IN_PACKAGE)/*.py && cp src/python/mcsolve/*.py $(WAYS_IN_PACKAGE)
	@PYTHONPATH=$(dir $(WAYS_IN_PACKAGE)) $(PYTHON) -B tools/ways_in/ways_in.py $(BUILD) --rows "$$ROWS"
