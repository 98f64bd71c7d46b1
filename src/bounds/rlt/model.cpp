#include "bounds/rlt/model.hpp"

#include <algorithm>
#include <bit>

namespace mcsolve::rlt {
namespace {

// Σ|w| takes this many bits in units. The rest of 64 is for the multipliers.
constexpr int kWeightBits = 40;

int unit_bits_for(const Graph& graph) {
  const int weight_bits = std::bit_width(static_cast<std::uint64_t>(graph.absolute_weight()));
  return std::max(1, weight_bits + kFractionBits - kWeightBits);
}

bool are_opposite(const LinearForm& first, const LinearForm& second) {
  const auto cancel = [](const LinearForm::Term& a, const LinearForm::Term& b) {
    return a.vertex == b.vertex && a.coefficient == -b.coefficient;
  };
  return first.constant == -second.constant &&
         std::ranges::equal(first.terms, second.terms, cancel);
}

}  // namespace

bool is_set_packing(const Slack& slack) {
  const auto is_minus_one = [](const LinearForm::Term& term) { return term.coefficient == -1; };
  return slack.form.constant == 1 && std::ranges::all_of(slack.form.terms, is_minus_one);
}

Model::Model(const Graph& graph, const Rows& rows)
    : graph_(graph),
      reference_(rows.reference),
      slacks_(slacks_of(rows)),
      unit_bits_(unit_bits_for(graph)),
      weights_(at(graph.vertex_count(), 0)),
      products_(weights_.size()),
      words_((graph.vertex_count() + 63) / 64),
      conflict_bits_(words_ * graph.vertex_count()) {
  for (const auto& [u, v, weight] : graph.edges()) {
    weights_[at(u, v)] = weights_[at(v, u)] = weight;
    products_[at(u, v)] = products_[at(v, u)] = rounded_up(-2 * weight);
  }
  for (SlackIndex slack = 0; slack < std::ssize(slacks_); ++slack) {
    if (is_set_packing(slacks_[slack])) add_conflicts(slack);
  }
  for (SlackIndex slack = 0; slack < std::ssize(slacks_); ++slack) {
    const bool is_equation = slack + 1 < std::ssize(slacks_) &&
                             are_opposite(slacks_[slack].form, slacks_[slack + 1].form);
    if (is_equation || !is_set_packing(slacks_[slack]))
      general_rows_.push_back({slack, is_equation});
    if (is_equation) ++slack;
  }
}

void Model::add_conflicts(SlackIndex slack) {
  conflict_rows_.resize(products_.size());
  for (const auto& [u, a] : slacks_[slack].form.terms) {
    for (const auto& [v, b] : slacks_[slack].form.terms) {
      if (u == v) continue;
      products_[at(u, v)] = kConflict;
      conflict_rows_[at(u, v)] = slack;
      conflict_bits_[u * words_ + v / 64] |= std::uint64_t{1} << (v % 64);
    }
  }
}

}  // namespace mcsolve::rlt
