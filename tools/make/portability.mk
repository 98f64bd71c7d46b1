# make test-arm      builds for aarch64, and runs the unit tests under qemu-user
# make test-libcxx   builds with Clang and libc++, and runs them

# Multiplications and additions are fused wherever they can be, as the safe bounds must allow.
FLAGS_aarch64 := -O1 -fexpensive-optimizations -ffp-contract=fast
FLAGS_libcxx := -O1 -stdlib=libc++

ARM := aarch64-linux-gnu
ARM_ROOT := $(CURDIR)/build/aarch64/root
ARM_LIBRARIES := $(addprefix $(ARM_ROOT)/,usr/lib/$(ARM) lib/$(ARM))
ARM_PACKAGES := $(filter-out g++ libeigen3-dev nlohmann-json3-dev,$(BUILD_PACKAGES))

$(ARM_ROOT)/unpacked: Makefile
	tools/unpack-debian arm64 $(@D) $(ARM_PACKAGES)
	@touch $@

# The tests start programs from MCSOLVE_BUILD, so each has a script there that emulates it.
build/aarch64/emulated/%: build/aarch64/%
	@mkdir -p $(@D)
	@printf '#!/bin/sh\nexec qemu-aarch64 -L %s %s "$$@"\n' $(ARM_ROOT) $(CURDIR)/$< > $@
	@chmod +x $@

.PHONY: test-arm emulated-tests test-libcxx
test-arm: test-packages
	@tools/install-packages g++-$(ARM) qemu-user
	@$(MAKE) $(ARM_ROOT)/unpacked
	@$(MAKE) VARIANT=aarch64 CXX=$(ARM)-g++ AR=$(ARM)-ar \
	  CPPFLAGS='-idirafter $(ARM_ROOT)/usr/include/$(ARM) -Wno-psabi' \
	  LDFLAGS='--sysroot=$(ARM_ROOT) $(ARM_LIBRARIES:%=-L%)' emulated-tests

emulated-tests: $(addprefix build/aarch64/emulated/,unit-tests mcsolve mccheck)
	MCSOLVE_BUILD=build/aarch64/emulated $< $(TEST_ARGS)

# libc++ reads floating-point numbers with from_chars only since version 20.
LIBCXX_VERSION := 22
# Debian builds Boost for libstdc++, so its two libraries are built again from Debian's source.
BOOST_SOURCE := build/libcxx/boost
BOOST_FILES_program_options = $(wildcard $(BOOST_SOURCE)/libs/program_options/src/*.cpp)
BOOST_FILES_iostreams := $(patsubst %,$(BOOST_SOURCE)/libs/iostreams/src/%.cpp,gzip lzma zlib)
# Statically, since the system's shared libc++ may be of another version.
LIBCXX_SETTINGS := VARIANT=libcxx CXX=clang++-$(LIBCXX_VERSION) \
                   LDFLAGS='-L$(BOOST_SOURCE) -static-libstdc++' \
                   CPPFLAGS=-DBOOST_NO_CXX98_FUNCTION_BASE

$(BOOST_SOURCE)/unpacked:
	tools/unpack-debian source $(@D) $$(dpkg-query -W -f '$${Depends}' libboost-dev)
	@touch $@

$(BOOST_SOURCE)/libboost_%.a:
	cd $(@D) && $(CXX) $(FLAGS_libcxx) $(CPPFLAGS) -std=c++14 -w -c $(abspath $(BOOST_FILES_$*))
	$(AR) qcs $@ $(addprefix $(@D)/,$(notdir $(BOOST_FILES_$*:.cpp=.o)))

test-libcxx: test-packages
	@tools/install-packages clang-$(LIBCXX_VERSION) libc++-$(LIBCXX_VERSION)-dev \
	  libc++abi-$(LIBCXX_VERSION)-dev
	@$(MAKE) $(BOOST_SOURCE)/unpacked
	@$(MAKE) $(LIBCXX_SETTINGS) $(patsubst %,$(BOOST_SOURCE)/libboost_%.a,program_options iostreams)
	@$(MAKE) $(LIBCXX_SETTINGS) unit-tests
