#include "heuristics/constrained/exchanges.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve::constrained {
namespace {

constexpr int kMaxSideEntriesPerVertex = 8;
// A price changes by these factors at a time, and stays between these typical gains.
constexpr double kPriceRise = 1.1;
constexpr double kPriceFall = 0.97;
constexpr double kMinExchangePrice = 1e-2;
constexpr double kMaxExchangePrice = 1e20;

bool is_side_constraint(const Assignment& assignment, int row) {
  return row >= std::ssize(assignment.is_side_constraint) || assignment.is_side_constraint[row];
}

Rows items_and_places(const Rows& rows, const Assignment& assignment) {
  Rows core{rows.reference, {}};
  for (std::size_t r = 0; r < rows.list.size(); ++r) {
    if (!assignment.is_side_constraint[r]) core.list.push_back(rows.list[r]);
  }
  return core;
}

}  // namespace

bool ExchangeTables::suit(const Instance& instance, const Assignment& assignment) {
  std::int64_t literals = 0, side_entries = 0;
  for (const std::vector<Vertex>& item : assignment.items) literals += std::ssize(item);
  for (int r = 0; r < instance.row_count(); ++r) {
    if (is_side_constraint(assignment, r)) side_entries += std::ssize(instance.row(r));
  }
  const Vertex count = instance.vertex_count();
  return count <= kMaxVertices && 2 * literals >= count &&
         side_entries <= std::int64_t{kMaxSideEntriesPerVertex} * count;
}

ExchangeTables::ExchangeTables(const Instance& instance, const Assignment& assignment)
    : instance_(instance),
      assignment_(assignment),
      core_(instance.graph(), items_and_places(instance.rows(), assignment_)),
      side_entries_(instance.vertex_count()) {
  for (int r = 0; r < instance.row_count(); ++r) {
    if (is_side_constraint(assignment, r)) side_rows_.push_back(r);
  }
  const auto& literals = assignment_.literals;
  const std::size_t count = literals.size(), places = assignment_.is_required.size();
  vertex_at_.assign(assignment_.items.size() * places, Assignment::kNone);
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    const auto [item, place, value] = literals[v];
    if (place != Assignment::kNone) vertex_at_[item * places + place] = v;
    if (instance.is_movable(v)) movable_vertices_.push_back(v);
    for (int k = 0; k < std::ssize(instance.column(v)); ++k) {
      if (is_side_constraint(assignment, instance.column(v)[k].row)) side_entries_[v].push_back(k);
    }
  }
  couplings_.resize(count * count);
  for (const auto& [u, v, weight] : instance.graph().edges()) {
    couplings_[u * count + v] = couplings_[v * count + u] =
        static_cast<double>(literals[u].value == literals[v].value ? weight : -weight);
  }
}

Exchanges::Exchanges(const ExchangeTables& tables, State& state)
    : tables_(tables),
      state_(state),
      chosen_(tables.item_count()),
      occupants_(tables.assignment_.is_required.size(), kNone),
      prices_(state.instance().row_count(), 1),
      changes_(state.instance().row_count()) {
  for (const std::vector<Vertex>& item : tables.assignment_.items) {
    for (const Vertex v : item) {
      if (state.sides()[v] == tables.assignment_.literals[v].value) choose(v);
    }
  }
  update_violation_cost();
}

void Exchanges::choose(Vertex v) {
  chosen_[item_of(v)] = v;
  if (place_of(v) != kNone) occupants_[place_of(v)] = item_of(v);
}

std::array<Vertex, 2> Exchanges::make(const Move& move) {
  std::array<Vertex, 2> leaving = move.entering;
  for (Vertex& v : leaving) {
    if (v == kNone) continue;
    state_.flip(v);
    if (item_of(v) == kNone) continue;
    v = chosen_[item_of(v)];
    state_.flip(v);
    if (place_of(v) != kNone) occupants_[place_of(v)] = kNone;
  }
  for (const Vertex v : move.entering) {
    if (v != kNone && item_of(v) != kNone) choose(v);
  }
  update_violation_cost();
  return leaving;
}

double Exchanges::cost_per_unit(int row) const {
  return prices_[row] * state_.instance().typical_gain() * state_.instance().row_scale(row);
}

void Exchanges::update_violation_cost() {
  violation_cost_ = 0;
  for (const int row : state_.violated_rows()) {
    violation_cost_ += cost_per_unit(row) * state_.excess(row).violation();
  }
}

void Exchanges::adapt_prices() {
  for (const int row : tables_.side_rows_) {
    const double factor = state_.is_violated(row) ? kPriceRise : kPriceFall;
    prices_[row] = std::clamp(prices_[row] * factor, kMinExchangePrice, kMaxExchangePrice);
  }
  state_.add_work(6 * std::ssize(tables_.side_rows_));
  update_violation_cost();
}

double Exchanges::violation_cost_change(const Move& move) {
  if (!tables_.has_side_constraints()) return 0;
  const auto add_flip = [&](Vertex v) {
    for (const int position : tables_.side_entries_[v]) {
      const Instance::ColumnEntry& entry = state_.column(v)[position];
      changes_[entry.row] += state_.direction(v) * entry.coefficient;
      changed_rows_.push_back(entry.row);
    }
  };
  for (const Vertex v : move.entering) {
    if (v == kNone) continue;
    add_flip(v);
    if (item_of(v) != kNone) add_flip(chosen_[item_of(v)]);
  }
  double cost = 0;
  for (const int row : changed_rows_) {
    cost +=
        cost_per_unit(row) * state_.excess(row).violation_change(std::exchange(changes_[row], 0));
  }
  state_.add_work(10 + 6 * std::ssize(changed_rows_));
  changed_rows_.clear();
  return cost;
}

}  // namespace mcsolve::constrained
