#include "bounds/rlt/saved_iterate.hpp"

#include <algorithm>

namespace mcsolve::rlt {

SavedIterate::SavedIterate(const Program& program, const Iterate& iterate,
                           const FloatMatrix& shares)
    : variable_of_(program.variable_of),
      clique_of_(program.clique_of),
      iterate_{iterate.x,    iterate.z,          shares, iterate.row_products, iterate.cliques,
               iterate.rows, iterate.complements} {
  for (const GeneralRow& row : program.rows) slacks_.push_back(row.slack);
}

std::size_t SavedIterate::bytes() const {
  return sizeof(*this) + iterate_.bytes() +
         sizeof(int) * (variable_of_.size() + clique_of_.size() + slacks_.size());
}

void SavedIterate::restore(const Program& program, Iterate& iterate) const {
  std::vector<Variable> old(program.size());
  for (Variable i = 0; i < program.size(); ++i) old[i] = variable_of_[program.vertices[i]];
  std::vector<Variable> ones;
  for (Vertex v = 0; v < std::ssize(variable_of_); ++v) {
    if (program.sides[v] != 0 && variable_of_[v] != kNoVariable) ones.push_back(variable_of_[v]);
  }
  restore_pairs(program, old, iterate);
  restore_cliques(program, old, ones, iterate);
  restore_rows(program, old, ones, iterate);
}

void SavedIterate::restore_pairs(const Program& program, Variables old, Iterate& iterate) const {
  const bool complements = program.uses_complements() && !iterate_.complements.empty();
  for (Variable i = 0; i < program.size(); ++i) {
    iterate.x[0][i] = iterate_.x[0][old[i]];
    for (Variable j = first_in_tile(i); j < program.size(); ++j) {
      const Variable first = std::min(old[i], old[j]);
      const Variable second = old[i] + old[j] - first;
      iterate.z[i][j] = iterate_.z[first][second];
      if (complements) iterate.complements[i][j] = iterate_.complements[first][second];
    }
  }
}

void SavedIterate::restore_cliques(const Program& program, Variables old, Variables ones,
                                   Iterate& iterate) const {
  for (int c = 0; c < std::ssize(program.cliques); ++c) {
    const Clique clique = program.cliques[c];
    float* const largest_shares = iterate.clique_products[c];
    for (Variable i = clique.begin; i < clique.end; ++i) {
      const float* const shares = iterate_.clique_products[old[i]];
      for (Variable j = 0; j < program.size(); ++j) {
        const float share = shares[old[j]];
        largest_shares[j] = std::max(largest_shares[j], share);
      }
      if (clique.size() == 1) break;
      float multiplier = iterate_.cliques[clique_of_[old[i]]];
      for (const Variable one : ones) multiplier += shares[one];
      iterate.cliques[c] += multiplier / static_cast<float>(clique.size());
    }
  }
}

void SavedIterate::restore_rows(const Program& program, Variables old, Variables ones,
                                Iterate& iterate) const {
  for (int r = 0; r < std::ssize(program.rows); ++r) {
    const auto saved = std::ranges::lower_bound(slacks_, program.rows[r].slack);
    if (saved == slacks_.end() || *saved != program.rows[r].slack) continue;
    const auto old_row = static_cast<int>(saved - slacks_.begin());
    const float* const products = iterate_.row_products[old_row];
    iterate.rows[r] = iterate_.rows[old_row];
    for (const Variable one : ones) iterate.rows[r] += products[one];
    for (Variable j = 0; j < program.size(); ++j) iterate.row_products[r][j] = products[old[j]];
  }
}

}  // namespace mcsolve::rlt
