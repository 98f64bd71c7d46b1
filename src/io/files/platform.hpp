// The calls that only Linux has. Elsewhere they do nothing, and only speed or an early message is
// lost.
#pragma once

#include <cstddef>
#include <string>

namespace mcsolve::io {

// Permission to write a file is not enough to rename another over it. Empty if nothing is known
// against it. `folder` is the target's.
std::string why_not_replaceable(const std::string& target, const std::string& folder, bool exists);

// Faulting in a large buffer page by page costs as much as parsing what goes into it.
// A hint to the kernel, which is free to ignore it. Does nothing for small sizes.
void prefer_huge_pages(void* start, std::size_t bytes);

// For a string or a vector that is about to be filled.
template <typename Buffer>
void reserve_large(Buffer& buffer, std::size_t size) {
  buffer.reserve(size);
  prefer_huge_pages(buffer.data(), size * sizeof(*buffer.data()));
}

}  // namespace mcsolve::io
