#include "io/text/decode.hpp"

#include <iconv.h>
#include <algorithm>
#include <boost/locale/utf.hpp>
#include <cstdint>
#include <iterator>
#include <memory>
#include <utility>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

std::string to_utf8(std::string bytes, const std::string& encoding, const Source& source) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    source.fail(0, "the encoding " + quote(encoding) + " is unknown; save the file as UTF-8");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
  // One byte of a code page takes up to three in UTF-8.
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  if (iconv(handle, &in, &in_left, &out, &out_left) == std::size_t(-1)) {
    source.fail(1 + std::count(text.data(), out, '\n'),
                "the " + encoding + " text is damaged or truncated; save the file as UTF-8");
  }
  text.resize(text.size() - out_left);
  return text;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (!contains(text, from)) return;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(from, done)) != text.npos; done = at + from.size()) {
    result.append(text, done, at - done).append(to);
  }
  text = std::move(result.append(text, done));
}

// What word processors and web pages leave in text that was pasted from them.
void remove_typography(std::string& text) {
  replace_all(text, "\uFEFF", "");
  replace_all(text, "\u200B", "");
  replace_all(text, "\u00A0", " ");
  replace_all(text, "\u2028", "\n");
}

void normalize_line_ends(std::string& text) {
  // The end-of-file mark of DOS.
  if (text.ends_with('\x1A')) text.pop_back();
  // Python on Windows writes this when the csv module is not given newline="".
  if (contains(text, '\r')) replace_all(text, "\r\r\n", "\n");
  for (std::size_t at = 0; (at = text.find('\r', at)) != text.npos; ++at) {
    if (text[at + 1] != '\n') text[at] = '\n';
  }
}

}  // namespace

bool append_utf8(char32_t code_point, std::string& text) {
  if (code_point == 0 || !boost::locale::utf::is_valid_codepoint(code_point)) return false;
  boost::locale::utf::utf_traits<char>::encode(code_point, std::back_inserter(text));
  return true;
}

std::string decoded(std::string bytes, const std::string& encoding, const Source& source) {
  std::string text =
      encoding.empty() ? std::move(bytes) : to_utf8(std::move(bytes), encoding, source);
  if (const std::size_t at = text.find('\0'); at != text.npos) {
    source.fail(1 + std::count(text.data(), text.data() + at, '\n'),
                "a zero byte: the file is binary or damaged, not text");
  }
  remove_typography(text);
  normalize_line_ends(text);
  return text;
}

}  // namespace mcsolve::io
