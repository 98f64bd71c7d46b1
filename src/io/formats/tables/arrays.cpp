// Two-dimensional arrays of numbers that are not saved as tables: .npy files and nested lists.
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <memory>
#include <vector>

#include "io/formats/documents/document.hpp"
#include "io/formats/tables/entries.hpp"
#include "io/limits.hpp"
#include "io/text/names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// After it come two bytes of version, the header's length, the header, and the elements. The header
// is a Python dictionary.
constexpr std::string_view kNpyMagic = "\x93NUMPY";

std::uint64_t unsigned_from(std::string_view bytes, bool is_big_endian) {
  std::uint64_t value = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    value =
        value << 8 | static_cast<unsigned char>(bytes[is_big_endian ? k : bytes.size() - 1 - k]);
  }
  return value;
}

std::string_view take(std::string_view& bytes, std::uint64_t count, const Source& source) {
  if (count > bytes.size()) source.fail(0, "the file is truncated: the NumPy array ends too early");
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

// As in "<f8": the byte order, the kind, and the number of bytes.
class ElementType {
 public:
  ElementType(const Value& descr, const Source& source) {
    const std::string_view text = descr.text();
    if (text.size() != 3 || !contains("<>|", text[0]) ||
        !is_one_of(text.substr(1),
                   {"b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8"}) ||
        !contains("biuf", text[1])) {
      source.fail(0, "the NumPy array holds " + (text.empty() ? "records" : quote(text)) +
                         "; only booleans, integers, float32 and float64 are read");
    }
    is_big_endian_ = text[0] == '>';
    kind_ = text[1];
    size_ = text[2] - '0';
  }

  std::size_t size() const { return size_; }

  Decimal number(std::string_view bytes, const Source& source) const {
    const std::uint64_t bits = unsigned_from(bytes, is_big_endian_);
    const int unused_bits = 64 - 8 * size_;
    if (kind_ == 'i') return static_cast<std::int64_t>(bits << unused_bits) >> unused_bits;
    if (kind_ != 'f' || bits == 0) return bits;
    std::array<char, 32> digits{};
    const auto shortest = [&](auto number) {
      char* const start = digits.data();
      return std::string_view(start, std::to_chars(start, start + digits.size(), number).ptr);
    };
    const std::string_view text =
        size_ == 8 ? shortest(std::bit_cast<double>(bits))
                   : shortest(std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
    std::optional<Decimal> value = Decimal::parse(text);
    if (!value) source.fail(0, why_not_a_number(text));
    return std::move(*value);
  }

 private:
  bool is_big_endian_;
  char kind_;
  int size_;
};

Entries square_of(const Array& array, Kind kind, Sense sense, const Source& source) {
  if (array.rows != array.columns) source.fail(0, "a matrix must be square, but this array is not");
  const auto n = static_cast<std::int32_t>(array.rows);
  std::vector<Term> terms;
  for (std::int32_t i = 0; i < n && std::ssize(terms) <= kMaxEdges; ++i) {
    for (std::int32_t j = 0; j < n; ++j) {
      if (Decimal entry = array.at(i, j); entry.sign() != 0)
        terms.push_back({i, j, std::move(entry)});
    }
    source.charge(sizeof(double) * n);
  }
  return {Problem(kind, sense, n, 0), std::move(terms)};
}

Entries pairs_of(const Array& array, Kind kind, Sense sense, const Source& source) {
  if (array.columns != 3 && (array.columns != 2 || kind != Kind::kMaxCut)) {
    source.fail(0, "the array is neither a square matrix nor rows 'i j weight'");
  }
  std::vector<Term> terms(std::min(array.rows, kMaxEdges + 1));
  // False if `number_of` ever gives -1.
  const auto fill = [&](auto number_of) {
    for (std::int64_t k = 0; k < std::ssize(terms); ++k) {
      terms[k] = {number_of(array.at(k, 0)), number_of(array.at(k, 1)),
                  array.columns == 3 ? array.at(k, 2) : 1};
      if (std::min(terms[k].i, terms[k].j) < 0) return false;
      source.charge(sizeof(Term));
    }
    return true;
  };
  const auto small_number = [&](const Decimal& end) {
    if (end.exponent() < 0 || end.sign() < 0) {
      source.fail(0,
                  quote(end.to_string()) + " is no index, so the array is not rows 'i j weight'");
    }
    const std::int64_t number = end.to_integer().value_or(-1);
    return static_cast<std::int32_t>(number < 1'000'000'000 ? number : -1);
  };
  Names names;
  const bool are_small = fill(small_number);
  if (!are_small) fill([&](const Decimal& end) { return names.add(end.to_string()); });
  Problem problem = are_small ? numbered_problem(kind, sense, terms, source)
                              : std::move(names).into_problem(kind, sense, source);
  return {std::move(problem), std::move(terms)};
}

}  // namespace

Entries read_array(Kind kind, Sense sense, Source& source) {
  const auto read = source.layout.shape == Shape::kSquare ? square_of : pairs_of;
  return read(source.array.value(), kind, sense, source);
}

void open_npy(std::string_view bytes, Source& source) {
  if (!bytes.starts_with(kNpyMagic)) return;
  const char version = take(bytes, kNpyMagic.size() + 2, source)[kNpyMagic.size()];
  if (version < 1 || version > 3) source.fail(0, "this version of NumPy's format is unknown");
  const std::uint64_t header_length =
      unsigned_from(take(bytes, version == 1 ? 2 : 4, source), false);
  const Document document = parse_python_literal(take(bytes, header_length, source), source);
  const Value header = document.root();
  const ElementType type(header.at("descr"), source);
  const std::vector<Value> shape = header.at("shape").elements();
  const std::int64_t rows = shape.size() == 2 ? parse_digits(shape[0].text()) : 0;
  const std::int64_t columns = shape.size() == 2 ? parse_digits(shape[1].text()) : 0;
  if (rows < 1 || (columns != rows && columns != 2 && columns != 3)) {
    source.fail(0, "the NumPy array has the shape " + quote(header.at("shape").label()) +
                       "; expected a square matrix, or rows 'i j [weight]'");
  }
  const std::string_view elements = take(bytes, rows * columns * type.size(), source);
  if (!bytes.empty()) source.fail(0, "the file goes on after its first NumPy array");
  const bool is_by_columns = header.at("fortran_order").text() == "true";
  source.array = {rows, columns, [=, &source](std::int64_t i, std::int64_t j) {
                    const std::int64_t place = is_by_columns ? j * rows + i : i * columns + j;
                    return type.number(elements.substr(place * type.size(), type.size()), source);
                  }};
  source.notes.push_back("from a NumPy array of shape " + header.at("shape").label());
}

void open_nested_lists(Source& source) {
  std::string_view text = trimmed(source.text);
  if (!text.starts_with('[') || !text.ends_with(']')) return;
  const auto cells = std::make_shared<std::vector<Decimal>>();
  std::int64_t rows = 0;
  std::int64_t width = 0;
  bool in_row = false;
  for (text = text.substr(1, text.size() - 2); !text.empty();) {
    const auto ends_cell = [](char c) { return contains("[](),", c) || is_space(c); };
    const std::string_view cell(text.begin(), std::ranges::find_if(text, ends_cell));
    if (!cell.empty()) {
      std::optional<Decimal> number = Decimal::parse(cell);
      if (in_row && !number && is_failed_number(cell)) source.fail(0, why_not_a_number(cell));
      if (!in_row || !number) return;
      cells->push_back(std::move(*number));
      source.charge(cell.size());
    } else if (contains("[(", text[0])) {
      if (std::exchange(in_row, true)) return;
    } else if (contains("])", text[0])) {
      if (++rows == 1) width = std::ssize(*cells);
      if (!std::exchange(in_row, false) || std::ssize(*cells) != rows * width) return;
    }
    text.remove_prefix(std::max<std::size_t>(cell.size(), 1));
  }
  if (in_row || cells->empty()) return;
  source.text = {};
  source.array = {rows, width,
                  [=](std::int64_t i, std::int64_t j) { return (*cells)[i * width + j]; }};
}

}  // namespace mcsolve::io
