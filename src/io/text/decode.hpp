// From a file's bytes to the text that every reader sees.
#pragma once

#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mcsolve::io {

// UTF-8 without a byte-order mark, in which every line ends in "\n" or "\r\n". `encoding` is a name
// that iconv knows, or empty for bytes that are valid UTF-8.
std::string decoded(std::string bytes, const std::string& encoding, const Source& source);

// False, and adds nothing, for 0, a surrogate, or a number past the last code point.
bool append_utf8(char32_t code_point, std::string& text);

// GML writes all but ASCII as HTML does.
// Replaces "&#227;", "&#xE3;" and the names of ISO 8859-1, such as "&atilde;". Others stay.
std::string without_entities(std::string_view text);

}  // namespace mcsolve::io
