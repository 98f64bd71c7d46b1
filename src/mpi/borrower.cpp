#include "mpi/borrower.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve::mpi {

Borrower::Part::Part(Run& run, Loan& loan)
    : graph(std::move(loan.graph).value_or(Graph())),
      rows(std::move(loan.rows)),
      state(run, loan.block, graph, rows, std::move(loan.penalties)) {}

bool Borrower::take_turn() {
  Tree* const tree = tree_;
  return tree != nullptr && tree->take_turn({});
}

void Borrower::follow(Order order) {
  if (order.loan) turn_to(*order.loan);
  Tree* const tree = tree_;
  if (tree == nullptr) return;
  if (!order.best.empty()) {
    tree->block().incumbent.offer(order.best, "tree");
    told_weight_ = tree->block().graph.cut_weight(order.best);
  }
  shortage_ = order.shortage;
  recalled_ = order.recall;
  tree->set_paused(recalled_);
  if (order.loan) tree->frontier().update(this, {}, std::move(order.loan->nodes));
}

void Borrower::turn_to(Loan& loan) {
  Part& part = parts_.try_emplace(loan.block, run_, loan).first->second;
  const TreeRecord bare{loan.kind, loan.anchor, 0, HUGE_VAL, {}};
  Tree& tree = part.trees.try_emplace(loan.kind, part.state, bare, "").first->second;
  holds_nodes_ = true;
  Tree* const previous = tree_.exchange(&tree);
  if (previous == &tree) return;
  told_work_ = tree.work();
  told_weight_ = kNoCutKnown;
  if (previous == nullptr) return;
  previous->set_paused(true);
  previous->block().incumbent.release_heuristics();
}

Report Borrower::report() {
  Report report;
  report.wants_nodes = true;
  Tree* const tree = tree_;
  if (tree == nullptr) return report;

  Frontier& frontier = tree->frontier();
  for (std::int64_t left = nodes_to_give(); left > 0; --left) {
    if (auto node = frontier.lend(this)) report.released.push_back(std::move(*node));
  }
  frontier.update(this, {}, {});
  report.kept = frontier.copy();
  holds_nodes_ = !report.kept.empty();
  report.wants_nodes = std::ssize(report.kept) < run_.options().threads;

  // After the nodes, so that the cut is as good as any that closed one of them.
  const Incumbent& incumbent = tree->block().incumbent;
  if (const Weight weight = incumbent.weight(); weight > told_weight_ && incumbent.has_cut()) {
    report.best = incumbent.sides();
    told_weight_ = weight;
  }
  report.nodes = run_.nodes() - told_nodes_;
  told_nodes_ += report.nodes;
  report.work = tree->work() - told_work_;
  told_work_ += report.work;
  report.root_value = tree->root_value();
  return report;
}

bool Borrower::has_news() const {
  return holds_nodes_ && (tree_.load()->frontier().open_nodes() == 0 || nodes_to_give() > 0);
}

// At most half of those that its own threads do not need.
std::int64_t Borrower::nodes_to_give() const {
  const Frontier& frontier = tree_.load()->frontier();
  if (recalled_) return frontier.waiting_nodes();
  return std::min(shortage_, (frontier.open_nodes() - run_.options().threads + 1) / 2);
}

}  // namespace mcsolve::mpi
