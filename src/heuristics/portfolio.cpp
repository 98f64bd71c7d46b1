#include "heuristics/portfolio.hpp"

#include <optional>
#include <utility>

#include "heuristics/constrained/row_search.hpp"
#include "heuristics/plain_search.hpp"
#include "heuristics/schedule.hpp"

namespace mcsolve {

// A block with constraints has a row search, and any other a plain search. One with penalties has
// both: the row search keeps their equations, and only the plain one can find that a penalty is too
// weak.
class Portfolio::Searches {
 public:
  Searches(const BlockStructure& block, std::uint64_t seed, const Parameters& parameters)
      : schedule_(parameters) {
    if (!block.rows().empty()) {
      row_search_.emplace(block.graph(), block.rows(), block.assignment(), seed);
      return;
    }
    plain_.emplace(block.graph(), seed);
    if (const SquareSplit* split = block.square_split()) {
      row_search_.emplace(split->rest, block.penalties().equations, block.assignment(),
                          derived_seed(seed, 1));
    }
    is_trivial_ = block.graph().edge_count() == 0;
  }

  Work run(Work budget) {
    if (is_trivial_) return budget;
    Work work = start_.run(budget);
    if (start_.finished()) {
      admit_techniques();
      work += schedule_.run(budget - work);
    }
    return work + collect_row_search();
  }

  Work improve(const Sides& start, WorkMeter& meter) {
    if (plain_) meter.charge(plain_->improve(start));
    if (row_search_) row_search_->improve(start, meter);
    return meter.total() + collect_row_search();
  }

  const Cut* best() const {
    if (plain_) return &plain_->best();
    return row_search_->best() ? &*row_search_->best() : nullptr;
  }

 private:
  Task<> start() {
    if (plain_) co_await plain_->start();
    if (row_search_) co_await row_search_->start();
  }

  void admit_techniques() {
    if (row_search_) schedule_.admit(*row_search_);
    if (plain_) schedule_.admit(*plain_);
    // Large penalties would hinder a long search of the whole graph.
    if (PlainSearch* const search = row_search_ ? row_search_->relaxed_search() : &*plain_) {
      search->allow_long_search(schedule_.spent());
      schedule_.admit(*search);
    }
  }

  // Returns its work. The descent may break an equation whose penalty is too weak.
  Work collect_row_search() {
    if (!row_search_) return 0;
    const Work work = row_search_->finish_call();
    const std::optional<Cut>& cut = row_search_->best();
    if (!plain_ || !cut || std::exchange(adopted_weight_, cut->weight) == cut->weight) return work;
    Runner<> adoption(plain_->adopt(cut->sides));
    adoption.finish();
    return work + adoption.spent();
  }

  std::optional<PlainSearch> plain_;
  std::optional<constrained::RowSearch> row_search_;
  // What the row search gave the last cut that the plain one took from it.
  std::optional<Weight> adopted_weight_;
  bool is_trivial_ = false;
  Schedule schedule_;
  Runner<> start_{start()};
};

Portfolio::Portfolio(const BlockStructure& block, std::uint64_t seed, const Parameters& parameters)
    : searches_(std::make_unique<Searches>(block, seed, parameters)) {}

Portfolio::Portfolio(Portfolio&&) noexcept = default;
Portfolio& Portfolio::operator=(Portfolio&&) noexcept = default;
Portfolio::~Portfolio() = default;

Work Portfolio::run(Work budget) { return searches_->run(budget); }

Work Portfolio::improve(const Sides& start, const WorkMeter::Owner& owner) {
  WorkMeter meter(owner);
  return searches_->improve(start, meter);
}

const Cut* Portfolio::best_cut() const { return searches_->best(); }

std::vector<Parameter> heuristic_parameters() {
  std::vector<Parameter> shares;
  for (const auto& technique : PlainSearch::techniques()) shares.push_back(technique.share);
  for (const auto& technique : constrained::RowSearch::techniques())
    shares.push_back(technique.share);
  return shares;
}

}  // namespace mcsolve
