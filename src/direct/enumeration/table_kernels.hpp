// The two inner loops of gray_code.cpp, in the widest instructions that the processor has. An
// entry *passes* a limit if limit − entry is negative as a signed number.
#pragma once

#include <cstdint>
#include <span>

namespace mcsolve {

struct TableKernels {
  using Words = std::span<const std::uint64_t>;

  // Adds the column to the table, or subtracts it. Returns whether an entry then passes the limit.
  bool (*add_column)(std::span<std::uint64_t> table, Words column, bool adds, std::uint64_t limit);
  // Whether an entry passes the limit whose bit is set in the mask.
  bool (*any_passes)(Words table, Words mask, std::uint64_t limit);
};

const TableKernels& table_kernels();

}  // namespace mcsolve
