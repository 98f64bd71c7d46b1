#include "io/files/platform.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cerrno>
#include <cstdint>
#include <memory>

namespace mcsolve::io {

#ifdef __linux__

std::string why_not_replaceable(const std::string& target, const std::string& folder, bool exists) {
  const auto has_attribute = [](const std::string& path, std::uint64_t attribute) {
    struct statx status {};
    return statx(AT_FDCWD, path.c_str(), 0, 0, &status) == 0 &&
           (status.stx_attributes & attribute) != 0;
  };
  if (has_attribute(folder, STATX_ATTR_APPEND)) return "its folder is append-only";
  if (!exists) return {};
  if (has_attribute(target, STATX_ATTR_APPEND)) return "it is append-only";
  if (has_attribute(target, STATX_ATTR_MOUNT_ROOT))
    return "it is a mount point, which cannot be replaced";
  if (faccessat(AT_FDCWD, folder.c_str(), W_OK, AT_EACCESS) != 0)
    return "replacing it needs permission to write its folder";
  // rmdir never removes a regular file. But Linux first applies the rules that rename does (sticky
  // folders, capabilities, swap files), so it fails with ENOTDIR only if those allow it.
  if (rmdir(target.c_str()) == 0 || errno != EPERM) return {};
  return "it may not be replaced, as with another user's file in a sticky folder";
}

void prefer_huge_pages(void* start, std::size_t bytes) {
  constexpr std::size_t kHugePageBytes = 2 << 20;
  if (std::align(kHugePageBytes, kHugePageBytes, start, bytes) == nullptr) return;
  madvise(start, bytes - bytes % kHugePageBytes, MADV_HUGEPAGE);
}

#else

std::string why_not_replaceable(const std::string&, const std::string&, bool) { return {}; }
void prefer_huge_pages(void*, std::size_t) {}

#endif

}  // namespace mcsolve::io
