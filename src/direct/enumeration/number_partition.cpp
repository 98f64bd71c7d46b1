#include "direct/enumeration/number_partition.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

constexpr Work kWorkPerSum = 10;
constexpr Work kWorkPerVisitedPair = 2;

struct SubsetSum {
  Weight sum;
  // A bit for each vertex.
  std::uint64_t subset;
};

// Of the numbers from `first` up to `end`, ascending.
std::vector<SubsetSum> sorted_subset_sums(std::span<const Weight> numbers, int first, int end) {
  std::vector<SubsetSum> sums{{0, 0}};
  for (int v = first; v < end; ++v) {
    const std::vector<SubsetSum> without = std::exchange(sums, {});
    const auto add = [&](const SubsetSum& each) {
      return SubsetSum{each.sum + numbers[v], each.subset | std::uint64_t{1} << v};
    };
    std::vector<SubsetSum> with(without.size());
    std::ranges::transform(without, with.begin(), add);
    sums.resize(2 * without.size());
    std::ranges::merge(without, with, sums.begin(), {}, &SubsetSum::sum, &SubsetSum::sum);
  }
  return sums;
}

Weight total_of(const NumberPartition& partition) {
  return std::accumulate(partition.numbers.begin(), partition.numbers.end(), Weight{0});
}

}  // namespace

// With the weights divided by their greatest common divisor, a_u² = w_uv·w_ux / w_vx.
std::optional<NumberPartition> as_number_partition(const Graph& graph) {
  if (graph.edge_count() < 3) return std::nullopt;
  const Vertex u = graph.edges().front().u;
  const std::span<const Arc> arcs = graph.arcs(u);
  if (Work{graph.degree(u)} * (graph.degree(u) + 1) != 2 * Work{graph.edge_count()})
    return std::nullopt;
  const auto closing = std::ranges::find(graph.arcs(arcs[0].to), arcs[1].to, &Arc::to);
  if (closing == graph.arcs(arcs[0].to).end()) return std::nullopt;

  NumberPartition partition{0, std::vector<Weight>(graph.vertex_count())};
  for (const Edge& edge : graph.edges()) partition.factor = std::gcd(partition.factor, edge.weight);
  const auto reduced = [&](const Arc& arc) { return arc.weight / partition.factor; };
  const long double square =
      static_cast<long double>(reduced(arcs[0])) * reduced(arcs[1]) / reduced(*closing);
  if (square < 0.5 || square > 0x1p122) return std::nullopt;
  const Weight first = partition.numbers[u] = std::llround(std::sqrt(square));
  for (const Arc& arc : arcs) partition.numbers[arc.to] = reduced(arc) / first;
  for (const auto& [a, b, weight] : graph.edges()) {
    if (__int128_t{partition.numbers[a]} * partition.numbers[b] != weight / partition.factor)
      return std::nullopt;
  }
  return partition;
}

NumberPartition contract(const NumberPartition& partition, const Contraction& contraction) {
  NumberPartition rest{partition.factor, std::vector<Weight>(contraction.class_count())};
  for (Vertex v = 0; v < contraction.vertex_count(); ++v) {
    const Weight number = partition.numbers[v];
    rest.numbers[contraction.class_of(v)] += contraction.flipped(v) ? -number : number;
  }
  return rest;
}

Weight even_split_bound(const NumberPartition& partition) {
  Weight magnitude = 0;
  Weight largest = 0;
  for (const Weight number : partition.numbers) {
    magnitude += std::abs(number);
    largest = std::max(largest, std::abs(number));
  }
  const __int128_t total = total_of(partition);
  const __int128_t difference = std::max<Weight>(2 * largest - magnitude, 0);
  return static_cast<Weight>(partition.factor * ((total * total - difference * difference) / 4));
}

Decision differencing_step(const NumberPartition& partition) {
  const std::vector<Weight>& numbers = partition.numbers;
  std::vector<Vertex> order(numbers.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::partial_sort(order, order.begin() + 2, std::ranges::greater(),
                            [&](Vertex v) { return std::abs(numbers[v]); });
  return {order[0], order[1], (numbers[order[0]] < 0) == (numbers[order[1]] < 0)};
}

// For each sum of the first half, the weight falls in both directions from the even split.
bool visit_even_splits(const NumberPartition& partition, const CutVisitor& visitor) {
  const int size = static_cast<int>(partition.numbers.size());
  const std::vector<SubsetSum> firsts = sorted_subset_sums(partition.numbers, 1, (size + 1) / 2);
  const std::vector<SubsetSum> seconds =
      sorted_subset_sums(partition.numbers, (size + 1) / 2, size);
  if (!visitor.meter.charge(2 * kWorkPerSum * (std::ssize(firsts) + std::ssize(seconds))))
    return false;

  const Weight total = total_of(partition);
  Weight threshold = visitor.threshold();
  WorkMeter& meter = visitor.meter;
  Sides sides(size);
  const auto visit_if_heavy = [&](const SubsetSum& first, const SubsetSum& second) {
    const Weight sum = first.sum + second.sum;
    if (meter.stopped() || sum * (total - sum) * partition.factor < threshold) return false;
    for (int v = 0; v < size; ++v) sides[v] = (first.subset | second.subset) >> v & 1;
    visitor.visit(sides);
    threshold = visitor.threshold();
    meter.charge(kWorkPerVisitedPair * size * size);
    return true;
  };
  std::ptrdiff_t middle = std::ssize(seconds);
  for (const SubsetSum& first : firsts) {
    while (middle > 0 && 2 * (first.sum + seconds[middle - 1].sum) >= total) --middle;
    for (auto k = middle; k < std::ssize(seconds) && visit_if_heavy(first, seconds[k]);) ++k;
    for (auto k = middle; k > 0 && visit_if_heavy(first, seconds[k - 1]);) --k;
    if (!meter.charge(kWorkPerSum)) return false;
  }
  return true;
}

}  // namespace mcsolve
