// Rows that assign items to places. An item is a one-hot row: exactly one of its literals, x or
// 1 − x, is true. A place is a row that crosses the items and holds at most one true literal. No
// vertex is in two items, or in two places. Without places this is colouring, and with as many
// places as items it is the quadratic assignment problem. All other rows are side constraints.
#pragma once

#include <cstdint>
#include <vector>

#include "base/work.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

struct Assignment {
  static constexpr int kNone = -1;

  struct Literal {
    int item = kNone;
    int place = kNone;
    // The value of x that makes it true.
    std::uint8_t value = 1;
  };

  // By vertex.
  std::vector<Literal> literals;
  std::vector<std::vector<Vertex>> items;
  // For each place, whether it must hold an item.
  std::vector<std::uint8_t> is_required;
  // By row.
  std::vector<std::uint8_t> is_side_constraint;
};

// Greedy, so it may miss the largest such structure. There may be no items.
Assignment find_assignment(const Rows& rows, Vertex vertex_count, WorkMeter& meter);

}  // namespace mcsolve
