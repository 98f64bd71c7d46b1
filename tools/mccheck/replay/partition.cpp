// If each pair has the weight factor·a_c·a_d, then the cut whose one side sums to S weighs
// factor·S·(T − S) = factor·(T² − D²)/4, where T = Σa and D = T − 2S. So the heavy cuts are those
// with S near T/2, and they are found by meeting in the middle.
#include <algorithm>
#include <cstdint>
#include <utility>

#include "replay.hpp"

namespace mccheck {
namespace {

// This only bounds the memory.
constexpr Vertex kMaxPartitionedClasses = 44;

using SubsetSums = std::vector<std::pair<Integer, std::uint64_t>>;

SubsetSums subset_sums(const std::vector<Integer>& numbers, Vertex first, Vertex end) {
  SubsetSums sums{{0, 0}};
  for (Vertex c = first; c < end; ++c) {
    for (std::size_t k = 0, size = sums.size(); k < size; ++k)
      sums.emplace_back(sums[k].first + numbers[c], sums[k].second | std::uint64_t{1} << c);
  }
  std::ranges::sort(sums, {}, [](const auto& sum) { return sum.first.raw(); });
  return sums;
}

std::vector<Integer> read_numbers(Input& input, const Graph& graph, Integer factor) {
  constexpr const char* kOtherWeights = "the weights are not the products of these numbers";
  std::vector<Integer> numbers(graph.vertex_count);
  for (Integer& number : numbers) number = input.integer();
  const std::int64_t nonzero = std::ssize(numbers) - std::ranges::count(numbers, Integer(0));
  std::int64_t pairs = 0;
  for (const auto& [c, d, weight] : graph.edges) {
    require(weight == factor * numbers[c] * numbers[d], kOtherWeights);
    pairs += weight != 0 ? 1 : 0;
  }
  require(factor > 0 && pairs == nonzero * (nonzero - 1) / 2, kOtherWeights);
  return numbers;
}

}  // namespace

void split_numbers(Input& input, const Replay& node) {
  const Vertex size = node.graph.vertex_count;
  const Integer factor = input.integer();
  const std::vector<Integer> numbers = read_numbers(input, node.graph, factor);
  Integer total;
  Integer magnitude;
  Integer largest;
  for (const Integer number : numbers) {
    total += number;
    magnitude += abs(number);
    largest = std::max(largest, abs(number));
  }
  const auto is_heavy = [&](Integer difference) {
    return factor * floor_quotient(total * total - difference * difference, 4) > node.limit;
  };
  // |D| is at least the largest number less all others.
  if (!is_heavy(positive_part(2 * largest - magnitude))) return;

  require(size <= kMaxPartitionedClasses, "the node is too large to enumerate");
  const SubsetSums seconds = subset_sums(numbers, (size + 1) / 2, size);
  for (const auto& first : subset_sums(numbers, 1, (size + 1) / 2)) {
    const auto difference = [&](const auto& second) {
      return total - 2 * (first.first + second.first);
    };
    auto second = std::ranges::partition_point(seconds, [&](const auto& each) {
      return difference(each) > 0 && !is_heavy(difference(each));
    });
    for (; second != seconds.end() && is_heavy(difference(*second)); ++second) {
      std::vector<bool> cut(size);
      for (Vertex c = 0; c < size; ++c) cut[c] = ((first.second | second->second) >> c & 1) != 0;
      node.report(cut);
    }
  }
}

}  // namespace mccheck
