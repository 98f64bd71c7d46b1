#include "sdp/sparse_dual_matrix.hpp"

#include <algorithm>
#include <utility>

#include "graph/contraction.hpp"

namespace mcsolve::sdp {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Entries = std::vector<Eigen::Triplet<double>>;

constexpr int kMaxSharedBlockRows = 1000;

Sparse sum_of(int size, const Entries& entries) {
  Sparse matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Sparse upper_weights(int size, std::span<const Edge> edges) {
  Entries entries;
  entries.reserve(edges.size());
  for (const auto& [u, v, weight] : edges) entries.emplace_back(u, v, static_cast<double>(weight));
  return sum_of(size, entries);
}

}  // namespace

void SparseDualMatrix::load(const Objective& objective, const CliquePool& pool,
                            std::span<const double> multipliers) {
  diagonal_.assign(objective.size(), 0);
  Entries entries;
  const auto subtract = [&](const CliqueGroup& group, int index, double multiplier) {
    for (int a = 0; a < group.size; ++a) {
      const Member first = group.member(index, a);
      diagonal_[first.vertex] -= multiplier;
      for (int b = 0; b < a; ++b) {
        const Member second = group.member(index, b);
        const double entry = -multiplier * first.sign * second.sign;
        const auto [u, v] = std::minmax(first.vertex, second.vertex);
        if (u == v) {
          diagonal_[u] += 2 * entry;
        } else {
          entries.emplace_back(u, v, entry);
        }
      }
    }
  };
  const double* multiplier = multipliers.data();
  for (const CliqueGroup& group : pool.groups()) {
    for (int c = 0; c < group.count; ++c, ++multiplier) {
      if (*multiplier != 0) subtract(group, c, *multiplier);
    }
  }
  // The multipliers add up exactly, so an entry is rounded only as its weight joins them.
  upper_ = sum_of(objective.size(), entries) + upper_weights(objective.size(), objective.edges());
  blocks_.clear();
  analysed_ = -1;
}

// Each block's factor has a dense part of its own, so only small components share one.
void SparseDualMatrix::find_blocks() {
  const auto size = static_cast<int>(diagonal_.size());
  std::vector<Decision> links;
  for_each_upper_entry([&](int u, int v, double) { links.push_back({u, v, false}); });
  const Contraction components(size, links);
  std::vector<int> sizes(components.class_count());
  for (int v = 0; v < size; ++v) ++sizes[components.class_of(v)];
  std::vector<int> block_of;
  int filled = 0;
  for (const int rows : sizes) {
    if (blocks_.empty() || filled + rows > kMaxSharedBlockRows) {
      blocks_.emplace_back();
      filled = 0;
    }
    filled += rows;
    block_of.push_back(static_cast<int>(blocks_.size()) - 1);
  }

  std::vector<int> place(size);
  for (int v = 0; v < size; ++v) {
    std::vector<int>& rows = blocks_[block_of[components.class_of(v)]].rows;
    place[v] = static_cast<int>(rows.size());
    rows.push_back(v);
  }
  for (DiagonalBlock& block : blocks_) {
    Entries entries;
    for (const int column : block.rows) {
      for (Sparse::InnerIterator entry(upper_, column); entry; ++entry)
        entries.emplace_back(place[entry.index()], place[column], entry.value());
    }
    block.upper = sum_of(static_cast<int>(block.rows.size()), entries);
  }
}

bool SparseDualMatrix::is_definite_with(const Kernels& kernels, std::span<const double> diagonal,
                                        bool clears_first_row, const Team& team, WorkMeter& meter) {
  if (!meter.flush()) return false;
  if (blocks_.empty()) find_blocks();
  for (int index = 0; index < std::ssize(blocks_); ++index) {
    const auto& [rows, upper] = blocks_[index];
    if (std::exchange(analysed_, index) != index && !cholesky_.analyse(upper, meter)) {
      analysed_ = -1;
      return false;
    }
    std::vector<double> own_diagonal(rows.size());
    std::ranges::transform(rows, own_diagonal.begin(), [&](int row) { return diagonal[row]; });
    const int cleared = clears_first_row && rows.front() == 0 ? 0 : -1;
    if (!cholesky_.factorise(kernels, own_diagonal, cleared, team, meter)) return false;
  }
  return true;
}

int dense_rows_of_proof(const Graph& graph) {
  SparseCholesky cholesky;
  WorkMeter meter;
  cholesky.analyse(upper_weights(graph.vertex_count(), graph.edges()), meter);
  return cholesky.dense_rows();
}

}  // namespace mcsolve::sdp
