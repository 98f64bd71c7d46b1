// Counts what the search did and where the time went, for --stats and the report.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "observe/names.hpp"
#include "observe/penalty_summary.hpp"
#include "presolve/presolve.hpp"
#include "search/events.hpp"

namespace mcsolve {

struct Statistics {
  struct Part {
    std::string_view name;
    double seconds;
  };
  struct Size {
    std::int64_t vertices = 0;
    std::int64_t edges = 0;
  };
  struct Effort {
    std::int64_t trees = 0;
    std::int64_t nodes = 0;
    std::int64_t rounds = 0;
    std::int64_t cuts = 0;
    std::int64_t iterations = 0;
    std::int64_t fixings = 0;
  };

  // Summed over threads.
  std::vector<Part> parts;
  Size before_presolve;
  Size after_presolve;
  std::int64_t blocks = 0;
  // Only those that applied.
  std::vector<RuleStatistics> rules;
  std::vector<PenaltyCount> penalties;
  std::map<Bound, Effort> efforts;
  std::vector<TechniqueStatistics> techniques;
  std::array<std::int64_t, kFateNames.size()> fates{};
  std::map<std::string, std::int64_t> incumbents_by_source;
};

std::string statistics_text(const Statistics& statistics);

class StatisticsCounter : public SearchObserver {
 public:
  explicit StatisticsCounter(double reading_seconds) : reading_seconds_(reading_seconds) {}

  const Statistics& statistics() const { return statistics_; }

  Interests interests() const override { return {.nodes = true}; }
  void on_presolve(const Encoding& encoding, const Presolved& presolved) override;
  void on_tree(const TreeEvent& tree) override;
  void on_round(const NodeView& node, const Round& round) override;
  void on_fixing(const NodeView& node, FixingReason, std::span<const Decision> fixed,
                 const Proof&) override;
  void on_node(const NodeView& node, const NodeEnd& end) override;
  void on_incumbent(int, Weight, const Sides&, std::string_view source) override;
  void on_finish(const Result& result, const TimeSpent& spent) override;

 private:
  Bound bound_at(const NodeView& node) const;
  Statistics::Effort& effort_at(const NodeView& node) {
    return statistics_.efforts[bound_at(node)];
  }

  double reading_seconds_;
  Statistics statistics_;
  // A block's trees may take turns, so each open node remembers its own bound. A node from a
  // checkpoint has no entry, and counts towards the block's latest tree.
  std::unordered_map<NodeId, Bound> bound_of_open_node_;
  std::vector<Bound> bound_of_block_;
};

}  // namespace mcsolve
