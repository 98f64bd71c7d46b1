// The edges of a square give its coefficients, and the fields give its limits: the field of v is
// Σ P·a_v·(lower + upper − Σ a) over v's rows, plus what the objective puts there.
#include <cmath>
#include <cstdlib>
#include <functional>
#include <utility>

#include "structure/penalties/least_squares.hpp"
#include "structure/penalties/shapes.hpp"

namespace mcsolve::penalties {
namespace {

using Penalties = std::vector<RecoveredPenalty>;

// A fitted right-hand side is taken at its word if it is this near to an integer, or to a half.
constexpr double kMaxSharpError = 0.2;
// Equations contradict one another if one must move by more than this to have a real solution.
constexpr double kMaxInconsistency = 1e-3;
// Limits on the root mean square of a short row's misfits, by its weight and by its own field.
constexpr double kMaxMisfitPerWeight = 1.2;
constexpr double kMaxMisfitPerField = 0.7;

struct Fit {
  // For each row, the reference's coefficient.
  std::vector<double> coefficients;
  // For each vertex, the field, and what is left of it once the coefficients are rounded.
  std::vector<double> fields;
  std::vector<double> misfits;
  double squared_misfit = 0;
};

// A term q·xy of a QUBO puts −q/2 on both fields, or +q/2 if the variables are complemented, and a
// term of an Ising model puts nothing there. `orientation` is 1, −1 or 0 to take that off again.
Fit fit_as(const Residual& residual, const Penalties& rows, int orientation) {
  const Vertex size = residual.graph().vertex_count();
  Fit fit{{}, std::vector<double>(size), {}};
  for (const RecoveredPenalty& row : rows) {
    for (const Member& member : row.members) {
      Real field = residual.field(member.vertex);
      residual.for_each_neighbour(member.vertex, [&](Vertex, Real w) { field += orientation * w; });
      fit.fields[member.vertex] = static_cast<double>(field);
    }
  }
  fit.coefficients = nearest_consistent(rows, size, fit_fields(rows, fit.fields));
  fit.misfits = fit.fields;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const double field = static_cast<double>(rows[k].weight) * std::round(fit.coefficients[k]);
    for (const auto& [v, a] : rows[k].members) fit.misfits[v] -= field * static_cast<double>(a);
  }
  for (const double misfit : fit.misfits) fit.squared_misfit += misfit * misfit;
  return fit;
}

std::pair<std::int64_t, std::int64_t> activity_range(const RecoveredPenalty& row) {
  std::pair<std::int64_t, std::int64_t> range;
  for (const auto& [v, a] : row.members) (a < 0 ? range.first : range.second) += a;
  return range;
}

// How far the objective may have shifted the right-hand side: by the noise in the fields, and by
// the part of it that the row's weight has absorbed.
double uncertainty(Residual& residual, const RecoveredPenalty& row, const Fit& fit) {
  const std::vector<std::int64_t>& coefficient = residual.scatter(row.members);
  Real norm = 0;
  Real field_noise = 0;
  Real edge_noise = 0;
  for (const auto& [u, a] : row.members) {
    norm += static_cast<Real>(a) * a;
    field_noise += fit.misfits[u] * fit.misfits[u];
    residual.for_each_neighbour(
        u, [&](Vertex v, Real weight) { edge_noise += coefficient[v] != 0 ? weight * weight : 0; });
  }
  const auto [least, most] = activity_range(row);
  return static_cast<double>(
      (std::sqrt(field_noise / norm) + std::sqrt(edge_noise) / norm * (most - least)) /
      (2 * row.weight));
}

void make_range(RecoveredPenalty& row, double target) {
  row.lower = static_cast<std::int64_t>(std::floor(target));
  row.upper = row.lower + 1;
}

// Rounding may leave equations that contradict one another, as when each of five jobs and each of
// six machines is to have exactly one. The longest of them stay equations.
void relax_contradictions(Penalties& rows, const std::vector<double>& targets, Vertex size) {
  Penalties equations;
  std::vector<std::size_t> places;
  std::vector<double> rounded;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (!rows[k].is_equation()) continue;
    equations.push_back(rows[k]);
    places.push_back(k);
    rounded.push_back(static_cast<double>(reference_coefficient(rows[k])));
  }
  if (equations.size() < 2) return;
  const std::vector<double> consistent = nearest_consistent(equations, size, rounded);
  std::vector<std::size_t> contradicted;
  std::size_t longest = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (std::abs(consistent[i] - rounded[i]) <=
        kMaxInconsistency * (1 + std::abs(rounded[i]) / 1e6))
      continue;
    contradicted.push_back(places[i]);
    longest = std::max(longest, equations[i].members.size());
  }
  const auto is_longest = [&](std::size_t k) { return rows[k].members.size() == longest; };
  if (!std::ranges::all_of(contradicted, is_longest)) std::erase_if(contradicted, is_longest);
  for (const std::size_t k : contradicted) make_range(rows[k], targets[k]);
}

// Drops the short rows whose limits do not explain their members' fields, such as the cliques of an
// independent set that would have to be one-hot all at once.
void drop_unsupported(const Graph& graph, std::vector<double> misfits, Penalties& rows) {
  for (const RecoveredPenalty& row : rows) {
    const auto field = static_cast<double>(row.weight * reference_coefficient(row));
    for (const auto& [v, a] : row.members) misfits[v] -= field * static_cast<double>(a);
  }
  const auto has_support = [&](const RecoveredPenalty& row) {
    if (row.shape == PenaltyShape::kIntegerRow || is_long(row.members.size(), graph)) return true;
    double squares = 0;
    for (const auto& [v, a] : row.members) squares += misfits[v] * misfits[v];
    const double misfit = std::sqrt(squares / static_cast<double>(row.members.size()));
    const auto field = static_cast<double>(std::abs(reference_coefficient(row)));
    return misfit < row.weight * std::min(kMaxMisfitPerWeight, kMaxMisfitPerField * field);
  };
  std::erase_if(rows, std::not_fn(has_support));
}

bool is_one_hot(const RecoveredPenalty& row) {
  const auto [least, most] = activity_range(row);
  return row.shape != PenaltyShape::kIntegerRow &&
         (row.upper == least + 1 || row.lower == most - 1);
}

}  // namespace

void fit_limits(Residual& residual, Penalties& rows) {
  if (rows.empty()) return;
  const Vertex size = residual.graph().vertex_count();
  Fit fit = fit_as(residual, rows, 1);
  for (const int orientation : {-1, 0}) {
    Fit other = fit_as(residual, rows, orientation);
    if (other.squared_misfit < fit.squared_misfit) fit = std::move(other);
  }

  Penalties kept;
  std::vector<double> targets;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    RecoveredPenalty& row = rows[k];
    const auto [least, most] = activity_range(row);
    const double target = (fit.coefficients[k] + static_cast<double>(least + most)) / 2;
    // Beyond these, the square only pushes every variable one way.
    const bool is_inside = target > static_cast<double>(least) + kMaxSharpError &&
                           target < static_cast<double>(most) - kMaxSharpError;
    if (!is_inside) continue;
    row.lower = row.upper = std::llround(target);
    const double error_as_range = std::abs(target - std::floor(target) - 0.5);
    if (row.lower == least || row.lower == most ||
        error_as_range + uncertainty(residual, row, fit) <= kMaxSharpError)
      make_range(row, target);
    kept.push_back(std::move(row));
    targets.push_back(target);
  }
  rows = std::move(kept);
  relax_contradictions(rows, targets, size);
  drop_unsupported(residual.graph(), fit.fields, rows);
  for (RecoveredPenalty& row : rows) {
    if (is_one_hot(row)) row.shape = PenaltyShape::kOneHot;
  }
}

}  // namespace mcsolve::penalties
