#include "io/solutions/counts.hpp"

#include <algorithm>
#include <optional>

#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {

namespace {

// "1.200" and "1,200" are 1200 or 1.2, and the rest of the column must tell which.
DecimalMark decimal_mark_of(std::span<const CountCell> cells, CountName name, Source& source) {
  const CountCell* doubtful = nullptr;
  bool has_plain_count = false;
  bool has_fraction = false;
  for (const CountCell& cell : cells) {
    const std::string_view text = without_percent_sign(cell.text);
    has_plain_count |= parse_digits(text) > 1;
    if (!contains(text, '.') && !contains(text, ',')) continue;
    if (const DecimalMark shown = decimal_mark_shown_by(text); shown != DecimalMark::kUnknown)
      return shown;
    if (is_number(text)) doubtful = &cell;
    has_fraction |= !text.ends_with("000");
  }
  if (doubtful == nullptr) return DecimalMark::kPoint;
  const bool are_thousands = has_plain_count || (name == CountName::kCounts && has_fraction);
  if (are_thousands && name == CountName::kOther) {
    source.fail(doubtful->line,
                "the mark in " + quote(doubtful->text) +
                    " may stand for decimals or thousands; remove it, or write one more decimal");
  }
  if (are_thousands) source.warn("the count " + quote(doubtful->text) + " was read as thousands");
  return contains(doubtful->text, ',') == are_thousands ? DecimalMark::kPoint : DecimalMark::kComma;
}

}  // namespace

std::vector<Decimal> parse_counts(std::span<const CountCell> cells, CountName name,
                                  Source& source) {
  const bool is_named = name != CountName::kNone;
  const DecimalMark mark = decimal_mark_of(cells, name, source);
  const char* const advice = is_named ? "" : "; if this column holds neither, name it in a header";
  std::vector<Decimal> counts;
  counts.reserve(cells.size());
  Decimal total;
  for (const auto& [line, cell] : cells) {
    const std::optional<Decimal> number = parse_number(without_percent_sign(cell), mark);
    if (!number || number->sign() < 0) {
      source.fail(line, "expected a count or a probability, but found " + quote(cell) + advice);
    }
    total += counts.emplace_back(cell.ends_with('%') ? *number * Decimal(1, -2) : *number);
  }
  if (total == 0) source.fail(0, std::string("every count or probability is 0") + advice);
  if (std::ranges::all_of(counts, is_whole)) return counts;

  // Probabilities are often rounded to two or three digits.
  const Decimal rounding_allowance(5, -2);
  if (!is_named && total > 1 + rounding_allowance) {
    source.fail(0,
                "the numbers beside the solutions are no counts, and as probabilities they add "
                "up to " +
                    total.to_string() + "; name their column in a header");
  }
  if (total < 1 - rounding_allowance) {
    source.warn("the probabilities add up to " + total.to_string() +
                ", so a mean covers only the solutions that are listed");
  }
  return counts;
}

}  // namespace mcsolve::io
