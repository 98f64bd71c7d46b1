#include "bounds/rlt/proof_writer.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

namespace mcsolve::rlt {
namespace {

class ProofWriter {
 public:
  ProofWriter(const Model& model, const Program& program);

  void add_general_rows(const ExactMultipliers& multipliers);
  void add_cliques(const ExactMultipliers& multipliers);
  void add_complements(const ExactMultipliers& multipliers);
  void cancel_conflicts();
  void cancel_negative_products();
  Proof take() { return std::move(proof_); }

 private:
  // Each adds `amount` times a function that is not negative to the objective.
  void add_product(Factor first, Factor second, FixedPoint amount);
  void add_slack_times(const Slack& slack, Variable j, FixedPoint amount);
  void add_clique(Clique clique, Variable factor, FixedPoint amount);

  Factor variable(Variable i) const { return {Factor::Kind::kVariable, program_.vertices[i]}; }
  Factor complement(Variable i) const { return {Factor::Kind::kComplement, program_.vertices[i]}; }
  FixedPoint& remainder(Variable i, Variable j) {
    return remainders_[std::min(i, j) * n_ + std::max(i, j)];
  }

  const Model& model_;
  const Program& program_;
  int n_;
  // The coefficient of each x_i·x_j so far.
  std::vector<FixedPoint> remainders_;
  Proof proof_;
};

ProofWriter::ProofWriter(const Model& model, const Program& program)
    : model_(model), program_(program), n_(program.size()), remainders_(program.products.size()) {
  for (Variable i = 0; i < n_; ++i) {
    const Weight* const weights = model.weights_at(program.vertices[i]);
    for (Variable j = i + 1; j < n_; ++j) {
      remainder(i, j) = -2 * to_fixed_point(weights[program.vertices[j]]);
    }
  }
}

void ProofWriter::add_product(Factor first, Factor second, FixedPoint amount) {
  if (amount > 0) proof_.products.push_back({first, second, amount / 2});
}

void ProofWriter::add_slack_times(const Slack& slack, Variable j, FixedPoint amount) {
  if (amount <= 0) return;
  add_product(slack.factor, variable(j), amount);
  for (const auto& [v, a] : slack.form.terms) {
    const Variable i = program_.variable_of[v];
    if (i != kNoVariable) remainder(i, j) += amount * a;
  }
}

// The function is 1 − s, times x_factor unless that is kNoVariable. The weights of the members sum
// to 3 for the first and to 1 for the second, which decides that of the reference.
void ProofWriter::add_clique(Clique clique, Variable factor, FixedPoint amount) {
  if (amount <= 0) return;
  Hypermetric inequality{{}, amount / 2};
  for (Variable i = clique.begin; i < clique.end; ++i) {
    inequality.members.push_back({program_.vertices[i], 1});
    for (Variable k = i + 1; k < clique.end; ++k) remainder(i, k) += amount;
    if (factor != kNoVariable) remainder(i, factor) -= amount;
  }
  if (factor != kNoVariable) inequality.members.push_back({program_.vertices[factor], -1});
  const std::int64_t rest = (factor != kNoVariable ? 2 : 3) - clique.size();
  if (rest != 0) inequality.members.push_back({model_.reference(), rest});
  proof_.hypermetrics.push_back(std::move(inequality));
}

void ProofWriter::add_general_rows(const ExactMultipliers& multipliers) {
  for (int r = 0; r < std::ssize(program_.rows); ++r) {
    const auto slack_for = [&](Units multiplier) -> const Slack& {
      return model_.slacks()[program_.rows[r].slack + (multiplier < 0 ? 1 : 0)];
    };
    const Units nu = multipliers.rows[r];
    add_product(slack_for(nu).factor, Factor{}, model_.exact(std::abs(nu)));
    for (Variable j = 0; j < n_; ++j) {
      const Units mu = multipliers.row_products[r * n_ + j];
      add_slack_times(slack_for(mu), j, model_.exact(std::abs(mu)));
    }
  }
}

void ProofWriter::add_cliques(const ExactMultipliers& multipliers) {
  for (int c = 0; c < std::ssize(program_.cliques); ++c) {
    add_clique(program_.cliques[c], kNoVariable, model_.exact(multipliers.cliques[c]));
    for (Variable j = 0; j < n_; ++j) {
      add_clique(program_.cliques[c], j, model_.exact(multipliers.clique_products[c * n_ + j]));
    }
  }
}

void ProofWriter::add_complements(const ExactMultipliers& multipliers) {
  if (!program_.uses_complements()) return;
  for (Variable i = 0; i < n_; ++i) {
    for (Variable j = i + 1; j < n_; ++j) {
      const FixedPoint amount = model_.exact(multipliers.complements[i * n_ + j]);
      add_product(complement(i), complement(j), amount);
      remainder(i, j) += amount;
    }
  }
}

void ProofWriter::cancel_conflicts() {
  for (Variable i = 0; i < n_; ++i) {
    for (Variable j = i + 1; j < n_; ++j) {
      if (program_.products_with(i)[j] != Model::kConflict) continue;
      add_slack_times(model_.conflict_row(program_.vertices[i], program_.vertices[j]), i,
                      remainder(i, j));
    }
  }
}

void ProofWriter::cancel_negative_products() {
  for (Variable i = 0; i < n_; ++i) {
    for (Variable j = i + 1; j < n_; ++j) add_product(variable(i), variable(j), -remainder(i, j));
  }
}

}  // namespace

Proof write_proof(const Model& model, const Program& program, const ExactMultipliers& multipliers) {
  ProofWriter writer(model, program);
  writer.add_general_rows(multipliers);
  writer.add_cliques(multipliers);
  writer.add_complements(multipliers);
  writer.cancel_conflicts();
  writer.cancel_negative_products();
  return writer.take();
}

}  // namespace mcsolve::rlt
