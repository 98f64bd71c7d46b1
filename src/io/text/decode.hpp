// From a file's bytes to the text that every reader sees.
#pragma once

#include <string>

#include "io/text/source.hpp"

namespace mcsolve::io {

// UTF-8 without a byte-order mark, in which every line ends in "\n" or "\r\n". `encoding` is a name
// that iconv knows, or empty for bytes that are valid UTF-8.
std::string decoded(std::string bytes, const std::string& encoding, const Source& source);

// False, and adds nothing, for 0, a surrogate, or a number past the last code point.
bool append_utf8(char32_t code_point, std::string& text);

}  // namespace mcsolve::io
