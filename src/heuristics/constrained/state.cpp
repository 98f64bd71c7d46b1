#include "heuristics/constrained/state.hpp"

namespace mcsolve::constrained {

State::State(const Instance& instance, Sides sides)
    : instance_(instance),
      cut_{std::move(sides), 0},
      fields_(instance.vertex_count()),
      activities_(instance.row_count()),
      excesses_(instance.row_count()),
      violated_position_(instance.row_count(), -1) {
  if (cut_.sides[instance.reference()]) {
    for (std::uint8_t& side : cut_.sides) side ^= 1;
  }
  for (const auto& [u, v, weight] : instance.graph().edges()) {
    fields_[u] += direction(v) * weight;
    fields_[v] += direction(u) * weight;
    cut_.weight += (cut_.sides[u] ^ cut_.sides[v]) * weight;
  }
  if (instance.has_interactions()) {
    row_entries_ = (own_row_entries_ = instance.row_entries_).data();
    column_entries_ = (own_column_entries_ = instance.column_entries_).data();
  }
  // The variables rise from 0 one after another.
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    if (cut_.sides[v] == 0) continue;
    for (const auto& entry : column(v)) activities_[entry.row] += entry.exact_coefficient;
    update_coefficients(v, true);
  }
  for (int r = 0; r < instance.row_count(); ++r) update_excess(r);
  work_ += 300 + instance.vertex_count() + 3 * Work{instance.graph().edge_count()} +
           10 * Work{instance.row_count()} + 2 * instance.nonzero_count();
}

bool State::flip_satisfies_column(Vertex v) const {
  return std::ranges::all_of(column(v), [&](const Instance::ColumnEntry& entry) {
    const Instance::Limits& row = instance_.limits(entry.row);
    const RowValue activity = activities_[entry.row] + direction(v) * entry.exact_coefficient;
    return row.lower <= activity && activity <= row.upper;
  });
}

void State::flip(Vertex v) {
  const bool rises = cut_.sides[v] == 0;
  cut_.weight += gain(v);
  cut_.sides[v] ^= 1;
  const Weight spin_change = rises ? -2 : 2;
  Weight* const fields = fields_.data();
  const std::span<const Arc> arcs = instance_.graph().arcs(v);
  for (const Arc& arc : arcs) fields[arc.to] += spin_change * arc.weight;
  for (const Instance::ColumnEntry& entry : column(v)) {
    activities_[entry.row] += rises ? entry.exact_coefficient : -entry.exact_coefficient;
    update_excess(entry.row);
  }
  work_ += 20 + std::ssize(arcs) + 9 * std::ssize(column(v));
  update_coefficients(v, rises);
}

void State::update_coefficients(Vertex v, bool rises) {
  if (!instance_.has_interactions()) return;
  for (const auto& [change, row_position, column_position] : instance_.interactions(v)) {
    Instance::ColumnEntry& entry = own_column_entries_[column_position];
    entry.exact_coefficient += rises ? change : -change;
    own_row_entries_[row_position].coefficient = entry.coefficient =
        to_double(entry.exact_coefficient);
  }
  work_ += 3 * std::ssize(instance_.interactions(v));
}

// Rounding to a double keeps the sign, so the list of violated rows is exact.
void State::update_excess(int row) {
  const Instance::Limits& limits = instance_.limits(row);
  const Excess excess{to_double(activities_[row] - limits.upper),
                      to_double(limits.lower - activities_[row])};
  excesses_[row] = excess;
  const bool violated = std::max(excess.above, excess.below) > 0;
  if (violated == is_violated(row)) return;
  int& position = violated_position_[row];
  if (violated) {
    position = static_cast<int>(violated_.size());
    violated_.push_back(row);
  } else {
    violated_[position] = violated_.back();
    violated_position_[violated_.back()] = position;
    violated_.pop_back();
    position = -1;
  }
}

void State::record(std::optional<Cut>& best) {
  if (!is_feasible() || (best && best->weight >= cut_.weight)) return;
  best = cut_;
  work_ += 10 + instance_.vertex_count() / 16;
}

}  // namespace mcsolve::constrained
