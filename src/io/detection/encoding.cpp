#include "io/detection/detect.hpp"

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <functional>
#include <numeric>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

using namespace std::string_view_literals;

struct Mark {
  std::string_view bytes;
  const char* meaning;
};

constexpr const char* kPickle = "a Python pickle; save the data as text, JSON or .npy";

constexpr std::array kBinaryFiles{
    Mark{"PK\x03\x04",
         "a zip archive, a workbook or an .npz file; unpack it, or save the sheet as CSV"},
    Mark{"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
    Mark{"\x28\xB5\x2F\xFD", "packed with zstd; unpack it, or use gzip or xz"},
    Mark{"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"},
    Mark{"DIMODBQM", "dimod's binary .bqm file; save json.dumps(bqm.to_serializable())"},
    Mark{"DIMODCQM", "dimod's binary .cqm file; write it with dimod.lp.dump"},
    Mark{"DIMOD", "a binary file of dimod; write the model as an LP file"},
    Mark{"\x80\x03", kPickle},
    Mark{"\x80\x04", kPickle},
    Mark{"\x80\x05", kPickle},
    Mark{"\x89HDF", "an HDF5 file; save the matrix with numpy.save"},
    Mark{"PAR1\x15", "a Parquet file; save the table as CSV"},
    Mark{"MATLAB 5.0", "a MATLAB file; write the matrix with writematrix"},
};

// UTF-32LE must come before UTF-16LE, whose mark it begins with.
constexpr std::array kByteOrderMarks{
    Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Mark{"\xFF\xFE", "UTF-16LE"},
    Mark{"\xFE\xFF", "UTF-16BE"},
};

bool is_utf8(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  for (const char *at = bytes.data(), *end = at + bytes.size(); at != end;) {
    // Most text is ASCII, which a block of a fixed length shows at once.
    constexpr int kBlock = 32;
    if (end - at >= kBlock &&
        (std::accumulate(at, at + kBlock, char{}, std::bit_or<char>()) & 0x80) == 0) {
      at += kBlock;
      continue;
    }
    if (utf::utf_traits<char>::decode(at, end) >= utf::incomplete) return false;
  }
  return true;
}

}  // namespace

std::string encoding_of(std::string_view bytes, Source& source) {
  for (const auto& [mark, meaning] : kBinaryFiles) {
    if (bytes.starts_with(mark)) source.fail(0, std::string("this is ") + meaning);
  }
  // The digit between the two marks is the block size.
  if (bytes.starts_with("BZh") && bytes.find("1AY&SY") == 4) {
    source.fail(0, "this is packed with bzip2; unpack it, or use gzip or xz");
  }
  for (const auto& [mark, encoding] : kByteOrderMarks) {
    if (bytes.starts_with(mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero bytes of its digits and blanks.
  const std::string_view start = bytes.substr(0, 256);
  if (4 * std::ranges::count(start, '\0') > std::ssize(start)) {
    return start.find('\0') % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  if (is_utf8(bytes)) return {};
  const std::size_t open = start.find_first_of("\"'", start.find("encoding"));
  if (start.starts_with("<?xml") && open < start.find("?>")) {
    return std::string(start.substr(open + 1, start.find_first_of("\"'/", open + 1) - open - 1));
  }
  // Nothing in the bytes tells code pages apart. A wrong guess changes only how names are spelled.
  source.warn(
      "the text is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as "
      "UTF-8");
  return "WINDOWS-1252";
}

}  // namespace mcsolve::io
