#include "structure/conflicts.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <optional>
#include <utility>

namespace mcsolve {
namespace {

constexpr Work kConflictWorkPerEntry = 4;
// Counting the conflicts of a sample of the variables reads about this many entries of cliques.
constexpr double kMaxCountedEntries = 4e6;
constexpr Weight kNeverDominated = std::numeric_limits<Weight>::max();

// A penalty P·x_u·x_v is an edge of weight P/2 between u and v, and takes P/2 from their edges to
// the reference. So those tell the side that stands for 0, unless a variable has few penalties.
Sides find_base_cut(const Graph& graph, const Rows& rows, Vertex reference) {
  Sides sides(graph.vertex_count());
  for (const Arc& arc : graph.arcs(reference)) sides[arc.to] = arc.weight > 0;

  // How many more rows raising a variable may break than lowering it.
  std::vector<int> locks(graph.vertex_count());
  std::vector<bool> is_in_row(graph.vertex_count());
  for (const Row& row : rows.list) {
    const int upward = static_cast<int>(row.binds_above()) - static_cast<int>(row.binds_below());
    for (const auto& [v, a] : row.terms) {
      sides[v] = (locks[v] += a > 0 ? upward : -upward) < 0;
      is_in_row[v] = true;
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v == reference || is_in_row[v]) continue;
    Weight repulsion = 0;
    for (const auto& [u, edge, weight] : graph.arcs(v)) {
      if (u != reference) repulsion += sides[u] == sides[v] ? weight : -weight;
    }
    if (repulsion < 0) sides[v] ^= 1;
  }
  return sides;
}

class ConflictFinder {
 public:
  ConflictFinder(const Graph& graph, const Rows& rows, Vertex reference, WorkMeter& meter)
      : graph_(graph),
        reference_(reference),
        meter_(meter),
        best_gains_(graph.vertex_count()),
        cliques_at_(graph.vertex_count()) {
    found_.base_cut = find_base_cut(graph, rows, reference);
    for (const auto& [u, v, weight] : graph.edges()) {
      const Weight gain = switched(u, v, weight);
      for (const Vertex end : {u, v})
        best_gains_[end] += u == reference || v == reference ? gain : std::abs(gain);
    }
    meter.charge(4 * kConflictWorkPerEntry * graph.edge_count());
    for (const Row& row : rows.list) {
      if (row.binds_above()) add_side(row, 1, row.upper);
      if (row.binds_below()) add_side(row, -1, row.lower);
    }
    for (const QuadraticRow& row : rows.quadratic) {
      found_.has_side_constraints = true;
      for (const auto& term : row.terms)
        best_gains_[term.u] = best_gains_[term.v] = kNeverDominated;
    }
  }

  Conflicts finish() && {
    found_.density = density(0);
    found_.strict_density = density(-1);
    found_.stated_density = found_.cliques.empty() ? 0 : density(std::nullopt);
    return std::move(found_);
  }

 private:
  // What the edge adds when one of its ends moves.
  Weight switched(Vertex u, Vertex v, Weight weight) const {
    return found_.base_cut[u] == found_.base_cut[v] ? weight : -weight;
  }

  // sign·Σ a·x ≤ sign·limit.
  void add_side(const Row& row, int sign, RowValue limit) {
    RowValue slack = sign * limit;
    std::vector<RowValue> uses;
    for (const auto& [v, a] : row.terms) {
      if (found_.base_cut[v]) slack -= sign * a;
      uses.push_back(found_.base_cut[v] ? -sign * a : sign * a);
      if (uses.back() < 0) best_gains_[v] = kNeverDominated;
    }
    meter_.charge(8 * kConflictWorkPerEntry * std::ssize(uses));
    std::ranges::sort(uses);
    if (uses.size() < 2 || uses[0] <= 0 || uses.back() > slack || uses[0] + uses[1] <= slack) {
      found_.has_side_constraints = true;
      return;
    }
    std::vector<Vertex>& clique = found_.cliques.emplace_back();
    for (const RowTerm& term : row.terms) {
      clique.push_back(term.vertex);
      cliques_at_[term.vertex].push_back(static_cast<int>(found_.cliques.size()) - 1);
    }
    clique_entries_ += static_cast<double>(clique.size() * clique.size());
  }

  // A variable is dominated once it can gain no more than `useless_gain`.
  double density(std::optional<Weight> useless_gain) {
    const auto is_dominated = [&](Vertex v, Weight loss) {
      return useless_gain && best_gains_[v] != kNeverDominated &&
             best_gains_[v] - loss <= *useless_gain;
    };
    const auto is_variable = [&](Vertex v) { return v != reference_ && !is_dominated(v, 0); };
    const auto stride = 1 + static_cast<Vertex>(clique_entries_ / kMaxCountedEntries);
    std::vector<Vertex> last_partner(graph_.vertex_count(), -1);
    Vertex variables = 0;
    double sampled = 0;
    double conflicts = 0;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (!is_variable(v) || variables++ % stride != 0) continue;
      ++sampled;
      const auto count = [&](Vertex u) {
        if (u != v && is_variable(u) && std::exchange(last_partner[u], v) != v) ++conflicts;
      };
      for (const auto& [u, edge, weight] : graph_.arcs(v)) {
        const Weight loss = 2 * switched(u, v, weight);
        if (loss > 0 && (is_dominated(u, loss) || is_dominated(v, loss))) count(u);
      }
      for (const int k : cliques_at_[v]) {
        std::ranges::for_each(found_.cliques[k], count);
        meter_.charge(kConflictWorkPerEntry * std::ssize(found_.cliques[k]));
      }
      if (!meter_.charge(kConflictWorkPerEntry * graph_.degree(v))) return 0;
    }
    return variables < 2 ? 0 : conflicts / (sampled * (variables - 1));
  }

  const Graph& graph_;
  const Vertex reference_;
  WorkMeter& meter_;
  Conflicts found_;
  // The most that choosing a variable can add, whichever others are chosen.
  std::vector<Weight> best_gains_;
  std::vector<std::vector<int>> cliques_at_;
  double clique_entries_ = 0;
};

}  // namespace

Conflicts find_conflicts(const Graph& graph, const Rows& rows, Vertex reference, WorkMeter& meter) {
  return ConflictFinder(graph, rows, reference, meter).finish();
}

}  // namespace mcsolve
