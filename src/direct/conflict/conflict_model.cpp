#include "direct/conflict/conflict_model.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {
namespace {

// slack − Σ amount·chosen ≥ 0, over the classes.
struct Knapsack {
  RowValue slack;
  RowValue greatest_slack;
  // The largest amount first.
  std::vector<RowTerm> uses;

  // Whether it allows just the sets with at most one of its variables.
  bool is_clique() const {
    const std::size_t size = uses.size();
    return size >= 2 && uses.back().coefficient > 0 && uses.front().coefficient <= slack &&
           uses[size - 1].coefficient + uses[size - 2].coefficient > slack;
  }
};

std::vector<Knapsack> knapsacks_of(const Rows& rows, const Sides& base_cut) {
  std::vector<Knapsack> knapsacks;
  const auto add = [&](const Row& row, int sign, RowValue limit) {
    Knapsack& knapsack = knapsacks.emplace_back(Knapsack{sign * limit, 0, {}});
    for (const auto& [c, a] : row.terms) {
      const bool starts_at_one = base_cut[c] != base_cut[rows.reference];
      if (starts_at_one) knapsack.slack -= sign * a;
      knapsack.uses.push_back({c, starts_at_one ? -sign * a : sign * a});
      knapsack.greatest_slack -= std::min<RowValue>(knapsack.uses.back().coefficient, 0);
    }
    knapsack.greatest_slack += knapsack.slack;
    std::ranges::sort(knapsack.uses, std::ranges::greater(), &RowTerm::coefficient);
  };
  for (const Row& row : rows.list) {
    if (row.binds_above()) add(row, 1, row.upper);
    if (row.binds_below()) add(row, -1, row.lower);
  }
  return knapsacks;
}

// The degeneracy order: the variable with the most conflicts among those left goes last.
std::vector<Vertex> ordered_by_conflicts(std::vector<Vertex> variables, Vertex size,
                                         const std::vector<std::uint8_t>& conflicts) {
  std::vector<int> degrees(size);
  for (const Vertex u : variables) {
    for (const Vertex v : variables) degrees[u] += conflicts[u * size + v];
  }
  // Among equals it is the one that had the most to begin with.
  for (int& degree : degrees) degree *= size + 1;
  for (auto end = variables.end(); end != variables.begin(); --end) {
    std::iter_swap(
        std::ranges::max_element(variables.begin(), end, {}, [&](Vertex v) { return degrees[v]; }),
        end - 1);
    const std::uint8_t* const of_last = &conflicts[static_cast<std::size_t>(end[-1]) * size];
    for (Vertex v = 0; v < size; ++v) degrees[v] -= size * of_last[v];
  }
  return variables;
}

// The model's arrays by class, before the variables are picked and ordered.
class ModelBuilder {
 public:
  ModelBuilder(const Graph& graph, const Rows& rows, Vertex reference, const Sides& base_cut)
      : graph_(graph),
        reference_(reference),
        base_cut_(base_cut),
        size_(graph.vertex_count()),
        knapsacks_(knapsacks_of(rows, base_cut)),
        gains_(size_),
        dominated_gains_(size_),
        conflicts_(static_cast<std::size_t>(size_) * size_) {}

  ConflictModel build(Dominance dominance) {
    find_gains(dominance);
    find_conflicts();
    std::vector<Vertex> variables;
    std::vector<Vertex> dominated;
    for (Vertex c = 0; c < size_; ++c) {
      if (c != reference_) (gains_[c] > dominated_gains_[c] ? variables : dominated).push_back(c);
    }
    variables = ordered_by_conflicts(std::move(variables), size_, conflicts_);
    ConflictModel model = model_over(variables);
    model.replay = {{reference_}, base_cut_, dominance == Dominance::kWeak};
    for (const auto* part : {&variables, &dominated})
      model.replay.order.insert(model.replay.order.end(), part->begin(), part->end());
    return model;
  }

 private:
  // What the edge adds when one of its ends moves.
  Weight switched(const Edge& edge) const {
    return base_cut_[edge.u] == base_cut_[edge.v] ? edge.weight : -edge.weight;
  }

  void find_gains(Dominance dominance) {
    std::ranges::fill(dominated_gains_, dominance == Dominance::kWeak ? 0 : -1);
    for (const Edge& edge : graph_.edges()) {
      const Weight weight = switched(edge);
      const bool attracts = weight < 0 && edge.u != reference_ && edge.v != reference_;
      for (const Vertex end : {edge.u, edge.v}) {
        gains_[end] += weight;
        if (attracts) dominated_gains_[end] += 2 * weight;
      }
    }
    if (dominance == Dominance::kNone)
      std::ranges::fill(dominated_gains_, ConflictModel::kNeverDominated);
    for (const Knapsack& knapsack : knapsacks_) {
      for (const auto& [c, amount] : knapsack.uses) {
        if (amount < 0) dominated_gains_[c] = ConflictModel::kNeverDominated;
      }
    }
  }

  void add_conflict(Vertex u, Vertex v) {
    conflicts_[u * size_ + v] = conflicts_[v * size_ + u] = 1;
  }

  void find_conflicts() {
    for (const Edge& edge : graph_.edges()) {
      const Weight weight = switched(edge);
      const auto is_dominated = [&](Vertex v) {
        return gains_[v] - 2 * weight <= dominated_gains_[v];
      };
      if (weight > 0 && (is_dominated(edge.u) || is_dominated(edge.v)))
        add_conflict(edge.u, edge.v);
    }
    for (const auto& [slack, greatest_slack, uses] : knapsacks_) {
      for (std::size_t i = 1; i < uses.size() && uses[i].coefficient > 0; ++i) {
        for (std::size_t j = 0; j < i && uses[i].coefficient + uses[j].coefficient > greatest_slack;
             ++j)
          add_conflict(uses[i].vertex, uses[j].vertex);
      }
    }
  }

  ConflictModel model_over(const std::vector<Vertex>& variables) const {
    ConflictModel model;
    model.base_weight = graph_.cut_weight(base_cut_);
    model.conflicts.reserve(variables.size() * variables.size());
    std::vector<int> variable_of(size_, -1);
    for (const Vertex c : variables) {
      variable_of[c] = model.size();
      model.gains.push_back(gains_[c]);
      model.dominated_gains.push_back(dominated_gains_[c]);
      for (const Vertex d : variables) model.conflicts.push_back(conflicts_[c * size_ + d]);
    }
    model.couplings.resize(model.conflicts.size());
    for (const Edge& edge : graph_.edges()) {
      const int u = variable_of[edge.u];
      const int v = variable_of[edge.v];
      if (u < 0 || v < 0 || model.conflicts[model.pair(u, v)] != 0) continue;
      model.couplings[model.pair(u, v)] = model.couplings[model.pair(v, u)] = -2 * switched(edge);
    }
    model.uses.resize(variables.size());
    for (const Knapsack& knapsack : knapsacks_) {
      if (knapsack.is_clique()) continue;
      for (const auto& [c, amount] : knapsack.uses) {
        if (variable_of[c] >= 0)
          model.uses[variable_of[c]].push_back({static_cast<int>(model.sides.size()), amount});
      }
      model.sides.push_back({knapsack.slack, knapsack.greatest_slack});
    }
    return model;
  }

  const Graph& graph_;
  const Vertex reference_;
  const Sides& base_cut_;
  const Vertex size_;
  const std::vector<Knapsack> knapsacks_;
  std::vector<Weight> gains_;
  std::vector<Weight> dominated_gains_;
  std::vector<std::uint8_t> conflicts_;
};

}  // namespace

ConflictModel conflict_model(const Graph& graph, const Rows& rows, Vertex reference,
                             const Sides& base_cut, Dominance dominance) {
  return ModelBuilder(graph, rows, reference, base_cut).build(dominance);
}

}  // namespace mcsolve
