#include "observe/statistics.hpp"

#include <algorithm>

#include "io/text/text.hpp"
#include "mcsolve/result.hpp"
#include "model/encoding.hpp"
#include "observe/text.hpp"

namespace mcsolve {
namespace {

using std::to_string;

std::string time_table(const Statistics& statistics) {
  double total = 0;
  for (const auto& part : statistics.parts) total += part.seconds;
  TextTable table;
  table.add_row({"part", "seconds", "share"});
  for (const auto& [name, seconds] : statistics.parts) {
    const double share = total > 0 ? seconds / total : 0;
    table.add_row({std::string(name), fixed_text(seconds, 4), fixed_text(100 * share, 1) + "%"});
  }
  return table.text();
}

std::string presolve_table(const Statistics& statistics) {
  TextTable table;
  table.add_row({"presolve", "times", "vertices", "edges"});
  const auto add_size = [&](const std::string& label, const Statistics::Size& size) {
    table.add_row({label, "", to_string(size.vertices), to_string(size.edges)});
  };
  add_size("before", statistics.before_presolve);
  for (const RuleStatistics& rule : statistics.rules) {
    table.add_row({std::string(rule.name), to_string(rule.applications),
                   to_string(-rule.vertices_removed), to_string(-rule.edges_removed)});
  }
  add_size("after, in " + io::counted(statistics.blocks, "block", "blocks"),
           statistics.after_presolve);
  return table.text();
}

std::string effort_table(const Statistics& statistics) {
  TextTable table;
  table.add_row({"bound", "trees", "nodes", "rounds", "cuts", "iterations", "fixings"});
  for (const auto& [bound, effort] : statistics.efforts) {
    table.add_row({std::string(to_string(bound)), to_string(effort.trees), to_string(effort.nodes),
                   to_string(effort.rounds), to_string(effort.cuts), to_string(effort.iterations),
                   to_string(effort.fixings)});
  }
  return table.text();
}

std::string technique_table(const Statistics& statistics) {
  TextTable table;
  table.add_row({"technique", "calls", "successes", "seconds"});
  for (const TechniqueStatistics& technique : statistics.techniques) {
    table.add_row({std::string(technique.name), to_string(technique.calls),
                   to_string(technique.successes), fixed_text(technique.seconds, 4)},
                  std::string(technique.kind));
  }
  return table.text();
}

std::string outcome_table(const Statistics& statistics) {
  TextTable table;
  for (std::size_t fate = 0; fate < kFateNames.size(); ++fate) {
    if (statistics.fates[fate] == 0) continue;
    table.add_row({"nodes " + std::string(kFateNames[fate]), to_string(statistics.fates[fate])});
  }
  for (const auto& [source, count] : statistics.incumbents_by_source) {
    table.add_row({"better cuts from " + source, to_string(count)});
  }
  return table.text();
}

}  // namespace

std::string statistics_text(const Statistics& statistics) {
  std::string text = time_table(statistics) + '\n' + presolve_table(statistics);
  if (!statistics.penalties.empty()) text += penalties_text(statistics.penalties) + '\n';
  if (!statistics.efforts.empty()) {
    text += '\n' + effort_table(statistics) + '\n' + outcome_table(statistics);
  }
  if (!statistics.techniques.empty()) text += '\n' + technique_table(statistics);
  return text;
}

void StatisticsCounter::on_presolve(const Encoding& encoding, const Presolved& presolved) {
  // Of several passes, the last one's presolve is shown.
  statistics_.blocks = 0;
  statistics_.after_presolve = {};
  statistics_.rules.clear();
  statistics_.before_presolve = {encoding.graph().vertex_count(), encoding.graph().edge_count()};
  for (const Graph& block : presolved.blocks()) {
    ++statistics_.blocks;
    statistics_.after_presolve.vertices += block.vertex_count();
    statistics_.after_presolve.edges += block.edge_count();
  }
  for (const RuleStatistics& rule : presolved.statistics()) {
    if (rule.applications > 0) statistics_.rules.push_back(rule);
  }
  if (statistics_.penalties.empty()) statistics_.penalties = count_by_shape(presolved.recovery());
  bound_of_block_.resize(presolved.blocks().size());
}

void StatisticsCounter::on_tree(const TreeEvent& tree) {
  bound_of_block_.at(tree.block) = bound_of_open_node_[tree.root] = tree.bound;
  ++statistics_.efforts[tree.bound].trees;
}

Bound StatisticsCounter::bound_at(const NodeView& node) const {
  const auto found = bound_of_open_node_.find(node.id);
  return found != bound_of_open_node_.end() ? found->second : bound_of_block_.at(node.block);
}

void StatisticsCounter::on_round(const NodeView& node, const Round& round) {
  Statistics::Effort& effort = effort_at(node);
  ++effort.rounds;
  effort.cuts += round.cuts_added;
  effort.iterations += round.iterations;
}

void StatisticsCounter::on_fixing(const NodeView& node, FixingReason,
                                  std::span<const Decision> fixed, const Proof&) {
  effort_at(node).fixings += std::ssize(fixed);
}

void StatisticsCounter::on_node(const NodeView& node, const NodeEnd& end) {
  ++statistics_.fates.at(static_cast<int>(end.fate));
  if (end.fate != NodeFate::kPrunedByParent) ++effort_at(node).nodes;
  if (end.fate == NodeFate::kBranched) {
    const Bound bound = bound_at(node);
    bound_of_open_node_[end.first_child] = bound_of_open_node_[end.second_child] = bound;
  }
  if (end.fate != NodeFate::kStopped) bound_of_open_node_.erase(node.id);
}

void StatisticsCounter::on_incumbent(int, Weight, const Sides&, std::string_view source) {
  ++statistics_.incumbents_by_source[std::string(source)];
}

void StatisticsCounter::on_finish(const Result& result, const TimeSpent& spent) {
  const double rest = result.seconds - spent.presolve - spent.heuristics - spent.bounds;
  statistics_.techniques = spent.techniques;
  statistics_.parts = {{"reading", reading_seconds_},
                       {"presolve", spent.presolve},
                       {"heuristics", spent.heuristics},
                       {"bounds", spent.bounds},
                       {"tree and other", std::max(rest, 0.0)}};
}

}  // namespace mcsolve
