#include "io/text/decode.hpp"

#include <charconv>
#include <cstdint>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// The names of the code points 160 to 255, in order.
constexpr std::string_view kLatin1Names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
    "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "
    "Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute "
    "ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide "
    "oslash ugrave uacute ucirc uuml yacute thorn yuml ";

char32_t named_character(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  char32_t code_point = 160;
  for (std::string_view rest = kLatin1Names; !rest.empty(); ++code_point) {
    const std::string_view known = first_word(rest);
    if (name == known) return code_point;
    rest.remove_prefix(known.size() + 1);
  }
  return 0;
}

// From what stands between '&' and ';'; 0 if it is no entity.
char32_t entity_value(std::string_view name) {
  if (!name.starts_with('#')) return named_character(name);
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  std::uint32_t value = 0;
  const char* const end = name.data() + name.size();
  const char* const stop =
      std::from_chars(name.data() + (is_hex ? 2 : 1), end, value, is_hex ? 16 : 10).ptr;
  return stop == end ? value : 0;
}

}  // namespace

std::string without_entities(std::string_view text) {
  constexpr std::size_t kLongestEntity = sizeof("&#x10FFFF;");
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : text.npos;
    if (end != text.npos && append_utf8(entity_value(text.substr(1, end - 1)), plain)) {
      text.remove_prefix(end + 1);
    } else {
      plain += text[0];
      text.remove_prefix(1);
    }
  }
  return plain;
}

}  // namespace mcsolve::io
