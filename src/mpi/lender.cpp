#include "mpi/lender.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace mcsolve::mpi {

Lender::Lender(Search& search, int rank_count) : run_(search.run()), accounts_(rank_count) {
  for (Block& block : search.blocks()) blocks_.push_back(&block);
  std::ranges::stable_sort(blocks_, {}, [](Block* block) { return block->graph().edge_count(); });
}

void Lender::accept(int rank, Report report) {
  if (!report.failure.empty()) {
    throw std::runtime_error("rank " + std::to_string(rank) + ": " + report.failure);
  }
  Account& account = accounts_[rank];
  set_wants_nodes(account, report.wants_nodes);
  if (account.tree == nullptr) return;
  // The cut comes first, because the nodes that are gone may have been closed by it.
  if (!report.best.empty()) {
    account.block->incumbent().offer(report.best, "tree");
    account.weight = account.block->graph().cut_weight(report.best);
  }
  run_.add_nodes(report.nodes);
  account.tree->add_work(report.work);
  account.tree->lower_root_value(report.root_value);
  if (!account.holds_nodes) return;
  account.holds_nodes = !report.kept.empty();
  account.tree->frontier().update(&account, std::move(report.kept), std::move(report.released));
  account.block->update_finished();
}

Order Lender::order_for(int rank) {
  Account& account = accounts_[rank];
  Order order;
  order.recall = account.holds_nodes &&
                 (account.tree->halted() || account.tree != &account.block->current_tree());
  if (order.recall) return order;
  if (account.wants_nodes) order.loan = find_loan(account);
  if (!account.holds_nodes) return order;

  const int own_idle_threads = run_.options().threads - run_.busy_threads();
  order.shortage = idle_ranks_ + own_idle_threads - account.tree->frontier().waiting_nodes();
  if (const Weight weight = account.block->incumbent().weight();
      weight > account.weight && account.block->incumbent().has_cut()) {
    order.best = account.block->incumbent().sides();
    account.weight = weight;
  }
  return order;
}

bool Lender::has_loans() const { return std::ranges::any_of(accounts_, &Account::holds_nodes); }

// Rank 0's own threads begin with the small blocks, which are not worth a message.
std::optional<Loan> Lender::find_loan(Account& account) {
  if (account.holds_nodes) return lend(account, *account.block, *account.tree);
  std::erase_if(blocks_, [](Block* block) { return block->finished(); });
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    Tree* const tree = (*block)->tree_to_lend();
    if (auto loan = tree != nullptr ? lend(account, **block, *tree) : std::nullopt) return loan;
  }
  return std::nullopt;
}

std::optional<Loan> Lender::lend(Account& account, Block& block, Tree& tree) {
  std::optional<OpenNode> node = tree.frontier().lend(&account);
  if (!node) return std::nullopt;
  if (account.block != &block) account.weight = kNoCutKnown;
  account.block = &block;
  account.tree = &tree;
  account.holds_nodes = true;
  set_wants_nodes(account, false);
  Loan loan{block.index(), std::nullopt, {}, {}, tree.kind(), tree.anchor(), {std::move(*node)}};
  if (account.blocks_sent.insert(block.index()).second) {
    loan.graph = block.graph();
    loan.rows = block.rows();
    loan.penalties = block.structure().penalties();
  }
  return loan;
}

void Lender::set_wants_nodes(Account& account, bool wants_nodes) {
  idle_ranks_ += int{wants_nodes} - int{std::exchange(account.wants_nodes, wants_nodes)};
}

}  // namespace mcsolve::mpi
