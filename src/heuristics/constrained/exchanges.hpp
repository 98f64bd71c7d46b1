// The moves on an assignment. One gives an item another of its literals; if that one's place is
// taken, the two items exchange places. So the items and places always hold. Side constraints have
// prices, which rise while they are violated and fall while they hold.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "heuristics/constrained/state.hpp"
#include "structure/assignment.hpp"

namespace mcsolve::constrained {

// What all walks on one instance share.
class ExchangeTables {
 public:
  // The weights are stored as a matrix, which then takes 32 MB.
  static constexpr Vertex kMaxVertices = 2048;

  // Whether the graph is small enough, and the rows are mostly items and places.
  static bool suit(const Instance& instance, const Assignment& assignment);

  // Both must outlive this.
  ExchangeTables(const Instance& instance, const Assignment& assignment);

  const Instance& instance() const { return instance_; }
  // The same with only the items and places as rows.
  const Instance& core() const { return core_; }
  int item_count() const { return static_cast<int>(assignment_.items.size()); }
  bool has_side_constraints() const { return !side_rows_.empty(); }
  // What the constructor took.
  Work setup_work() const { return std::ssize(couplings_) + 2 * core_.setup_work(); }

 private:
  friend class Exchanges;

  const Instance& instance_;
  const Assignment& assignment_;
  const Instance core_;
  std::vector<int> side_rows_;
  // By vertex: the positions in its column of those rows.
  std::vector<std::vector<int>> side_entries_;
  std::vector<Vertex> movable_vertices_;
  // By item and place; or kNone.
  std::vector<Vertex> vertex_at_;
  // By two vertices: their weight, negated if just one of the two literals is a complement.
  std::vector<double> couplings_;
};

// The moves from one state, whose items and places must hold.
class Exchanges {
 public:
  static constexpr int kNone = Assignment::kNone;

  struct Move {
    // One or two literals that become true, or one vertex in no item. A missing second is kNone.
    std::array<Vertex, 2> entering;
    double gain;
  };

  Exchanges(const ExchangeTables& tables, State& state);

  std::span<const Vertex> movable_vertices() const { return tables_.movable_vertices_; }
  // The move that v enters by, if there is one. An exchange is given for the lesser item only.
  std::optional<Move> move_of(Vertex v) const;
  // Returns the literals that became false, or the vertex in no item.
  std::array<Vertex, 2> make(const Move& move);

  // What the violations of side constraints cost now, and what a move would add to that. In a
  // quadratic row it leaves out how the move's own flips interact.
  double violation_cost() const { return violation_cost_; }
  double violation_cost_change(const Move& move);
  void adapt_prices();

 private:
  int item_of(Vertex v) const { return tables_.assignment_.literals[v].item; }
  int place_of(Vertex v) const { return tables_.assignment_.literals[v].place; }
  double gain(Vertex v) const { return static_cast<double>(state_.gain(v)); }
  double coupling(Vertex u, Vertex v) const {
    return tables_.couplings_[u * tables_.assignment_.literals.size() + v];
  }
  double cost_per_unit(int row) const;
  void choose(Vertex v);
  void update_violation_cost();

  const ExchangeTables& tables_;
  State& state_;
  // The true literal of each item, and the item in each place.
  std::vector<Vertex> chosen_;
  std::vector<int> occupants_;
  // By row: its price, in typical gains, and the change of its activity by the move being rated.
  std::vector<double> prices_, changes_;
  std::vector<int> changed_rows_;
  double violation_cost_ = 0;
};

// Flipping a set gains the sum of its gains, less 2·w·s·s for each pair in it.
inline std::optional<Exchanges::Move> Exchanges::move_of(Vertex v) const {
  const int item = item_of(v);
  if (item == kNone) return Move{{v, kNone}, gain(v)};
  const Vertex out = chosen_[item];
  if (v == out) return std::nullopt;
  const int home = place_of(out);
  const int other = place_of(v) == kNone ? kNone : occupants_[place_of(v)];
  const bool may_vacate = home == kNone || !tables_.assignment_.is_required[home];
  if (other == item || (other == kNone && may_vacate)) {
    return Move{{v, kNone}, gain(out) + gain(v) + 2 * coupling(out, v)};
  }
  if (other < item || home == kNone) return std::nullopt;
  const Vertex other_in = tables_.vertex_at_[other * occupants_.size() + home];
  if (other_in == kNone) return std::nullopt;
  const Vertex other_out = chosen_[other];
  const double pairs = coupling(out, v) + coupling(out, other_in) + coupling(other_out, v) +
                       coupling(other_out, other_in) - coupling(out, other_out) -
                       coupling(v, other_in);
  return Move{{v, other_in}, gain(out) + gain(v) + gain(other_out) + gain(other_in) + 2 * pairs};
}

}  // namespace mcsolve::constrained
