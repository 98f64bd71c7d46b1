#include "direct/enumeration/gray_code.hpp"

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "direct/cut_table.hpp"
#include "direct/enumeration/row_filter.hpp"

namespace mcsolve {
namespace {

constexpr Work kWorkPerCandidate = 20;
// Each takes up to 150 kB. The visitor tests the rest.
constexpr std::size_t kMaxSlackTables = 512;

class GrayCode {
 public:
  GrayCode(const FreeForm& form, const VertexSet& held, const CutVisitor& visitor)
      : form_(form),
        visitor_(visitor),
        moving_(others_than(held, form.size())),
        weights_(table_of(form.objective())),
        high_count_(static_cast<int>(moving_.size()) - weights_.low_count()),
        filter_(form.linear_rows(), weights_.low_count(), high_count_, visitor.meter),
        slack_tables_(std::min(form.slacks().size(), kMaxSlackTables)),
        sides_(form.size()) {
    for (std::size_t k = 0; k < slack_tables_.size(); ++k) slack_order_.push_back(k);
  }

  bool run() {
    limit_ = visitor_.threshold() - 1;
    for (std::uint64_t step = 0; step < std::uint64_t{1} << high_count_; ++step) {
      const std::uint64_t high_sides = step ^ step >> 1;
      if (has_candidate(high_sides) && fits_slacks(high_sides)) visit_candidates(high_sides);
      if (!visitor_.meter.charge(1)) return false;
    }
    return true;
  }

 private:
  static std::vector<Vertex> others_than(const VertexSet& held, Vertex size) {
    std::vector<Vertex> others;
    for (Vertex v = 0; v < size; ++v) {
      if (std::ranges::find(held, v) == held.end()) others.push_back(v);
    }
    return others;
  }

  CutTable table_of(const Hypergraph& graph) const {
    std::vector<std::uint64_t> bits(form_.size());
    for (std::size_t k = 0; k < moving_.size(); ++k) bits[moving_[k]] = std::uint64_t{1} << k;
    std::vector<MaskedEdge> edges;
    edges.reserve(graph.edges.size());
    for (const auto& [members, weight] : graph.edges) {
      std::uint64_t vertices = 0;
      for (const Vertex v : members) vertices |= bits[v];
      if (vertices != 0) edges.push_back({vertices, weight});
    }
    return {edges, static_cast<int>(moving_.size()), visitor_.meter};
  }

  // Whether a cut with these high sides passes the limit and the linear rows. Of the two, that
  // which ruled out the last step is asked first.
  bool has_candidate(std::uint64_t high_sides) {
    if (rows_go_first_ && !filter_.find_feasible(high_sides, candidates_)) return false;
    const bool has_asked_rows = std::exchange(rows_go_first_, weights_.move_to(high_sides, limit_));
    return rows_go_first_ && (has_asked_rows || filter_.find_feasible(high_sides, candidates_)) &&
           weights_.keep_heavier(limit_, candidates_);
  }

  // A slack that leaves no candidate moves towards the front.
  bool fits_slacks(std::uint64_t high_sides) {
    for (std::size_t k = 0; k < slack_order_.size(); ++k) {
      const Hypergraph& slack = form_.slacks()[slack_order_[k]];
      std::optional<CutTable>& table = slack_tables_[slack_order_[k]];
      if (!table) table.emplace(table_of(slack));
      const Weight limit = -slack.constant - 1;
      if (table->move_to(high_sides, limit) && table->keep_heavier(limit, candidates_)) continue;
      std::swap(slack_order_[k], slack_order_[k / 2]);
      return false;
    }
    return true;
  }

  void visit_candidates(std::uint64_t high_sides) {
    for (std::size_t word = 0; word < candidates_.size(); ++word) {
      for (std::uint64_t bits = candidates_[word]; bits != 0; bits &= bits - 1) {
        const std::size_t low_sides = 64 * word + std::countr_zero(bits);
        if (weights_.weight(low_sides) <= limit_) continue;
        const std::uint64_t all = high_sides << weights_.low_count() | low_sides;
        for (std::size_t k = 0; k < moving_.size(); ++k) sides_[moving_[k]] = all >> k & 1;
        visitor_.visit(sides_);
        limit_ = visitor_.threshold() - 1;
        const Work work = kWorkPerCandidate * form_.size() + std::ssize(form_.objective().edges);
        if (!visitor_.meter.charge(work)) return;
      }
    }
  }

  const FreeForm& form_;
  const CutVisitor& visitor_;
  const std::vector<Vertex> moving_;
  CutTable weights_;
  const int high_count_;
  RowFilter filter_;
  // Each is built when it is first needed.
  std::vector<std::optional<CutTable>> slack_tables_;
  std::vector<std::size_t> slack_order_;
  PatternSet candidates_{};
  Sides sides_;
  bool rows_go_first_ = false;
  // The greatest weight that is not visited.
  Weight limit_ = 0;
};

}  // namespace

bool visit_heavy_cuts(const FreeForm& form, const VertexSet& held, const CutVisitor& visitor) {
  return GrayCode(form, held, visitor).run();
}

}  // namespace mcsolve
