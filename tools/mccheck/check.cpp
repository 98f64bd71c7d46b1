#include "check.hpp"

#include <optional>
#include <string>
#include <string_view>

#include "model.hpp"
#include "reductions.hpp"
#include "search.hpp"

namespace mccheck {
namespace {

using mcsolve::Decimal;

class Checker {
 public:
  explicit Checker(std::streambuf& certificate) : input_(certificate) {}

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
  bool apply_search_step(const Model& model);
  void set_aside(const Model& model, const std::vector<bool>& sides);
  void check_pass(const Model& model);
  void conclude(const Model& model);

  Input input_;
  Verdict verdict_;
  // The tightest bound of any pass, or nothing once one has shown that no solution exists.
  std::optional<Decimal> bound_;
  bool has_passes_ = false;

  Search search_;
  // Whether the pass's one block is the model's graph, and the best value of the cuts set aside.
  bool searches_whole_graph_ = false;
  std::optional<Decimal> best_set_aside_;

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
          "this mccheck reads only versions 1 and 2 and 3 of the format");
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

bool Checker::apply_search_step(const Model& model) {
  const auto replay = [&](Method& method) {
    search_.replay(input_, method,
                   [&](const std::vector<bool>& sides) { set_aside(model, sides); });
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
  } else {
    return false;
  }
  return true;
}

// Rounded weights cannot rank this cut, so it is evaluated on the problem itself.
void Checker::set_aside(const Model& model, const std::vector<bool>& sides) {
  require(searches_whole_graph_ && std::ssize(sides) == model.graph().vertex_count,
          "a cut weighs more than is claimed");
  const Decimal value = model.value_of_cut(sides);
  if (!best_set_aside_ || model.is_better(value, *best_set_aside_)) best_set_aside_ = value;
}

// Each pass bounds the whole problem by itself.
void Checker::check_pass(const Model& model) {
  search_ = {};
  best_set_aside_.reset();
  Reductions reductions(model.graph(), model.rows());
  std::int64_t reduction_count = 0;
  for (next_record(); apply_reduction(reductions); next_record()) ++reduction_count;
  while (at('k', "the block")) {
    search_.add_block(reductions.take_block(input_));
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
  searches_whole_graph_ =
      reduction_count == 0 && search_.block_count() == 1 && reductions.block_is_original();
  while (apply_search_step(model)) next_record();

  require(at('N', "the end of the pass") || at('E', "the conclusion") || at('F', "the conclusion"),
          "its kind is unknown, or out of place");
  require(reductions.is_empty(), "an edge is in no block");
  // A dropped cut may be truly better than the cut that was set aside in its place.
  require(!best_set_aside_ || !search_.uses_dominance(),
          "cuts are set aside in a pass that uses persistency or symmetry");
  std::optional<Decimal> bound = best_set_aside_;
  if (const std::optional<Integer> sum = search_.conclude(input_)) {
    const Integer cut_bound = floor_quotient(reductions.constant + *sum, reductions.scale());
    const Decimal of_others = model.bound(round_down(cut_bound, granularity(model.graph())));
    if (!bound || model.is_better(of_others, *bound)) bound = of_others;
  }
  if (!has_passes_ || !bound || (bound_ && model.is_better(*bound_, *bound))) bound_ = bound;
  has_passes_ = true;
  verdict_.reductions += reduction_count;
  verdict_.nodes += search_.node_count();
}

void Checker::conclude(const Model& model) {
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
    require(model.read_solution_value(input_) == verdict_.value,
            "the solution does not have the value claimed");
  }
  require(input_.at_end(), "there are bytes after the end");
}

Verdict Checker::run(const mcsolve::Problem& problem) {
  read_heading();
  for (;;) {
    begin("the model");
    start_ = input_.position();
    const Model model(problem, input_);
    check_pass(model);
    if (tag_ == 'N') continue;
    conclude(model);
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
