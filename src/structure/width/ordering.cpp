#include "structure/width/ordering.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "base/random.hpp"

namespace mcsolve {
namespace {

// A vertex of a higher degree, such as a QUBO's reference, is a hub. Hubs go last, and the
// heuristics do not see them: they would make all distances short and all updates slow.
constexpr int kMaxOrdinaryDegree = 2 * kMaxEliminationWidth;
// A quick search tries a greedy order only on a small graph, or if the sweep has come this close.
constexpr Vertex kMaxQuickGreedyVertices = 150;
constexpr double kMaxPromisingEntriesPerEdge = 20'000;
constexpr int kMaxQuickAttempts = 3;
// A thorough search gives up after a sweep and one greedy order of each kind.
constexpr int kMaxFailedAttempts = 3;
constexpr int kMaxAttempts = 24;
// Further attempts stop once the ordering has cost this much for each entry of the best tree.
constexpr double kOrderingWorkPerEntry = 0.5;
constexpr Work kWorkPerVertex = 150;
constexpr Work kWorkPerNeighbour = 2;

using Order = std::vector<Vertex>;
using Neighbours = std::vector<std::vector<Vertex>>;

bool is_hub(const Graph& graph, Vertex v) {
  const bool sees_most = graph.degree(v) > 8 && 2 * graph.degree(v) > graph.vertex_count();
  return graph.degree(v) > kMaxOrdinaryDegree ||
         (sees_most && Work{graph.degree(v)} * graph.vertex_count() > Work{6} * graph.edge_count());
}

Order with_hubs_last(const Graph& graph, Order order) {
  const std::ptrdiff_t ordinary = std::ssize(order);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (is_hub(graph, v)) order.push_back(v);
  }
  std::ranges::stable_sort(order.begin() + ordinary, order.end(), {},
                           [&](Vertex v) { return graph.degree(v); });
  return order;
}

// Cuthill and McKee's order, reversed: each component from the vertex that is farthest from a
// random one. Reversing it keeps dead ends out of the scopes.
Order sweep_order(const Graph& graph, Random& random) {
  Order order;
  std::vector<std::uint8_t> times_reached(graph.vertex_count());
  const auto search_from = [&](Vertex start) {
    const std::uint8_t mark = ++times_reached[start];
    order.push_back(start);
    for (std::size_t next = order.size() - 1; next < order.size(); ++next) {
      for (const Arc& arc : graph.arcs(order[next])) {
        if (times_reached[arc.to] == mark || is_hub(graph, arc.to)) continue;
        times_reached[arc.to] = mark;
        order.push_back(arc.to);
      }
    }
  };
  const Vertex offset = random.below(graph.vertex_count());
  for (Vertex k = 0; k < graph.vertex_count(); ++k) {
    const Vertex start = (offset + k) % graph.vertex_count();
    if (times_reached[start] != 0 || is_hub(graph, start)) continue;
    const std::size_t done = order.size();
    search_from(start);
    const Vertex farthest = order.back();
    order.resize(done);
    search_from(farthest);
  }
  std::ranges::reverse(order);
  return with_hubs_last(graph, std::move(order));
}

enum class Score : std::uint8_t { kDegree, kFill };

// Always eliminates the vertex with the least score, and joins its neighbours to one another. Only
// the scores of those neighbours are brought up to date.
class GreedyOrdering {
 public:
  GreedyOrdering(const Graph& graph, Score score, Random& random)
      : graph_(graph),
        score_(score),
        random_(random),
        neighbours_(graph.vertex_count()),
        scores_(graph.vertex_count()),
        marks_(graph.vertex_count()) {
    for (const auto& [u, v, weight] : graph.edges()) {
      if (is_hub(graph, u) || is_hub(graph, v)) continue;
      neighbours_[u].push_back(v);
      neighbours_[v].push_back(u);
    }
  }

  std::optional<Order> run(WorkMeter& meter) {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!is_hub(graph_, v)) rate(v);
      if (!meter.charge(std::exchange(work_, 0))) return std::nullopt;
    }
    Order order;
    while (!queue_.empty()) {
      const auto [score, tie_break, v] = queue_.top();
      queue_.pop();
      if (score != scores_[v]) continue;
      if (std::ssize(neighbours_[v]) > kMaxEliminationWidth ||
          !meter.charge(std::exchange(work_, 0)))
        return std::nullopt;
      order.push_back(v);
      eliminate(v);
    }
    return with_hubs_last(graph_, std::move(order));
  }

 private:
  static constexpr int kEliminated = -1;
  using Entry = std::tuple<int, std::uint32_t, Vertex>;

  void mark_neighbours(Vertex v) {
    ++mark_;
    for (const Vertex u : neighbours_[v]) marks_[u] = mark_;
    work_ += kWorkPerNeighbour * std::ssize(neighbours_[v]);
  }

  // Twice the number of edges that eliminating the vertex would add.
  int fill(Vertex v) {
    const int degree = static_cast<int>(neighbours_[v].size());
    if (degree > kMaxEliminationWidth) return kMaxEliminationWidth * degree;
    mark_neighbours(v);
    int missing = degree * (degree - 1);
    for (const Vertex u : neighbours_[v]) {
      for (const Vertex w : neighbours_[u]) missing -= marks_[w] == mark_ ? 1 : 0;
      work_ += std::ssize(neighbours_[u]);
    }
    return missing;
  }

  void rate(Vertex v) {
    scores_[v] = score_ == Score::kFill ? fill(v) : static_cast<int>(neighbours_[v].size());
    queue_.emplace(scores_[v], static_cast<std::uint32_t>(random_.next()), v);
    work_ += kWorkPerVertex;
  }

  void eliminate(Vertex v) {
    scores_[v] = kEliminated;
    const std::vector<Vertex> clique = std::move(neighbours_[v]);
    for (const Vertex u : clique) {
      std::erase(neighbours_[u], v);
      mark_neighbours(u);
      std::ranges::copy_if(clique, std::back_inserter(neighbours_[u]),
                           [&](Vertex w) { return w != u && marks_[w] != mark_; });
    }
    for (const Vertex u : clique) rate(u);
  }

  const Graph& graph_;
  const Score score_;
  Random& random_;
  Neighbours neighbours_;
  std::vector<int> scores_;
  // Holds outdated entries too.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<std::int64_t> marks_;
  std::int64_t mark_ = 0;
  Work work_ = 0;
};

}  // namespace

std::optional<EliminationTree> find_elimination_tree(const Graph& graph, OrderingEffort effort,
                                                     WorkMeter& meter) {
  // Each edge lies in the scope of its earlier end.
  if (graph.edge_count() > Work{kMaxEliminationWidth} * graph.vertex_count()) return std::nullopt;
  const Work start = meter.total();
  std::optional<EliminationTree> best;
  const auto attempt = [&](std::optional<Order> order) {
    if (!order) return;
    std::optional<EliminationTree> tree = elimination_tree(graph, *std::move(order));
    meter.charge(2 * kWorkPerVertex * graph.vertex_count());
    if (tree && (!best || tree->entries < best->entries)) best = std::move(tree);
  };

  const auto is_worthwhile = [&](int k) {
    if (best && static_cast<double>(meter.total() - start) > kOrderingWorkPerEntry * best->entries)
      return false;
    if (effort == OrderingEffort::kThorough) return k < (best ? kMaxAttempts : kMaxFailedAttempts);
    if (k == 0 || (k == 1 && graph.vertex_count() <= kMaxQuickGreedyVertices)) return true;
    return k < kMaxQuickAttempts && best &&
           best->entries <= kMaxPromisingEntriesPerEdge * graph.edge_count();
  };
  Random random(1);
  for (int k = 0; !meter.stopped() && is_worthwhile(k); ++k) {
    if (k % 4 == 0) {
      attempt(sweep_order(graph, random));
    } else {
      const Score score = k == 1 ? Score::kDegree : Score::kFill;
      attempt(GreedyOrdering(graph, score, random).run(meter));
    }
  }
  return best;
}

}  // namespace mcsolve
