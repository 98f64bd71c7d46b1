# Half the time that g++ takes for a file goes into the standard headers and Catch2's, so they are
# precompiled. clang-tidy does without, and thus shows a missing #include.

ifneq ($(findstring Free Software,$(shell $(CXX) --version 2>/dev/null)),)
PRECOMPILED := $(BUILD)/precompiled
# It takes the files of a folder for headers, whose private types no other type may hold.
WARNINGS += -Wno-subobject-linkage
# Collecting its garbage less often saves it another tenth.
COMPILER_TUNING := --param ggc-min-heapsize=524288

$(PRECOMPILED)/source.hpp.gch: FILE_FLAGS =
$(PRECOMPILED)/tests.hpp.gch: FILE_FLAGS = -O0
$(PRECOMPILED)/%.hpp.gch: tools/make/standard_headers.hpp
	@mkdir -p $(@D)
	@{ grep '^#include' $<; $(if $(filter tests,$*),echo '#include <catch2/catch.hpp>';) } > $(@:.gch=)
	@$(COMPILE) -x c++-header -c $(@:.gch=) -o $@

# A file may be compiled alone, or with its folder.
either_object_of = $(call objects_of,$(1)) $(patsubst %.cpp,$(BUILD)/%.o,$(1))

CASE_OBJECTS := $(sort $(call either_object_of,$(filter-out test/support/%,$(call sources_in,test))))
$(CASE_OBJECTS): $(PRECOMPILED)/tests.hpp.gch
$(CASE_OBJECTS): HEADER_FLAGS = -include $(PRECOMPILED)/tests.hpp -fpch-preprocess

# The kernels have flags of their own, and g++ 12 crashes on a header precompiled with others.
SOURCE_OBJECTS := $(sort $(call either_object_of,$(call without_kernels,\
                    $(filter-out src/mpi/mpi_channel.cpp,$(call sources_in,src tools/mccheck)))))
$(SOURCE_OBJECTS): $(PRECOMPILED)/source.hpp.gch
$(SOURCE_OBJECTS): HEADER_FLAGS = -include $(PRECOMPILED)/source.hpp -fpch-preprocess
endif
