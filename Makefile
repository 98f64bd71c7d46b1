# make          builds the programs
# make run      installs what is missing, builds, and solves an example (or FILE=...)
# make test     installs what is missing, builds, and runs the tests (or ONLY='lp sdp')
# The files tools/make/*.mk add the side jobs: benchmarks, fuzzing, packaging and so on.

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(JOBS) --no-print-directory
# Several goals start makes of their own, which must not build the same files at once.
ifneq ($(word 2,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
endif

BUILD_PACKAGES := g++ libeigen3-dev libboost-program-options-dev libboost-iostreams-dev \
                  nlohmann-json3-dev zlib1g-dev libexpat1-dev liblzma-dev libnauty2-dev
TEST_PACKAGES := catch2

# Each variant has its own folder under build/, so that they never mix objects.
VARIANT ?= release
FLAGS_release := -O2 -DNDEBUG
FLAGS_sanitize := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
FLAGS_thread := -O1 -g1 -fsanitize=thread
BUILD := build/$(VARIANT)

EIGEN ?= /usr/include/eigen3
# The sanitizers make g++ warn falsely.
WARNINGS := $(if $(filter sanitize thread,$(VARIANT)),-w,-Wall -Wextra -Wshadow $(if $(WERROR),-Werror))
LANGUAGE := -std=c++20 -Iinclude -Isrc -isystem $(EIGEN)
COMPILE = $(CXX) $(LANGUAGE) $(WARNINGS) -pthread -fPIC -fno-semantic-interposition \
          -fno-math-errno $(FLAGS_$(VARIANT)) $(FILE_FLAGS) $(SIMD_FLAGS) $(COMPILER_TUNING) \
          $(CPPFLAGS) $(CXXFLAGS)
LINK = $(CXX) -pthread $(FLAGS_$(VARIANT)) $(LDFLAGS)
LIBRARY_LIBS := -lboost_iostreams -lz -llzma -lexpat -lnauty
# Loading the shared C++ libraries takes longer than solving a small instance.
PROGRAM_LIBS := $(patsubst -lboost_%,-l:libboost_%.a,-lboost_program_options $(LIBRARY_LIBS)) \
                $(if $(filter release,$(VARIANT)),-static-libstdc++ -static-libgcc)

sources_in = $(sort $(shell find $(1) -name '*.cpp' 2>/dev/null))
without_kernels = $(foreach file,$(1),$(if $(findstring /kernels/,$(file)),,$(file)))

# A folder whose files are all wanted is compiled as one unit, in under half the time. A folder of
# src includes those within it. So private names must be unique there.
folder_of = $(if $(filter src/%,$(1)),src/$(word 2,$(subst /, ,$(1)))/,$(dir $(1)))
folder_sources = $(filter-out %/main.cpp,$(call without_kernels,$(wildcard \
                   $(1)*.cpp $(if $(filter src/%,$(1)),$(1)*/*.cpp $(1)*/*/*.cpp))))
whole_folders = $(foreach folder,$(sort $(foreach file,$(1),$(call folder_of,$(file)))),\
                  $(if $(filter-out $(1),$(call folder_sources,$(folder))),,$(folder)))
units_of = $(sort $(addsuffix folder.cpp,$(call whole_folders,$(1))) \
             $(filter-out $(foreach folder,$(call whole_folders,$(1)),$(call folder_sources,$(folder))),$(1)))
objects_of = $(patsubst %.cpp,$(BUILD)/%.o,$(call units_of,$(1)))

LIBRARY_FOLDERS := base graph model io structure lp sdp presolve bounds direct heuristics branching \
                   search certificate observe options
LIBRARY_OBJECTS := $(call objects_of,$(call sources_in,$(addprefix src/,$(LIBRARY_FOLDERS))))
CLI_OBJECTS := $(call objects_of,$(filter-out src/cli/main.cpp,$(call sources_in,src/cli)))
LIBRARY := $(BUILD)/libmcsolve.a
PROGRAMS := mcsolve

ONLY ?= $(LIBRARY_FOLDERS) cli architecture
TEST_OBJECTS = $(call objects_of,$(call sources_in,$(addprefix test/,support $(ONLY))))

include $(wildcard tools/make/*.mk)

.PHONY: all run test unit-tests test-sanitize clean build-packages test-packages
all: $(PROGRAMS)

build-packages:
	@tools/install-packages $(BUILD_PACKAGES)

test-packages: build-packages
	@tools/install-packages $(TEST_PACKAGES)

FILE ?= instances/dense-80.mc
run: build-packages
	@$(MAKE) mcsolve
	./mcsolve $(FILE)

test: test-packages
	@$(MAKE) all unit-tests

test-sanitize: test-packages
	@$(MAKE) VARIANT=sanitize unit-tests

# Tests that run a program find the one of their own variant in MCSOLVE_BUILD.
unit-tests: $(BUILD)/unit-tests $(if $(filter cli,$(ONLY)),$(addprefix $(BUILD)/,$(PROGRAMS)))
	MCSOLVE_BUILD=$(BUILD) $(BUILD)/unit-tests $(TEST_ARGS)

$(PROGRAMS): %: $(BUILD)/%
	@cp -f $< $@

$(BUILD)/mcsolve: $(BUILD)/src/cli/main.o $(CLI_OBJECTS) $(LIBRARY)
	@echo "link $@"
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

# Linked every time, because ONLY changes which objects it holds.
.PHONY: $(BUILD)/unit-tests
$(BUILD)/unit-tests: $(TEST_OBJECTS) $(if $(filter cli,$(ONLY)),$(CLI_OBJECTS)) $(LIBRARY)
	@$(LINK) $^ $(PROGRAM_LIBS) -o $@

$(LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@ && $(AR) qcs $@ $^

ifeq ($(VARIANT),release)
$(BUILD)/src/sdp/%.o $(BUILD)/src/direct/%.o: FILE_FLAGS = -O3
$(BUILD)/src/cli/%.o $(BUILD)/src/observe/%.o $(BUILD)/src/options/%.o: FILE_FLAGS = -O1
endif
# The SDP's kernels are floating-point loops, in which only the addresses are worth checking.
ifeq ($(VARIANT),sanitize)
$(BUILD)/src/sdp/kernels/%.o: FILE_FLAGS = -O2 -fno-sanitize=undefined
endif
# Only these files use the wider instructions, and are called only after asking the processor.
ifneq ($(filter x86_64%,$(shell $(CXX) -dumpmachine 2>/dev/null)),)
$(BUILD)/%/kernels/avx2.o: SIMD_FLAGS = -mavx2 -mfma -ffp-contract=fast
$(BUILD)/%/kernels/avx512.o: SIMD_FLAGS = -mavx512f -mavx512bw -mavx512vl -mfma \
                                          -mprefer-vector-width=512 -ffp-contract=fast
endif

# Catch2's macros take far longer to optimise than to run.
$(BUILD)/test/%.o: FILE_FLAGS = -Itest -O0 -Wno-error
$(BUILD)/test/support/%.o: FILE_FLAGS = -Itest -O1 -Wno-error
$(BUILD)/test/support/main.o: FILE_FLAGS = -O0 -Wno-error

$(BUILD)/%.o: %.cpp
	@mkdir -p $(@D)
	@echo "compile $<"
	@$(COMPILE) $(HEADER_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/%/folder.o: $(BUILD)/%/folder.cpp
	@echo "compile $*"
	@$(COMPILE) $(HEADER_FLAGS) -I. -MMD -MP -c $< -o $@

# A folder's own date changes when it gains or loses a file.
.SECONDEXPANSION:
.PRECIOUS: $(BUILD)/%/folder.cpp
$(BUILD)/%/folder.cpp: $$(addsuffix .,$$(sort $$(dir $$(call folder_sources,$$*/))))
	@mkdir -p $(@D)
	@printf '#include "%s"\n' $(sort $(call folder_sources,$*/)) > $@

clean:
	rm -rf build $(PROGRAMS) mcsolve-mpi

-include $(shell find $(addprefix $(BUILD)/,src test tools) -name '*.d' 2>/dev/null)
