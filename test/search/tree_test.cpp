#include <catch2/catch.hpp>
#include <set>

#include "support/audit.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"
#include "support/structured_graphs.hpp"

namespace mcsolve::testing {
namespace {

struct Diary : SearchObserver {
  Interests interests() const override { return {.nodes = true}; }
  void on_tree(const TreeEvent& tree) override { trees.push_back(tree.bound); }
  void on_node(const NodeView& node, const NodeEnd& end) override {
    nodes.push_back({node.id, end.bound, static_cast<Weight>(end.fate)});
  }
  void on_incumbent(int, Weight, const Sides&, std::string_view source) override {
    sources.emplace_back(source);
  }

  std::vector<Bound> trees;
  std::vector<std::array<Weight, 3>> nodes;
  std::vector<std::string> sources;
};

// Each bound's own tests do the same without presolve, under the audit.
TEST_CASE("tree: each bound equals enumeration after presolve") {
  for (int seed = 0; seed < 1200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Options options = tree_options(kEveryBound[seed % kEveryBound.size()]);
    options.presolve = true;
    options.heuristics = random.coin();
    require_optimum(random.coin() ? structured_graph(random, 15) : varied_graph(random, 12),
                    options);
  }
}

TEST_CASE("tree: a block that keeps changing its bound loses no cut") {
  int changes = 0;
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    trial.options.bound = Bound::kAuto;
    Diary diary;
    require_solved(search(trial.puzzle, trial.options, eager_tuning(), {&diary}), trial.puzzle);
    changes += std::ranges::count(diary.trees, Bound::kSdp);
  }
  CHECK(changes > 20);
}

TEST_CASE("tree: a root is not judged while another thread still holds it") {
  const Puzzle puzzle = dense_puzzle(1, 10);
  Options options = tree_options(Bound::kAuto);
  options.heuristics = false;
  constexpr Work kBudget = 1000;
  std::vector<TreeState> judged;
  Tuning tuning;
  tuning.strategy = [&](const Plan&, std::span<const TreeState> trees) {
    judged.assign(trees.begin(), trees.end());
    return Choice{trees.empty() ? Bound::kCycle : Bound::kSdp, "", kBudget};
  };
  Search search(puzzle.problem, options, {}, tuning);
  Block& block = search.blocks().front();
  Tree& tree = block.current_tree();
  CHECK(block.tree_to_lend() == nullptr);

  OpenNode root = tree.frontier().take(&tree).value();
  tree.add_work(kBudget);
  CHECK(!block.take_turn(false));
  CHECK(judged.empty());

  root.bound -= 10;
  tree.frontier().update(&tree, {}, {root});
  CHECK(block.current_tree().kind() == Bound::kSdp);
  CHECK(judged.at(0).gap == root.bound);
}

TEST_CASE("tree: one thread repeats exactly") {
  for (int seed = 0; seed < 60; ++seed) {
    const Trial trial(seed);
    Diary first;
    Diary second;
    const Result result = search(trial.puzzle, trial.options, {}, {&first});
    REQUIRE(search(trial.puzzle, trial.options, {}, {&second}).solution == result.solution);
    REQUIRE(first.nodes == second.nodes);
    REQUIRE(first.sources == second.sources);
    // Nor does watching change it.
    REQUIRE(search(trial.puzzle, trial.options).nodes == result.nodes);
  }
}

TEST_CASE("tree: each better cut names its source") {
  const Puzzle puzzle = dense_puzzle(2, 14);
  Options options = tree_options(Bound::kFortet);
  Diary diary;
  SECTION("the first local search is a heuristic") {
    search(puzzle, options, {}, {&diary});
    CHECK(diary.sources.at(0) == "heuristic");
  }
  SECTION("without heuristics all come from the tree") {
    options.heuristics = false;
    search(puzzle, options, {}, {&diary});
    CHECK(std::set(diary.sources.begin(), diary.sources.end()) == std::set<std::string>{"tree"});
  }
  SECTION("nothing improves on an optimal start") {
    options.initial = search(puzzle, options).solution;
    search(puzzle, options, {}, {&diary});
    CHECK(diary.sources == std::vector<std::string>{"initial"});
  }
}

TEST_CASE("audit: it fails at each way of losing the optimum") {
  const Graph path(3, {{0, 1, 2}, {1, 2, 3}});
  OptimumAudit audit({0, 1, 0});
  audit.on_tree({0, 0, path, 0, Bound::kCycle, ""});
  const NodeView root{0, 0, kNoNode, 0, std::nullopt, {}};
  const NodeEnd pruned{NodeFate::kPruned, 4, 4, 5, {}, kNoNode, kNoNode};
  const Decision wrong{0, 1, false};

  SECTION("a bound") {
    CHECK_NOTHROW(audit.on_bound(root, 5, {}));
    CHECK_THROWS_WITH(audit.on_bound(root, 4, {}), Catch::Contains("under the optimum"));
  }
  SECTION("a fixing") {
    const FixingReason reason = GENERATE(FixingReason::kReducedCost, FixingReason::kPersistency);
    CHECK_THROWS_AS(audit.on_fixing(root, reason, {&wrong, 1}, {}), std::logic_error);
  }
  SECTION("a pruning, in the child that holds it") {
    audit.on_node(root, {NodeFate::kBranched, 5, 5, 1, wrong, 1, 2});
    CHECK_NOTHROW(audit.on_node({0, 1, 0, 1, wrong, {}}, pruned));
    CHECK_THROWS_WITH(audit.on_node({0, 2, 0, 1, wrong.negated(), {}}, pruned),
                      Catch::Contains("removes the optimum"));
  }
  SECTION("but not once the optimum is found") {
    audit.on_incumbent(0, 5, {0, 1, 0}, "tree");
    CHECK_NOTHROW(audit.on_node(root, pruned));
  }
}

}  // namespace
}  // namespace mcsolve::testing
