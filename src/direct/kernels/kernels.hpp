// The inner loops of cut_table.hpp, compiled for each instruction set. An entry *passes* a limit if
// limit − entry is negative as a signed number. A mask has a bit for each entry.
#pragma once

#include <cstddef>
#include <cstdint>

namespace mcsolve {

// A table and its busiest columns then fit in the first-level cache.
inline constexpr int kMaxLowVertices = 10;
inline constexpr std::size_t kMaxLowPatterns = std::size_t{1} << kMaxLowVertices;

// Eight neighbouring entries, which fill the widest register.
inline constexpr int kLaneBits = 3;
inline constexpr std::size_t kLaneCount = 1 << kLaneBits;
struct alignas(64) Lanes {
  std::uint64_t words[kLaneCount];  // NOLINT(modernize-avoid-c-arrays): kernels use no library.
};

// A term of a spectrum, and the place that it is summed in.
struct TermPlace {
  std::uint32_t term;
  std::uint32_t place;
};

struct TableKernels {
  using Word = std::uint64_t;

  // Adds the column to the table, or subtracts it. Returns whether an entry then passes the limit.
  bool (*add_column)(Word* table, const Word* column, std::size_t size, bool adds, Word limit);
  // Changes the sign of these terms, each of which is held at twice its value.
  void (*negate_terms)(Lanes* spectrum, Lanes* terms, const TermPlace* places, std::size_t count);
  // Fills a whole table with half of the Walsh-Hadamard transform over all but the lane bits.
  // Returns whether an entry then passes the limit.
  bool (*transform)(Word* table, const Lanes* spectrum, Word limit);
  // Clears the bits of the entries that do not pass, and returns whether any is left.
  bool (*keep_passing)(Word* mask, const Word* table, std::size_t size, Word limit);
};

extern const TableKernels kPortableTableKernels;
extern const TableKernels kAvx2TableKernels;
extern const TableKernels kAvx512TableKernels;

const TableKernels& table_kernels();

}  // namespace mcsolve
