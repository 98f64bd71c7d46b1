// From a path to the bytes of a file.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "io/limits.hpp"

namespace mcsolve::io {

// What messages call the file: its path, or "<stdin>" for "-".
std::string display_name(const std::string& path);

// Called now and then. It may throw to end the work.
using Poll = std::function<void()>;

// The whole file; "-" is standard input. Throws InputError.
std::string read_bytes(const std::string& path, std::size_t limit = kMaxFileBytes,
                       const Poll& poll = {});

// Unpacks gzip and xz, and passes anything else through. Throws InputError.
std::string unpacked(std::string bytes, const std::string& name, std::size_t limit = kMaxFileBytes,
                     const Poll& poll = {});

}  // namespace mcsolve::io
