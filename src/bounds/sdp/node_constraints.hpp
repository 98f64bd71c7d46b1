// A block's rows and penalties at one node, as the SDP takes them, and the way back from the SDP's
// products to the terms of a proof.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/sdp/penalty_squares.hpp"
#include "graph/rows.hpp"
#include "sdp/dual_bound.hpp"

namespace mcsolve {

class NodeConstraints {
 public:
  // A product in terms that hold at every node, with its multiplier in weight units.
  struct NamedProduct {
    Factor first;
    Factor second;
    double multiplier;
  };

  // The rows must outlive this. Without any, the reference is that of the penalties.
  NodeConstraints(const Rows& rows, Vertex reference, Vertex vertex_count);

  // The contraction and the squares must outlive their use here.
  void load(const Contraction& contraction, std::span<const PenaltySquare> squares,
            WorkMeter& meter);
  // Null if no row or penalty is left open.
  const sdp::LinearSystem* system() const { return is_empty_ ? nullptr : &system_; }

  // For products of inequalities. A product that means nothing at this node has no form.
  NamedProduct named(const sdp::FormProduct& product) const;
  std::optional<sdp::FormProduct> at_node(const NamedProduct& product) const;

  // The solver's products as ones that lower the weight of no feasible cut.
  sdp::ProductTerms valid_terms(std::vector<sdp::FormProduct> products) const;
  // Adds what the dual bound made of those, and the penalties that the objective was relieved of.
  void add_to_proof(const sdp::DualBound& dual, Proof& proof) const;

 private:
  // What a form other than the first ones stands for: a side of a row, or a penalty's square.
  struct Origin {
    Factor factor;
    // Of an equation's lower side: the upper.
    int other_side = -1;
    const PenaltySquare* square = nullptr;
  };

  bool contract_form(std::span<const sdp::SpinTerm> form);
  int add_form(const Origin& origin);
  void add_row(int index);
  void add_quadratic_side(int index);
  const Origin& origin_of(int form) const { return origins_[form - first_own_form_]; }
  bool is_square(int form) const {
    return form >= first_own_form_ && origin_of(form).square != nullptr;
  }
  Factor factor_of(int form) const;
  int form_of(const Factor& factor) const;

  const Rows& rows_;
  const Vertex reference_;
  // If there are too many, an equation counts as two inequalities.
  const bool projects_equations_;
  // Two for each row, over the block's vertices.
  std::vector<std::vector<sdp::SpinTerm>> sides_;
  // The same for each quadratic row.
  std::vector<sdp::QuadraticForm> quadratic_sides_;

  std::span<const PenaltySquare> squares_;
  const Contraction* contraction_ = nullptr;
  sdp::LinearSystem system_;
  bool is_empty_ = true;
  int first_own_form_ = 0;
  std::vector<Origin> origins_;
  // For each of `sides_` and then of `quadratic_sides_`, or -1.
  std::vector<int> form_of_side_;
  // The form last contracted, and zeros for each class.
  std::vector<sdp::SpinTerm> contracted_;
  std::vector<std::int64_t> sums_;
};

}  // namespace mcsolve
