#include "io/files/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <system_error>
#include <utility>

#include "base/platform.hpp"
#include "io/text/numbers.hpp"
#include "mcsolve/error.hpp"

namespace mcsolve::io {
namespace {

// Large enough that system calls cost nothing beside making the bytes.
constexpr std::size_t kBufferBytes = 1 << 16;
// As in the Linux kernel.
constexpr int kMaxLinks = 40;

[[noreturn]] void refuse(const std::string& path, int error) {
  throw InputError(path, 0, "cannot write the file: " + std::generic_category().message(error));
}

// With its last slash; empty for the working folder.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// The open descriptor that the path stands for, or -1. Opening such a path afresh would write over
// what the shell has already sent to the same file.
int descriptor_named_by(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (path.starts_with(folder)) return parse_digits(path.substr(folder.size()));
  }
  return -1;
}

// The end of the chain need not exist yet.
std::string after_links(const std::string& path) {
  std::string target = path;
  std::array<char, PATH_MAX> link{};
  for (int followed = 0; followed < kMaxLinks; ++followed) {
    if (descriptor_named_by(target) >= 0) return target;
    const ssize_t length = readlink(target.c_str(), link.data(), link.size());
    if (length <= 0) return target;
    target = (link[0] == '/' ? "" : folder_of(target)).append(link.data(), length);
  }
  refuse(path, ELOOP);
}

int writable_copy(int descriptor) {
  if ((fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) {
    return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  }
  errno = EBADF;
  return -1;
}

// Makes the rename survive a power cut. Some file systems cannot, and the file is whole either way.
void sync_folder(const std::string& folder) {
  const int descriptor = open((folder + ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

bool is_certificate_or_checkpoint(std::string_view start) {
  return start.starts_with("mcsolve certificate ") || start.starts_with("mcsolve checkpoint ");
}

}  // namespace

AtomicFile::AtomicFile(std::string path) : path_(std::move(path)) {
  const std::string target = after_links(path_);
  struct stat status {};
  const bool exists = stat(target.c_str(), &status) == 0;
  if (const int named = descriptor_named_by(target); named >= 0) {
    descriptor_ = writable_copy(named);
  } else if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = open(target.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (exists ? faccessat(AT_FDCWD, target.c_str(), W_OK, AT_EACCESS) == 0
                    : errno == ENOENT && !target.empty()) {
    const std::string cause = why_not_replaceable(target, folder_of(target) + ".", exists);
    if (!cause.empty())
      throw InputError(path_, 0, "cannot write the file: " + cause + "; name another file");
    target_ = target;
    open_temporary();
    if (exists && descriptor_ >= 0) fchmod(descriptor_, status.st_mode & 0777);
  }
  if (descriptor_ < 0) refuse(path_, errno);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void AtomicFile::open_temporary() {
  const std::string stem = folder_of(target_) + ".mcsolve-" + std::to_string(getpid()) + "-";
  int attempt = 0;
  do {
    temporary_ = stem + std::to_string(attempt++) + ".tmp";
    descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
}

void AtomicFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= kBufferBytes) flush(false);
}

void AtomicFile::flush(bool is_last) {
  if (error_ != 0) fail();
  if (!std::exchange(has_flushed_, true) && !is_certificate_or_checkpoint(buffer_)) {
    compressor_ = Compressor::for_path(path_);
  }
  if (compressor_) buffer_ = compressor_->compress(buffer_, is_last);
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) rest.remove_prefix(written);
  }
  buffer_.clear();
}

void AtomicFile::commit() {
  flush(true);
  if (!target_.empty() && fsync(descriptor_) != 0) fail();
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (target_.empty()) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  sync_folder(folder_of(target_));
}

void AtomicFile::fail() {
  if (error_ == 0) error_ = errno;
  buffer_.clear();
  throw std::system_error(error_, std::generic_category(), path_ + ": cannot write the file");
}

}  // namespace mcsolve::io
