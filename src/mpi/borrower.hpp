// What a rank other than 0 has of one search: copies of the blocks that it has borrowed from, and
// trees that hold only its loans and their descendants.
#pragma once

#include <atomic>
#include <map>

#include "mpi/protocol.hpp"
#include "search/parallel/thread_pool.hpp"
#include "search/tree/tree.hpp"

namespace mcsolve::mpi {

// The threads of the search take turns; one other thread follows the orders and makes the reports.
class Borrower final : public WorkSource {
 public:
  explicit Borrower(Run& run) : run_(run) {}

  bool finished() override { return false; }
  bool take_turn() override;

  void follow(Order order);
  Report report();
  // Whether rank 0 should hear from it at once: it has run out of nodes, or has some to give.
  bool has_news() const;

 private:
  struct Part {
    // From the first loan of its block.
    Part(Run& run, Loan& loan);

    Graph graph;
    Rows rows;
    BlockState state;
    std::map<Bound, Tree> trees;
  };

  void turn_to(Loan& loan);
  std::int64_t nodes_to_give() const;

  Run& run_;
  std::map<int, Part> parts_;
  std::atomic<Tree*> tree_ = nullptr;

  bool holds_nodes_ = false;
  bool recalled_ = false;
  std::int64_t shortage_ = 0;
  // What rank 0 knows.
  std::int64_t told_nodes_ = 0;
  Work told_work_ = 0;
  Weight told_weight_ = 0;
};

}  // namespace mcsolve::mpi
