#include "search/techniques/table.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

struct TechniqueRow {
  Stage stage;
  Technique (*make)(Tree&);
  // What follows the dot is its name in the statistics; if nothing does, that is the tree's bound.
  std::string_view name;
  // Only those that have one can be switched off.
  std::string_view meaning = {};
};

constexpr TechniqueRow kTechniques[] = {
    {Stage::kEarlyHeuristic, offer_neighbours_of_listed_cuts, "tree.listing_neighbours",
     "when listing, try the neighbours of each solution found"},
    {Stage::kEarlyHeuristic, meet_tight_rows_once, "tree.tight_rows",
     "look once for a solution that meets the limit of every constraint"},
    {Stage::kPropagator, propagate_rows, "tree.constraints"},
    {Stage::kDirectMethod, enumerate_leaves, "tree.leaf_enumeration",
     "under auto, enumerate small nodes instead of bounding them"},
    {Stage::kRelaxation, solve_relaxation, "tree."},
    {Stage::kRelaxation, bound_root_by_cliques, "tree.clique_packing",
     "under auto, bound an open root by cliques that share no edge"},
    {Stage::kSeparator, separate_by_plugin, "tree.plug-in"},
    {Stage::kHeuristic, round_by_lattice_once, "tree.lattice_rounding",
     "look once for a cut that weights of low rank hide from local search"},
    {Stage::kHeuristic, find_cut_by_plugin, "tree.plug-in"},
    {Stage::kBranchingRule, branch_by_plugin, "tree.plug-in"},
    {Stage::kBranchingRule, branch_on_orbits, "tree.orbits",
     "branch on the whole orbit of a pair under the node's symmetries"},
};

// Indexed by Stage.
constexpr std::array<std::string_view, 7> kStageNames = {
    "heuristic", "propagator", "direct method", "relaxation",
    "separator", "heuristic",  "branching rule"};

Parameter switch_of(const TechniqueRow& row) { return {row.name, row.meaning}; }

}  // namespace

std::vector<Parameter> technique_parameters() {
  std::vector<Parameter> switches;
  for (const TechniqueRow& row : kTechniques) {
    if (!row.meaning.empty()) switches.push_back(switch_of(row));
  }
  return switches;
}

Techniques::Techniques(Tree& tree) : run_(tree.block().run) {
  for (const TechniqueRow& row : kTechniques) {
    Technique technique =
        switch_of(row).is_on(run_.options().parameters) ? row.make(tree) : nullptr;
    if (!technique) continue;
    const std::string_view name = row.name.substr(row.name.find('.') + 1);
    entries_.push_back({row.stage,
                        std::move(technique),
                        {kStageNames.at(static_cast<std::size_t>(row.stage)),
                         name.empty() ? to_string(tree.kind()) : name}});
  }
}

bool Techniques::has(Stage stage) const {
  return std::ranges::find(entries_, stage, &Entry::stage) != entries_.end();
}

void Techniques::run_all(Stage stage, ActiveNode& node) {
  for (Entry& entry : entries_) {
    if (entry.stage == stage) run(entry, node);
  }
}

bool Techniques::run_until_success(Stage stage, ActiveNode& node) {
  return std::ranges::any_of(
      entries_, [&](Entry& entry) { return entry.stage == stage && run(entry, node); });
}

bool Techniques::run(Entry& entry, ActiveNode& node) {
  bool has_succeeded = false;
  entry.statistics.seconds += node.stopwatch().time([&] { has_succeeded = entry.technique(node); });
  ++entry.statistics.calls;
  entry.statistics.successes += has_succeeded ? 1 : 0;
  return has_succeeded;
}

void Techniques::hand_in_statistics() {
  if (!run_.events().interests().nodes) return;
  for (auto& [stage, technique, statistics] : entries_) {
    if (statistics.calls == 0) continue;
    if (stage == Stage::kRelaxation || stage == Stage::kDirectMethod)
      run_.add_time(&TimeSpent::bounds, statistics.seconds);
    run_.add_statistics(std::exchange(statistics, {statistics.kind, statistics.name}));
  }
}

}  // namespace mcsolve
