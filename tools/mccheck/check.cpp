#include "check.hpp"

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "model.hpp"
#include "near_ties.hpp"
#include "reductions.hpp"
#include "reformulation.hpp"
#include "search.hpp"

namespace mccheck {
namespace {

using mcsolve::Decimal;

class Checker {
 public:
  explicit Checker(std::streambuf& certificate) : certificate_(certificate), input_(certificate) {}

  Verdict run(const mcsolve::Problem& problem);
  std::string place() const { return std::string(part_) + " at byte " + std::to_string(start_); }

 private:
  void begin(std::string_view part) { part_ = part; }
  void next_record() {
    begin("the record");
    start_ = input_.position();
    tag_ = input_.byte();
  }
  // Whether the current record is of this kind, which then names it in messages.
  bool at(char tag, std::string_view part) {
    if (tag_ == tag) begin(part);
    return tag_ == tag;
  }

  void read_heading();
  bool apply_reduction(Reductions& reductions);
  bool apply_search_step();
  void read_blocks(Reductions& reductions);
  void check_pass(const Model& model);
  std::optional<Decimal> pass_bound(const Model& model, const Reductions& reductions);
  void conclude(const mcsolve::Problem& problem, const Model& model);

  std::streambuf& certificate_;
  Input input_;
  Verdict verdict_;
  // The tightest bound of any pass, or nothing once one has shown that no solution exists.
  std::optional<Decimal> bound_;
  bool has_passes_ = false;

  Search search_;
  // Set in a pass that only splits the graph.
  std::unique_ptr<ExactBlocks> exact_blocks_;

  char tag_ = 0;
  std::string_view part_ = "the heading";
  std::int64_t start_ = 0;
};

void Checker::read_heading() {
  for (const char expected : std::string_view("mcsolve certificate ")) {
    require(input_.byte() == expected, "this is not a certificate");
  }
  // Each version only adds to the last.
  const char version = input_.byte();
  require(version >= '1' && version <= '3' && input_.byte() == '\n',
          "this mccheck reads only versions 1 to 3 of the format");
}

bool Checker::apply_reduction(Reductions& reductions) {
  if (at('f', "the forced merges")) {
    reductions.merge_as_forced(input_);
  } else if (at('x', "the merge by exchange")) {
    reductions.merge_by_exchange(input_);
  } else if (at('r', "the merge of rows")) {
    reductions.merge_rows(input_);
  } else if (at('p', "the removal of a piece")) {
    reductions.replace_piece(input_);
  } else if (at('i', "the removal of a clique")) {
    reductions.add_slack(input_);
  } else if (at('a', "the persistent merges")) {
    reductions.merge_as_persistent(input_);
  } else if (at('s', "the split")) {
    reductions.split(input_);
  } else if (at('d', "the doubling")) {
    reductions.double_weights();
  } else {
    return false;
  }
  return true;
}

bool Checker::apply_search_step() {
  const auto replay = [&](Method& method) {
    search_.replay(input_, method, [&](const std::vector<bool>& sides) {
      if (!exact_blocks_) throw Invalid("a cut weighs more than is claimed");
      exact_blocks_->set_aside(search_.replayed_block(), sides);
    });
  };
  if (at('T', "the tree")) {
    search_.add_tree(input_);
  } else if (at('B', "the branching")) {
    search_.branch(input_);
  } else if (at('U', "the bound")) {
    search_.bound(input_);
  } else if (at('R', "the reduced-cost fixing")) {
    search_.fix_by_reduced_cost(input_);
  } else if (at('P', "the persistency fixing")) {
    search_.fix_by_persistency(input_);
  } else if (at('Q', "the propagation")) {
    search_.fix_by_propagation(input_);
  } else if (at('O', "the orbital branching")) {
    search_.branch_on_orbit(input_);
  } else if (at('G', "the enumeration")) {
    replay(enumerate);
  } else if (at('D', "the elimination")) {
    replay(eliminate);
  } else if (at('C', "the search among conflicts")) {
    replay(cover_conflicts);
  } else if (at('M', "the number partition")) {
    replay(split_numbers);
  } else if (at('S', "the ellipsoid search")) {
    replay(search_ellipsoid);
  } else {
    return false;
  }
  return true;
}

void Checker::read_blocks(Reductions& reductions) {
  while (at('k', "the block")) {
    Graph block = reductions.take_block(input_);
    if (exact_blocks_) exact_blocks_->add_block(block, reductions.block_originals());
    search_.add_block(std::move(block));
    next_record();
    if (!at('w', "the rows")) continue;
    Rows rows = reductions.read_rows(input_);
    next_record();
    if (at('q', "the quadratic rows")) {
      rows.quadratic = reductions.read_quadratic_rows(input_);
      next_record();
    }
    search_.set_rows(std::move(rows));
  }
}

// Each pass bounds the whole problem by itself.
void Checker::check_pass(const Model& model) {
  search_ = {};
  exact_blocks_ = std::make_unique<ExactBlocks>(model);
  Reductions reductions(model.graph(), model.rows());
  for (next_record(); apply_reduction(reductions); next_record()) {
    ++verdict_.reductions;
    if (tag_ != 's') exact_blocks_.reset();
  }
  read_blocks(reductions);
  while (apply_search_step()) next_record();
  const std::optional<Decimal> bound = pass_bound(model, reductions);
  if (!has_passes_ || !bound || (bound_ && model.is_better(*bound_, *bound))) bound_ = bound;
  has_passes_ = true;
  verdict_.nodes += search_.node_count();
}

// Nothing if there is no solution.
std::optional<Decimal> Checker::pass_bound(const Model& model, const Reductions& reductions) {
  std::optional<CutWeights> ordered;
  if (at('Z', "the order of the cuts")) {
    ordered = read_ordered_cut(input_, model);
    next_record();
  }
  require(at('N', "the end of the pass") || at('E', "the conclusion") || at('F', "the conclusion"),
          "its kind is unknown, or out of place");
  require(reductions.is_empty(), "an edge is in no block");
  if (exact_blocks_ && exact_blocks_->has_set_aside()) {
    // A dropped cut may be truly better than the cut that was set aside in its place.
    require(!search_.uses_dominance(),
            "cuts are set aside in a pass that uses persistency or symmetry");
    search_.conclude(input_);
    std::vector<std::optional<Integer>> bounds(search_.block_count());
    for (int block = 0; block < std::ssize(bounds); ++block)
      bounds[block] = search_.block_bound(block);
    return exact_blocks_->bound(bounds);
  }
  const std::optional<Integer> sum = search_.conclude(input_);
  if (!sum) return std::nullopt;
  const Integer cut_bound = round_down(
      floor_quotient(reductions.constant + *sum, reductions.scale()), granularity(model.graph()));
  const Decimal bound = model.bound(cut_bound);
  const bool is_settled =
      ordered && ordered->integer >= cut_bound && model.is_better(bound, ordered->exact);
  return is_settled ? ordered->exact : bound;
}

void Checker::conclude(const mcsolve::Problem& problem, const Model& model) {
  verdict_.has_solution = tag_ == 'E';
  verdict_.is_infeasible = !verdict_.has_solution && input_.flag();
  if (verdict_.is_infeasible) {
    require(!bound_, "it does not prove that there is no solution");
  } else {
    verdict_.bound = input_.decimal();
    if (bound_ && model.is_better(*bound_, verdict_.bound)) {
      throw Invalid("it claims the bound " + verdict_.bound.to_string() + ", but proves only " +
                    bound_->to_string());
    }
  }
  if (verdict_.has_solution) {
    verdict_.value = input_.decimal();
    require(read_solution_value(problem, input_) == verdict_.value,
            "the solution does not have the value claimed");
    // Only a fault of this program could fail these.
    require(bound_.has_value(), "it proves that there is no solution, and gives one");
    require(!model.is_better(verdict_.value, bound_.value_or(0)),
            "the solution is better than the proven bound");
  }
  require(input_.at_end(), "there are bytes after the end");
}

Verdict Checker::run(const mcsolve::Problem& problem) {
  read_heading();
  for (;;) {
    begin("the model");
    start_ = input_.position();
    // No decimal is empty, so a model cannot begin with 0.
    const bool is_reformulated = certificate_.sgetc() == 0 && input_.byte() == 0;
    const Model model =
        is_reformulated ? Model(reformulate(problem, input_), input_) : Model(problem, input_);
    check_pass(model);
    if (tag_ == 'N') continue;
    conclude(problem, model);
    return verdict_;
  }
}

}  // namespace

Verdict check(const mcsolve::Problem& problem, std::streambuf& certificate) {
  Checker checker(certificate);
  try {
    return checker.run(problem);
  } catch (const Invalid& failure) {
    throw Invalid(checker.place() + ": " + failure.what());
  }
}

}  // namespace mccheck
