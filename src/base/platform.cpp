#include "base/platform.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <memory>
#include <thread>
#include <vector>

namespace mcsolve {
namespace {

using Limit = std::optional<double>;

Limit least(Limit a, Limit b) { return a && b ? std::min(a, b) : a ? a : b; }

// The file's number at that place, if it is positive. "max" and −1 both mean that there is no
// limit.
Limit number_in(const std::string& path, int place = 0) {
  std::ifstream file(path);
  double number = 0;
  for (int read = 0; read <= place; ++read) file >> number;
  return file && number > 0 ? Limit(number) : std::nullopt;
}

Limit ratio(Limit above, Limit below) { return above && below ? Limit(*above / *below) : Limit(); }

// Each line of proc/self/cgroup is "id:controllers:path"; in version 2 it names no controller. A
// container may have its own group mounted at the top, which the climb reaches last.
std::vector<std::string> cgroup_folders(const std::string& root, const std::string& controller) {
  std::vector<std::string> folders;
  std::ifstream file(root + "proc/self/cgroup");
  for (std::string id, names, path;
       getline(file, id, ':') && getline(file, names, ':') && getline(file, path);) {
    if (!names.empty() && (',' + names + ',').find(',' + controller + ',') == std::string::npos) {
      continue;
    }
    const std::string mount = root + "sys/fs/cgroup/" + (names.empty() ? "" : controller);
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.resize(path.rfind('/'));
      folders.push_back(mount + path + '/');
    }
  }
  return folders;
}

Limit unused_system_memory() {
  std::ifstream file("/proc/meminfo");
  for (std::string word; file >> word;) {
    if (double kilobytes = 0; word == "MemAvailable:" && file >> kilobytes) return 1024 * kilobytes;
  }
  return std::nullopt;
}

// The fields of /proc/self/statm.
enum Footprint { kMapped, kResident, kShared };

double footprint(Footprint field) {
  return number_in("/proc/self/statm", field).value_or(0) * static_cast<double>(getpagesize());
}

Limit unused_address_space() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return static_cast<double>(limit.rlim_cur) - footprint(kMapped);
}

int cores_in_affinity_mask() {
#ifdef __linux__
  if (cpu_set_t mask; sched_getaffinity(0, sizeof mask, &mask) == 0) return CPU_COUNT(&mask);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

Limit cgroup_cores(const std::string& root) {
  Limit cores;
  for (const std::string& folder : cgroup_folders(root, "cpu")) {
    cores = least(cores, ratio(number_in(folder + "cpu.max"), number_in(folder + "cpu.max", 1)));
    cores = least(cores, ratio(number_in(folder + "cpu.cfs_quota_us"),
                               number_in(folder + "cpu.cfs_period_us")));
  }
  return cores;
}

Limit cgroup_memory(const std::string& root) {
  Limit bytes;
  for (const std::string& folder : cgroup_folders(root, "memory")) {
    for (const char* name : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
      bytes = least(bytes, number_in(folder + name));
    }
  }
  return bytes;
}

int available_cores() {
  const double cores =
      std::min<double>(cores_in_affinity_mask(), cgroup_cores().value_or(HUGE_VAL));
  return std::max(1, static_cast<int>(std::ceil(cores)));
}

std::optional<std::size_t> available_memory() {
  // A group's own count of its usage includes cached files, which give way when needed.
  Limit bytes = cgroup_memory();
  if (bytes) *bytes -= static_cast<double>(resident_bytes());
  bytes = least(bytes, least(unused_system_memory(), unused_address_space()));
  if (!bytes) return std::nullopt;
  return static_cast<std::size_t>(std::max(*bytes, 0.0));
}

std::size_t resident_bytes() {
  return static_cast<std::size_t>(std::max(footprint(kResident) - footprint(kShared), 0.0));
}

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

}  // namespace mcsolve
