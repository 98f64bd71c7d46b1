// The largest input that is read. Each is checked before memory is set aside for it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace mcsolve::io {

// Far beyond what can be solved, and small enough for 32-bit indices of arcs.
inline constexpr std::int64_t kMaxVertices = 50'000'000;
inline constexpr std::int64_t kMaxEdges = 200'000'000;

// Where each declared variable takes memory, a short file must not declare too many.
inline std::int64_t most_implied_variables(std::size_t file_bytes) {
  return std::clamp<std::int64_t>(static_cast<std::int64_t>(file_bytes), 1'000'000, kMaxVertices);
}

// A file is held in memory, unpacked, while it is read.
inline constexpr std::size_t kMaxFileBytes = std::size_t{2} << 30;
// Room for an LP objective of two million terms on one line.
inline constexpr std::size_t kMaxLineBytes = std::size_t{64} << 20;
// For GML, GraphML, JSON and Python literals. Drawing programs nest about ten deep.
inline constexpr int kMaxNesting = 100;

}  // namespace mcsolve::io
