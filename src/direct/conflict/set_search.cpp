#include "direct/conflict/set_search.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "direct/conflict/clique_cover.hpp"

namespace mcsolve {
namespace {

constexpr Work kWorkPerSearchStep = 40;
constexpr Work kWorkPerVisitedClass = 50;
constexpr Work kWorkPerPoll = 100'000;

template <int kWords>
class SetSearch {
 public:
  using Set = VariableSet<kWords>;

  explicit SetSearch(const ConflictModel& model)
      : model_(model),
        cover_(model),
        has_couplings_(std::ranges::any_of(model.couplings, [](Weight q) { return q != 0; })),
        has_equal_gains_(!has_couplings_ && model.size() > 0 && model.gains.front() > 0 &&
                         std::ranges::adjacent_find(model.gains, std::not_equal_to()) ==
                             model.gains.end()),
        gains_at_depth_(model.size() + 1),
        sides_(model.sides),
        cut_(model.replay.base_cut) {
    for (int v = 0; v < model.size(); ++v) everyone_.insert(v);
  }

  Weight bound() {
    cover_.cover(everyone_, model_.gains.data(), 0, list_);
    return list_.empty() ? 0 : list_.back().bound;
  }

  bool run(const CutVisitor& visitor) {
    visitor_ = &visitor;
    threshold_ = visitor.threshold();
    const bool finished = extend(0, model_.base_weight, everyone_, model_.gains.data());
    if (finished) visitor.meter.charge(work_);
    return finished;
  }

 private:
  // The variables chosen so far give a cut of this weight. False if it was stopped.
  bool extend(int depth, Weight weight, Set candidates, const Weight* gains) {
    if (weight >= threshold_) visit();
    const std::size_t first = list_.size();
    if (has_equal_gains_) {
      cover_.cover_equals(candidates, gains[0], threshold_ - weight, list_);
    } else {
      cover_.cover(candidates, gains, threshold_ - weight, list_);
    }
    if (!poll(kWorkPerSearchStep + cover_.take_work())) return false;

    while (list_.size() > first && list_.back().bound >= threshold_ - weight) {
      const int v = list_.back().variable;
      list_.pop_back();
      candidates.erase(v);
      if (choose(v, +1)) {
        Set rest = candidates - cover_.conflicts(v);
        const Weight* const next = has_couplings_ ? gains_after(v, gains, depth, rest) : gains;
        if (!extend(depth + 1, weight + gains[v], rest, next)) return false;
      }
      choose(v, -1);
    }
    list_.resize(first);
    return true;
  }

  // Chooses a variable, or takes that back. False if a row can no longer hold.
  bool choose(int v, int direction) {
    cut_[model_.class_of(v)] ^= 1;
    bool is_possible = true;
    for (const auto& [index, amount] : model_.uses[v]) {
      ConflictModel::Side& side = sides_[index];
      side.slack -= direction * amount;
      if (amount > 0) side.greatest_slack -= direction * amount;
      is_possible = is_possible && side.greatest_slack >= 0;
      work_ += 3;
    }
    return is_possible;
  }

  // Also drops the candidates that are now dominated.
  const Weight* gains_after(int chosen, const Weight* gains, int depth, Set& candidates) {
    std::vector<Weight>& next = gains_at_depth_[depth];
    next.resize(model_.size());
    const Weight* const couplings = &model_.couplings[model_.pair(chosen, 0)];
    Set(candidates).for_each([&](int v) {
      next[v] = gains[v] + couplings[v];
      if (next[v] <= model_.dominated_gains[v]) candidates.erase(v);
      work_ += 3;
    });
    return next.data();
  }

  void visit() {
    if (std::ranges::any_of(sides_, [](const auto& side) { return side.slack < 0; })) return;
    visitor_->visit(cut_);
    threshold_ = visitor_->threshold();
    work_ += kWorkPerVisitedClass * std::ssize(cut_);
  }

  // Other threads and the heuristics may have raised the threshold.
  bool poll(Work work) {
    if ((work_ += work) < kWorkPerPoll) return true;
    visitor_->meter.charge(std::exchange(work_, 0));
    const bool goes_on = visitor_->meter.flush();
    threshold_ = visitor_->threshold();
    return goes_on;
  }

  const ConflictModel& model_;
  CliqueCover<kWords> cover_;
  const bool has_couplings_;
  const bool has_equal_gains_;
  Set everyone_;
  const CutVisitor* visitor_ = nullptr;

  // The variables still to branch on, of all depths.
  std::vector<CoveredVariable> list_;
  std::vector<std::vector<Weight>> gains_at_depth_;
  std::vector<ConflictModel::Side> sides_;
  Sides cut_;
  Weight threshold_ = 0;
  Work work_ = 0;
};

// Calls `action` with a search whose sets are just large enough.
template <int kWords = 1, typename Action>
auto with_search(const ConflictModel& model, const Action& action) {
  if constexpr (VariableSet<kWords>::kCapacity < kMaxConflictClasses) {
    if (model.size() > VariableSet<kWords>::kCapacity)
      return with_search<2 * kWords>(model, action);
  }
  SetSearch<kWords> search(model);
  return action(search);
}

}  // namespace

Weight clique_cover_bound(const ConflictModel& model) {
  return with_search(model, [](auto& search) { return search.bound(); });
}

bool visit_heavy_sets(const ConflictModel& model, const CutVisitor& visitor) {
  return with_search(model, [&](auto& search) { return search.run(visitor); });
}

}  // namespace mcsolve
