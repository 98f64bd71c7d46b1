# make bench [DIR=folder] [PEER='command {}'] [ARGS='mcsolve options'] [LIMIT=seconds]
#   times mcsolve, and a peer if one is given, on each file of the folder; PEER=tools/highs_fortet.py
#   is HiGHS
# make measure DATA=folder [ROWS=expression]
#   measures the tables of docs/benchmarks.md anew, and writes the figures into it
# make bench-race
#   looks for cliffs of auto on penalty models
# make bench-plot
#   draws the picture of docs/benchmarks.md from its table
# make test-bench
#   tests make bench itself

.PHONY: bench
bench: export BENCH_DIR := $(or $(DIR),instances)
bench: export BENCH_PEER := $(value PEER)
bench: build-packages
	@tools/install-packages python3 $(if $(findstring highs_fortet,$(value PEER)),python3-scipy)
	@$(MAKE) mcsolve
	@/usr/bin/python3 tools/bench.py "$$BENCH_DIR" --peer="$$BENCH_PEER" --limit $(or $(LIMIT),60) -- $(ARGS)

.PHONY: measure
export PAGE ?= docs/benchmarks.md
measure: build-packages
	@tools/install-packages python3
	@$(MAKE) mcsolve
	@/usr/bin/python3 -B tools/measure.py "$$PAGE" "$$DATA" --rows "$$ROWS"

.PHONY: bench-race
bench-race: build-packages
	@tools/install-packages python3
	@$(MAKE) mcsolve
	/usr/bin/python3 -B tools/race.py

.PHONY: test-bench
test-bench:
	@tools/install-packages python3
	/usr/bin/python3 tools/bench_test.py
	/usr/bin/python3 -B tools/tune_test.py

.PHONY: bench-plot
bench-plot:
	@tools/install-packages python3-matplotlib
	/usr/bin/python3 tools/plot_benchmarks.py
