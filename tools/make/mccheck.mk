# The certificate checker. It is linked against the readers alone, so that the build fails if it
# ever comes to depend on the solver.

PROGRAMS += mccheck
ONLY += mccheck

MCCHECK_OBJECTS := $(call objects_of,$(filter-out %/main.cpp,$(call sources_in,tools/mccheck)))
READER_OBJECTS := $(call objects_of,$(call sources_in,$(addprefix src/,io model graph base)) \
                                    src/search/names.cpp)
TEST_OBJECTS += $(if $(filter mccheck,$(ONLY)),$(MCCHECK_OBJECTS))

$(BUILD)/libreaders.a: $(READER_OBJECTS)
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/mccheck: $(BUILD)/tools/mccheck/main.o $(MCCHECK_OBJECTS) $(BUILD)/libreaders.a
	@echo "link $@"
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

$(BUILD)/certificate_fuzz: $(MCCHECK_OBJECTS)
unit-tests: $(if $(filter mccheck,$(ONLY)),$(BUILD)/mccheck)
