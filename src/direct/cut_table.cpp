#include "direct/cut_table.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "direct/subset_sums.hpp"

namespace mcsolve {
namespace {

constexpr Work kEntriesPerWork = 16;
constexpr Work kWorkPerTransform = 250;
constexpr Work kWorkPerHyperedge = 60;

}  // namespace

CutTable::CutTable(std::span<const MaskedEdge> edges, int vertex_count, WorkMeter& meter)
    : meter_(meter),
      vertex_count_(vertex_count),
      low_count_(std::min(vertex_count, kMaxLowVertices)) {
  if (std::ranges::all_of(
          edges, [](const MaskedEdge& edge) { return std::popcount(edge.vertices) <= 2; })) {
    build_columns(edges);
  } else {
    build_spectrum(edges);
  }
}

void CutTable::build_columns(std::span<const MaskedEdge> edges) {
  const std::size_t size = vertex_count_;
  gains_.resize(size);
  couplings_.resize(size * size);
  for (const auto& [vertices, weight] : edges) {
    const std::size_t u = std::countr_zero(vertices);
    const std::size_t v = std::bit_width(vertices) - 1;
    gains_[u] += weight;
    if (u == v) continue;
    gains_[v] += weight;
    couplings_[u * size + v] = couplings_[v * size + u] -= 2 * static_cast<Word>(weight);
  }
  table_.resize(std::max(std::size_t{1} << low_count_, kLaneCount));
  for (int i = 0; i < low_count_; ++i) {
    const std::span<Word> with_i = std::span(table_).subspan(1 << i, 1 << i);
    fill_subset_sums(with_i, &couplings_[i * size], i);
    for (std::size_t set = 0; set < with_i.size(); ++set) with_i[set] += table_[set] + gains_[i];
  }
  columns_.resize((size - low_count_) * table_.size());
  for (std::size_t v = low_count_; v < size; ++v) {
    fill_subset_sums(std::span(columns_).subspan((v - low_count_) * table_.size()),
                     &couplings_[v * size], low_count_);
  }
  meter_.charge(std::ssize(columns_) / 2 + 2 * std::ssize(table_));
}

// A hyperedge adds w·(1 − χ) to twice the weight, where χ is the product of its spins. Less Σw⁻,
// no entry is negative.
void CutTable::build_spectrum(std::span<const MaskedEdge> edges) {
  std::vector<MaskedEdge> sorted(edges.begin(), edges.end());
  std::ranges::sort(sorted, {}, &MaskedEdge::vertices);
  table_.resize(kMaxLowPatterns);
  spectrum_.resize(kMaxLowPatterns / kLaneCount);
  terms_of_.resize(vertex_count_ - low_count_);
  std::uint64_t last_group = ~std::uint64_t{0};
  for (const auto& [vertices, weight] : sorted) {
    const auto place = static_cast<std::uint32_t>(vertices % kMaxLowPatterns / kLaneCount);
    if (std::exchange(last_group, vertices / kLaneCount) != vertices / kLaneCount) {
      for (std::uint64_t high = vertices >> kMaxLowVertices; high != 0; high &= high - 1) {
        terms_of_[std::countr_zero(high)].push_back(
            {static_cast<std::uint32_t>(terms_.size()), place});
      }
      terms_.emplace_back();
    }
    offset_ += std::min<Weight>(weight, 0);
    for (std::size_t lane = 0; lane < kLaneCount; ++lane) {
      const Word term = std::popcount(vertices & lane) % 2 == 0 ? -weight : weight;
      terms_.back().words[lane] += 2 * term;
      spectrum_[place].words[lane] += term;
      spectrum_[0].words[lane] += std::abs(weight);
    }
  }
  kernels_.transform(table_.data(), spectrum_.data(), 0);
  meter_.charge(4 * kWorkPerTransform + kWorkPerHyperedge * std::ssize(edges));
}

bool CutTable::move_to(std::uint64_t high_sides, Weight limit) {
  std::uint64_t moved = std::exchange(high_sides_, high_sides) ^ high_sides;
  if (moved == 0) return true;
  bool passes = false;
  for (; moved != 0; moved &= moved - 1) {
    const int bit = std::countr_zero(moved);
    if (spectrum_.empty()) {
      passes = add_column(bit, limit);
    } else {
      const std::vector<TermPlace>& places = terms_of_[bit];
      kernels_.negate_terms(spectrum_.data(), terms_.data(), places.data(), places.size());
      meter_.charge(std::ssize(places));
    }
  }
  if (spectrum_.empty()) return passes;
  meter_.charge(kWorkPerTransform);
  return kernels_.transform(table_.data(), spectrum_.data(), limit - offset_);
}

bool CutTable::add_column(int high_bit, Weight limit) {
  const bool joins = (high_sides_ >> high_bit & 1) != 0;
  const Word sign = joins ? 1 : -1;
  const std::size_t v = low_count_ + high_bit;
  offset_ += sign * gains_[v];
  const Word* const couplings = &couplings_[v * vertex_count_];
  for (int u = low_count_; u < vertex_count_; ++u) gains_[u] += sign * couplings[u];
  meter_.charge(std::ssize(table_) / kEntriesPerWork);
  return kernels_.add_column(table_.data(), &columns_[high_bit * table_.size()], table_.size(),
                             joins, limit - offset_);
}

bool CutTable::keep_heavier(Weight limit, PatternSet& patterns) {
  meter_.charge(std::ssize(table_) / kEntriesPerWork);
  return kernels_.keep_passing(patterns.data(), table_.data(), table_.size(), limit - offset_);
}

}  // namespace mcsolve
