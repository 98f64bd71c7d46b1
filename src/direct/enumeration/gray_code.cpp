#include "direct/enumeration/gray_code.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "direct/enumeration/row_filter.hpp"
#include "direct/enumeration/table_kernels.hpp"

namespace mcsolve {
namespace {

constexpr int kStepsPerSpend = 1024;
constexpr Work kEntriesPerWork = 16;
constexpr Work kWorkPerCandidate = 20;

// Sums wrap around, which does no harm: the totals that are compared fit in a Weight.
using Word = std::uint64_t;

// Fills `sums` with the sum of `value(i)` over the bits i of each index.
template <typename Value>
void fill_subset_sums(std::span<Word> sums, const Value& value) {
  sums[0] = 0;
  for (int i = 0; std::size_t{1} << i < sums.size(); ++i) {
    const std::size_t half = std::size_t{1} << i;
    const Word added = value(i);
    for (std::size_t set = 0; set < half; ++set) sums[half + set] = sums[set] + added;
  }
}

class GrayCode {
 public:
  GrayCode(const Graph& graph, const Rows& rows, const CutVisitor& visitor)
      : visitor_(visitor),
        size_(graph.vertex_count()),
        fixed_(rows.empty() ? 0 : rows.reference),
        low_count_(std::min(size_ - 1, kMaxLowVertices)),
        entries_(std::size_t{1} << low_count_),
        couplings_(static_cast<std::size_t>(size_) * size_),
        gains_(size_),
        filter_(rows, low_count_, size_ - 1 - low_count_),
        sides_(size_) {
    for (const auto& [u, v, weight] : graph.edges()) {
      coupling(u, v) = coupling(v, u) = -2 * static_cast<Word>(weight);
      gains_[u] += weight;
      gains_[v] += weight;
    }
    build_tables();
  }

  bool run() {
    const Word steps = Word{1} << (size_ - 1 - low_count_);
    limit_ = visitor_.threshold() - 1;
    if (filter_.find_feasible(0, feasible_)) visit_table();
    for (Word step = 1; step < steps; ++step) {
      if (has_candidate(step ^ step >> 1)) visit_table();
      work_ += 1 + filter_.take_work();
      const bool is_due = step % kStepsPerSpend == 0 || work_ > kStepsPerSpend * Work{1000};
      if (is_due && !visitor_.spend(std::exchange(work_, 0))) return false;
    }
    visitor_.spend(work_);
    return true;
  }

 private:
  Vertex vertex(int bit) const { return bit < fixed_ ? bit : bit + 1; }
  Word& coupling(Vertex u, Vertex v) { return couplings_[u * size_ + v]; }
  std::span<Word> column(int high_bit) {
    return std::span(columns_).subspan(high_bit * entries_, entries_);
  }

  void build_tables() {
    table_.resize(entries_);
    for (int i = 0; i < low_count_; ++i) {
      const std::span<Word> with_i = std::span(table_).subspan(1 << i, 1 << i);
      fill_subset_sums(with_i, [&](int j) { return coupling(vertex(i), vertex(j)); });
      for (std::size_t set = 0; set < with_i.size(); ++set)
        with_i[set] += table_[set] + gains_[vertex(i)];
    }
    const int high_count = size_ - 1 - low_count_;
    columns_.resize(high_count * entries_);
    for (int h = 0; h < high_count; ++h) {
      fill_subset_sums(column(h),
                       [&](int j) { return coupling(vertex(low_count_ + h), vertex(j)); });
    }
    work_ += static_cast<Work>((high_count + 3) * entries_) / 2;
  }

  // Whether a feasible cut with these high sides passes the limit. Of the weights and the rows,
  // those that ruled out the last step are asked first.
  bool has_candidate(Word high_sides) {
    if (rows_go_first_) {
      if (!filter_.find_feasible(high_sides, feasible_)) return false;
      rows_go_first_ = update_table(high_sides);
    } else {
      rows_go_first_ = update_table(high_sides);
      if (!rows_go_first_ || !filter_.find_feasible(high_sides, feasible_)) return false;
    }
    return rows_go_first_ && kernels_.any_passes(table_, feasible_, limit_ - high_weight_);
  }

  // For sides other than the table's. Returns whether an entry then passes the limit.
  bool update_table(Word high_sides) {
    bool passes = false;
    for (Word moved = std::exchange(table_sides_, high_sides) ^ high_sides; moved != 0;
         moved &= moved - 1) {
      const int bit = std::countr_zero(moved);
      const bool joins = move(vertex(low_count_ + bit));
      passes = kernels_.add_column(table_, column(bit), joins, limit_ - high_weight_);
      work_ += static_cast<Work>(entries_) / kEntriesPerWork;
    }
    return passes;
  }

  // Moves a high vertex to the other side, and returns whether that is side 1.
  bool move(Vertex v) {
    const bool joins = (sides_[v] ^= 1) != 0;
    const Word sign = joins ? 1 : -1;
    high_weight_ += sign * gains_[v];
    for (Vertex u = vertex(low_count_); u < size_; ++u) gains_[u] += sign * coupling(v, u);
    return joins;
  }

  void visit_table() {
    work_ += static_cast<Work>(entries_);
    for (std::size_t set = 0; set < entries_; ++set) {
      if (static_cast<Weight>(limit_ - high_weight_ - table_[set]) >= 0) continue;
      if ((feasible_[set / 64] >> set % 64 & 1) == 0) continue;
      for (int i = 0; i < low_count_; ++i) sides_[vertex(i)] = set >> i & 1;
      visitor_.visit(sides_);
      work_ += kWorkPerCandidate * size_;
      limit_ = visitor_.threshold() - 1;
    }
  }

  const TableKernels& kernels_ = table_kernels();
  const CutVisitor& visitor_;
  const Vertex size_;
  const Vertex fixed_;
  const int low_count_;
  const std::size_t entries_;
  std::vector<Word> couplings_;
  // What a high vertex adds on side 1, while the low ones are on side 0.
  std::vector<Word> gains_;
  RowFilter filter_;
  PatternSet feasible_{};
  Sides sides_;

  // For each pattern of the low vertices: the weight of the cut less `high_weight_`; and, for each
  // high vertex, their couplings to it.
  std::vector<Word> table_;
  std::vector<Word> columns_;
  // The sides of the high vertices for which the table holds.
  Word table_sides_ = 0;
  bool rows_go_first_ = false;
  Word high_weight_ = 0;
  // The greatest weight that is not visited.
  Word limit_ = 0;
  Work work_ = 0;
};

}  // namespace

bool visit_heavy_cuts(const Graph& graph, const Rows& rows, const CutVisitor& visitor) {
  return GrayCode(graph, rows, visitor).run();
}

}  // namespace mcsolve
