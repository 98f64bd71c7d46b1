# make stress   solves random cases with random options, certified and as users do, and checks both

STRESS_RUNS ?= 200000
STRESS_FIRST ?= 1

STRESS_SOURCES := $(call sources_in,tools/stress) \
                  $(addprefix test/support/,graphs.cpp models.cpp structured_graphs.cpp)

$(BUILD)/stress: $(call objects_of,$(STRESS_SOURCES)) $(MCCHECK_OBJECTS) $(LIBRARY)
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

.PHONY: stress stress-cases stress-planted
stress: build-packages
	@$(MAKE) stress-planted stress-cases

stress-cases: $(BUILD)/stress
	$< --runs $(STRESS_RUNS) --first $(STRESS_FIRST) --folder $(BUILD)

# The tester's own test: mccheck must catch a solver that prunes too early, and the case must shrink.
stress-planted: $(BUILD)/stress
	@! $< --plant-fault --runs 100 --folder $(BUILD) > $<.log
	@grep -q 'fails: mccheck refuses' $<.log && grep -q '^shrunk to [1-9] variables' $<.log || \
	  { cat $<.log; exit 1; }
	@echo "the planted fault was caught"
