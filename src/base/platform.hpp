// The calls and files that only Linux has. Elsewhere they tell nothing or do nothing, and only a
// default limit, some speed or an early message is lost.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace mcsolve {

// A container or a batch job often sees all of the host's cores and memory, but is held to less by
// its affinity mask and its control groups. At least 1.
int available_cores();
// Bytes that can still be allocated and used, if the system tells.
std::optional<std::size_t> available_memory();
// Bytes of private memory that the process holds now; 0 if the system does not tell.
std::size_t resident_bytes();

// The least limit of the process's control groups and their ancestors, in version 1 or 2. `root`
// is the folder that holds proc/ and sys/.
std::optional<double> cgroup_cores(const std::string& root = "/");
std::optional<double> cgroup_memory(const std::string& root = "/");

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

}  // namespace mcsolve
