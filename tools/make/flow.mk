# make bench-flow   times minimum cuts on random-field lattices beside Debian's libmaxflow

.PHONY: bench-flow
bench-flow: build-packages
	@tools/install-packages libmaxflow-dev
	@$(MAKE) $(BUILD)/flow-bench
	$(BUILD)/flow-bench

$(BUILD)/tools/flow_bench/%.o: FILE_FLAGS = -isystem /usr/include/maxflow-3.0
$(BUILD)/flow-bench: $(call objects_of,$(call sources_in,tools/flow_bench)) $(LIBRARY)
	$(LINK) $^ $(LIBRARY_LIBS) -lmaxflow -o $@
