#include "bounds/sdp/node_constraints.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace mcsolve {
namespace {

using sdp::LinearSystem;

constexpr int kMaxProductBits = 60;
constexpr Work kWorkPerTerm = 10;

std::vector<sdp::SpinTerm> in_spins(const LinearForm& form, Vertex reference) {
  std::vector<sdp::SpinTerm> terms{{reference, 2 * form.constant}};
  for (const auto& [v, a] : form.terms) {
    terms.front().coefficient += a;
    terms.push_back({v, -a});
  }
  return terms;
}

FixedPoint in_steps(double multiplier, int fraction_bits) {
  return static_cast<FixedPoint>(std::ldexp(multiplier, fraction_bits));
}

}  // namespace

NodeConstraints::NodeConstraints(const Rows& rows, Vertex reference, Vertex vertex_count)
    : rows_(rows),
      reference_(reference),
      projects_equations_(sdp::affords_equations(
          std::ranges::count_if(rows.list, &Row::is_equation), vertex_count)) {
  for (const Row& row : rows.list) {
    for (const RowSide side : {RowSide::kLower, RowSide::kUpper})
      sides_.push_back(in_spins(slack_form(row, side), reference));
  }
  for (const QuadraticRow& row : rows.quadratic) {
    for (const RowSide side : {RowSide::kLower, RowSide::kUpper}) {
      const PairForm slack = slack_form(row, side);
      sdp::QuadraticForm& form =
          quadratic_sides_.emplace_back(sdp::QuadraticForm{slack.constant, {}});
      // A side that always holds stays without terms.
      if (!(side == RowSide::kLower ? row.binds_below() : row.binds_above())) continue;
      for (const auto& [u, v, coefficient] : slack.terms) form.terms.push_back({u, v, coefficient});
    }
  }
}

// Leaves the form in `contracted_`, and returns whether some cut of the node makes it negative.
bool NodeConstraints::contract_form(std::span<const sdp::SpinTerm> form) {
  const bool reference_flipped = contraction_->flipped(reference_);
  for (const auto& [v, a] : form)
    sums_[contraction_->class_of(v)] += contraction_->flipped(v) == reference_flipped ? a : -a;
  contracted_.clear();
  std::int64_t least = 0;
  for (const sdp::SpinTerm& term : form) {
    const Vertex c = contraction_->class_of(term.vertex);
    const std::int64_t sum = std::exchange(sums_[c], 0);
    if (sum != 0) contracted_.push_back({c, sum});
    least += c == system_.reference() ? sum : -std::abs(sum);
  }
  return least < 0;
}

int NodeConstraints::add_form(const Origin& origin) {
  origins_.push_back(origin);
  return system_.add_form(contracted_);
}

void NodeConstraints::add_row(int index) {
  const Row& row = rows_.list[index];
  const bool binds_below = contract_form(sides_[2 * index]);
  const bool binds_above = contract_form(sides_[2 * index + 1]);
  if (!binds_below && !binds_above) return;
  const int upper = form_of_side_[2 * index + 1] = add_form({{Factor::Kind::kUpperSlack, index}});
  contract_form(sides_[2 * index]);
  const int lower = form_of_side_[2 * index] =
      add_form({{Factor::Kind::kLowerSlack, index}, upper});
  if (row.is_equation() && projects_equations_) return system_.equations.push_back({lower});

  system_.ranges.emplace_back(lower, upper);
  // Where a row takes only two values, the product of its sides and the cliques say it all.
  if (row.upper - row.lower == 1) return;
  if (binds_below) system_.inequalities.push_back(lower);
  if (binds_above) system_.inequalities.push_back(upper);
}

void NodeConstraints::add_quadratic_side(int index) {
  sdp::QuadraticForm form = quadratic_sides_[index];
  if (form.terms.empty()) return;
  for (auto& [u, v, weight] : form.terms) {
    if (contraction_->flipped(u) != contraction_->flipped(v)) {
      form.constant += weight;
      weight = -weight;
    }
    u = contraction_->class_of(u);
    v = contraction_->class_of(v);
  }
  form.terms = simplified(contraction_->class_count(), std::move(form.terms));
  Weight least = form.constant;
  for (const Edge& term : form.terms) least += std::min<Weight>(term.weight, 0);
  if (least >= 0 || form.terms.empty()) return;
  origins_.push_back(
      {{index % 2 == 0 ? Factor::Kind::kQuadraticLower : Factor::Kind::kQuadraticUpper,
        index / 2}});
  form_of_side_[sides_.size() + index] = system_.add_quadratic(std::move(form));
}

void NodeConstraints::load(const Contraction& contraction, std::span<const PenaltySquare> squares,
                           WorkMeter& meter) {
  squares_ = squares;
  is_empty_ = true;
  if (rows_.empty() && squares.empty()) return;
  contraction_ = &contraction;
  system_.reset(contraction.class_count(), contraction.class_of(reference_));
  first_own_form_ = system_.form_count();
  origins_.clear();
  form_of_side_.assign(sides_.size() + quadratic_sides_.size(), -1);
  sums_.assign(contraction.class_count(), 0);
  Work terms = contraction.class_count();
  for (int index = 0; index < std::ssize(rows_.list); ++index) {
    add_row(index);
    terms += 3 * std::ssize(sides_[2 * index]);
  }
  for (const PenaltySquare& square : squares_) {
    contract_form(square.form);
    if (contracted_.empty()) continue;
    system_.equations.push_back(
        {add_form({.factor = {}, .square = &square}), static_cast<double>(square.weight)});
  }
  for (int index = 0; index < std::ssize(quadratic_sides_); ++index) {
    add_quadratic_side(index);
    terms += 2 * std::ssize(quadratic_sides_[index].terms);
  }
  is_empty_ = origins_.empty();
  meter.charge(kWorkPerTerm * terms);
}

// A class's x is that of its representative, unless the reference is flipped.
Factor NodeConstraints::factor_of(int form) const {
  if (form == LinearSystem::kOne) return {};
  if (form >= first_own_form_) return origin_of(form).factor;
  const Vertex vertex_class = (form - 1) / 2;
  const bool is_variable =
      (form == LinearSystem::variable(vertex_class)) != contraction_->flipped(reference_);
  return {is_variable ? Factor::Kind::kVariable : Factor::Kind::kComplement,
          contraction_->representative(vertex_class)};
}

int NodeConstraints::form_of(const Factor& factor) const {
  using enum Factor::Kind;
  if (factor.kind == kOne) return LinearSystem::kOne;
  if (factor.kind == kLowerSlack || factor.kind == kUpperSlack)
    return form_of_side_[2 * factor.index + (factor.kind == kUpperSlack ? 1 : 0)];
  if (factor.kind == kQuadraticLower || factor.kind == kQuadraticUpper)
    return form_of_side_[sides_.size() + 2 * factor.index +
                         (factor.kind == kQuadraticUpper ? 1 : 0)];
  const Vertex c = contraction_->class_of(factor.index);
  const bool is_variable = (factor.kind == kVariable) == (contraction_->flipped(factor.index) ==
                                                          contraction_->flipped(reference_));
  if (c == system_.reference()) return is_variable ? -1 : LinearSystem::kOne;
  return is_variable ? LinearSystem::variable(c) : LinearSystem::complement(c);
}

NodeConstraints::NamedProduct NodeConstraints::named(const sdp::FormProduct& product) const {
  return {factor_of(product.first), factor_of(product.second), product.multiplier};
}

std::optional<sdp::FormProduct> NodeConstraints::at_node(const NamedProduct& product) const {
  const int first = form_of(product.first);
  const int second = form_of(product.second);
  if (first < 0 || second < 0) return std::nullopt;
  return sdp::FormProduct{first, second, product.multiplier};
}

// An equation's negative multiplier goes to its other side. A penalty P pays 2|m| for a product
// with 1 and −2m for its own square, and what would overdraw it is dropped.
sdp::ProductTerms NodeConstraints::valid_terms(std::vector<sdp::FormProduct> products) const {
  std::map<int, double> penalty_spent;
  for (auto& [first, second, multiplier] : products) {
    if (is_square(first)) {
      double& spent = penalty_spent[first];
      // A little less than all, for the rounding errors of these sums.
      const double left = (1 - 1e-9) * static_cast<double>(origin_of(first).square->weight) - spent;
      multiplier = std::clamp(multiplier, -std::max(left, 0.0) / 2,
                              second == first ? 0 : std::max(left, 0.0) / 2);
      spent += 2 * std::abs(multiplier);
    } else if (multiplier < 0) {
      first = origin_of(first).other_side;
      multiplier = -multiplier;
    }
  }
  // The multipliers of hypermetric inequalities have no further bits.
  return {&system_, std::move(products), squares_.empty() ? kMaxProductBits : 0};
}

// With F = s_r·(d·s)/2, the inequality of d says F² ≥ 0, and that of d ± e_r says F·(F ± 1) ≥ 0.
void NodeConstraints::add_to_proof(const sdp::DualBound& dual, Proof& proof) const {
  proof.product_bits = dual.product_bits();
  std::vector<FixedPoint> unspent;
  unspent.reserve(squares_.size());
  for (const PenaltySquare& square : squares_) unspent.push_back(to_fixed_point(square.weight));
  const auto add_hypermetric = [&](const PenaltySquare& square, int shift, FixedPoint multiplier) {
    Hypermetric& inequality = proof.hypermetrics.emplace_back();
    inequality.multiplier = multiplier;
    for (const auto& [v, a] : square.form)
      inequality.members.push_back({v, v == reference_ ? a + shift : a});
  };

  for (const auto& [first, second, multiplier] : dual.products()) {
    const FixedPoint steps = in_steps(std::abs(multiplier), kFractionBits + proof.product_bits);
    if (steps == 0) continue;
    if (!is_square(first)) {
      proof.products.push_back({factor_of(first), factor_of(second), steps});
      continue;
    }
    const PenaltySquare& square = *origin_of(first).square;
    unspent[&square - squares_.data()] -= 2 * steps;
    if (second != first) add_hypermetric(square, multiplier > 0 ? 1 : -1, 2 * steps);
  }
  for (std::size_t k = 0; k < squares_.size(); ++k) add_hypermetric(squares_[k], 0, unspent[k]);
}

}  // namespace mcsolve
