#include "io/files/file_bytes.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <system_error>

#include "base/platform.hpp"
#include "io/files/compression.hpp"
#include "mcsolve/error.hpp"

namespace mcsolve::io {
namespace {

using Block = std::array<char, 1 << 16>;

// A small file is read whatever time is left.
constexpr std::size_t kUnpolledBytes = 1 << 20;
// A small file can unpack to any size. Past this many bytes it is only measured, so that one which
// is over the limit is refused without having filled the memory.
constexpr std::size_t kUnmeasuredBytes = std::size_t{128} << 20;

[[noreturn]] void refuse_size(const std::string& name, const std::string& what, std::size_t limit) {
  throw InputError(name, 0, what + " is over the limit of " + std::to_string(limit >> 20) + " MiB");
}

[[noreturn]] void refuse_unreadable(const std::string& name) {
  throw InputError(name, 0, "cannot read the file: " + std::generic_category().message(errno));
}

std::string read_all(std::FILE* file, const std::string& name, std::size_t limit,
                     const Poll& poll) {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    const auto size = static_cast<std::size_t>(status.st_size);
    if (size > limit) refuse_size(name, "the file's size", limit);
    reserve_large(bytes, size);
  }
  Block block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + count > limit) refuse_size(name, "the file's size", limit);
    bytes.append(block.data(), count);
    if (poll && bytes.size() > kUnpolledBytes) poll();
  }
  if (std::ferror(file) != 0) refuse_unreadable(name);
  return bytes;
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string read_bytes(const std::string& path, std::size_t limit, const Poll& poll) {
  if (path == "-") return read_all(stdin, display_name(path), limit, poll);
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
  if (!file) refuse_unreadable(path);
  return read_all(file.get(), path, limit, poll);
}

std::string unpacked(std::string bytes, const std::string& name, std::size_t limit,
                     const Poll& poll) {
  if (bytes.size() > limit) refuse_size(name, "the file's size", limit);
  if (!is_compressed(bytes)) return bytes;
  std::string contents;
  std::size_t size = 0;
  decompress(bytes, name, [&](std::string_view block) {
    size += block.size();
    if (size > limit) refuse_size(name, "the unpacked size", limit);
    if (size <= kUnmeasuredBytes) contents += block;
    if (poll && size > kUnpolledBytes) poll();
  });
  if (size > kUnmeasuredBytes) {
    std::string().swap(contents);
    reserve_large(contents, size);
    decompress(bytes, name, [&](std::string_view block) {
      contents += block;
      if (poll) poll();
    });
  }
  return contents;
}

}  // namespace mcsolve::io
