# make test-threads   runs the tests tagged [threads] under ThreadSanitizer

# Only what several threads run at once is compiled again; the rest is the release build's. So are
# the SIMD kernels, which compile slowly and compute only on a thread's own arrays.
THREADED_FOLDERS := base search mpi structure bounds direct branching heuristics lp sdp
THREADED_SOURCES := $(filter-out src/mpi/main.cpp src/mpi/mpi_channel.cpp $(wildcard src/*/kernels/*), \
                      $(call sources_in,$(addprefix src/,$(THREADED_FOLDERS))))
UNTHREADED_PARTS := $(patsubst %.cpp,build/release/%.o, \
                      $(call units_of,$(call sources_in,$(addprefix test/,support search mpi branching)))) \
                    build/release/libmcsolve.a

# The instrumented objects come first, so that the linker takes their copies of inline functions.
build/thread/thread-tests: $(call objects_of,$(THREADED_SOURCES)) $(UNTHREADED_PARTS)
	@$(LINK) $^ $(LIBRARY_LIBS) -o $@

.PHONY: test-threads
test-threads: test-packages
	@$(MAKE) --silent VARIANT=release $(UNTHREADED_PARTS)
	@$(MAKE) VARIANT=thread build/thread/thread-tests
	TSAN_OPTIONS=halt_on_error=1 build/thread/thread-tests '[threads]'
