// A sum of products of Pauli Z operators is an Ising model: qubit k is a spin, whose value is the
// eigenvalue of Z on it. A product is a string with qubit 0 last, as Qiskit writes it ("IZZ"), or a
// list of factors ("Z0 Z1"). Tools differ only in punctuation, which is skipped, and in the order
// of products and coefficients: the k-th of each belong together.
#include "io/formats/formats.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "io/formats/pairs.hpp"
#include "io/limits.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

bool is_punctuation(char c) { return is_space(c) || contains(",;:*@=|()[]{}'\"", c); }

// The real and the imaginary part of "1.5", "1.5+0j" or "+0.j". Either may be empty.
std::pair<std::string_view, std::string_view> complex_parts(std::string_view word) {
  if (!word.ends_with('j')) return {word, {}};
  word.remove_suffix(1);
  std::size_t sign = word.find_last_of("+-");
  if (sign != word.npos && sign > 0 && contains("eE", word[sign - 1])) {
    sign = word.find_last_of("+-", sign - 1);
  }
  if (sign == word.npos) sign = 0;
  return {word.substr(0, sign), word.substr(sign)};
}

struct Token {
  enum class Type { kString, kFactors, kCoefficient, kOther };

  Type type;
  std::string_view text;
  std::int64_t line;
  // Whether a minus stands apart before it, as in "- 0.5 * ZZ".
  bool is_negated = false;

  bool is_product() const { return type == Type::kString || type == Type::kFactors; }
};

class Tokenizer {
 public:
  // A first line of nothing but other words names the columns.
  explicit Tokenizer(std::string_view text) : rest_(text) {
    for (Tokenizer ahead = *this; !ahead.rest_.empty();) {
      const std::string_view word = ahead.take_word();
      if (word.empty() || ahead.line_ > 1) break;
      if (type_of(word) != Token::Type::kOther) return;
    }
    take(rest_.find('\n'));
  }

  std::optional<Token> next() {
    for (bool is_negated = false;;) {
      const std::string_view word = take_word();
      if (word.empty()) return std::nullopt;
      if (word == "-") is_negated = !is_negated;
      if (word == "-" || word == "+" || is_filler(word)) continue;
      const Token::Type type = type_of(word);
      return Token{type, type == Token::Type::kFactors ? with_next_factors(word) : word, line_,
                   is_negated};
    }
  }

 private:
  std::string_view take_word() {
    while (!rest_.empty() && (is_punctuation(rest_[0]) || rest_[0] == '#')) {
      // OpenFermion's identity.
      if (rest_.starts_with("[]")) return take(2);
      line_ += rest_[0] == '\n' ? 1 : 0;
      take(rest_[0] == '#' ? rest_.find('\n') : 1);
    }
    return take(std::ranges::find_if(rest_, is_punctuation) - rest_.begin());
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // Names of types, and the zero imaginary part that NumPy may print apart, as in "1. +0.j".
  static bool is_filler(std::string_view word) {
    if (word.starts_with("np.") || word == "SparsePauliOp" || word == "coeffs") return true;
    return word == "+0.j" || word == "-0.j";
  }

  static Token::Type type_of(std::string_view word) {
    if (is_pauli_string(word)) return Token::Type::kString;
    if (is_pauli_factor(word) || word == "[]") return Token::Type::kFactors;
    const bool is_numeric = is_digit(word[0]) || contains("+-.", word[0]) || is_failed_number(word);
    return is_numeric ? Token::Type::kCoefficient : Token::Type::kOther;
  }

  // The factors of one product share a line.
  std::string_view with_next_factors(std::string_view first) {
    for (Tokenizer ahead = *this; is_pauli_factor(ahead.take_word()) && ahead.line_ == line_;) {
      *this = ahead;
    }
    return {first.data(), rest_.data()};
  }

  std::string_view rest_;
  std::int64_t line_ = 1;
};

Decimal coefficient_of(const Token& token, const Source& source) {
  const auto [real, imaginary] = complex_parts(token.text);
  const auto part = [&](std::string_view text) {
    const std::optional<Decimal> value = text.empty() ? 0 : Decimal::parse(text);
    if (!value) source.fail(token.line, why_not_a_number(token.text));
    return *value;
  };
  if (part(imaginary) != 0) {
    source.fail(token.line, "the coefficient " + quote(token.text) + " is not real");
  }
  return token.is_negated ? -part(real) : part(real);
}

// The qubits on which the product has a Z.
std::vector<std::int32_t> qubits_of(const Token& product, const Source& source) {
  const std::string_view text = product.text;
  if (contains(text, 'X') || contains(text, 'Y')) {
    source.fail(product.line, "the term " + quote(text) +
                                  " has X or Y; only a Hamiltonian of I and Z is an Ising model");
  }
  const std::string_view after(text.end(), source.text.end());
  if (text.size() == 1 && after.size() > 1 && after[0] == '(' && is_digit(after[1])) {
    source.fail(product.line, "factors such as 'Z(0)' are not read; write 'Z0'");
  }
  std::vector<std::int32_t> qubits;
  for (std::size_t at = 0; (at = text.find('Z', at)) != text.npos; ++at) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at + 1), text.size());
    const std::int64_t qubit = product.type == Token::Type::kString
                                   ? std::ssize(text) - 1 - static_cast<std::int64_t>(at)
                                   : parse_digits(text.substr(at + 1, end - at - 1));
    if (qubit >= kMaxVertices || std::ssize(text) > kMaxVertices)
      source.fail_over_limit(product.line, "number of qubits", kMaxVertices);
    qubits.push_back(static_cast<std::int32_t>(qubit));
  }
  return qubits;
}

struct Sum {
  std::vector<Token> products;
  std::vector<Token> coefficients;
  // The first token that does not fit.
  std::optional<Token> misfit;
};

// Products and coefficients must alternate, or all products come first, as SparsePauliOp prints
// them. Anything else could pair them wrongly.
Sum collect(const Source& source, std::size_t max_tokens) {
  const std::string_view text = source.text;
  Sum sum;
  Tokenizer tokenizer(text);
  const bool are_apart = trimmed(text).starts_with("SparsePauliOp");
  std::optional<Token> previous;
  for (std::size_t count = 0; count < max_tokens; ++count) {
    const std::optional<Token> token = tokenizer.next();
    if (!token) break;
    source.charge(token->text.size());
    const bool repeats_type = previous && previous->is_product() == token->is_product();
    const bool differs_from_first = token->is_product() && !sum.products.empty() &&
                                    (token->type != sum.products[0].type ||
                                     (token->type == Token::Type::kString &&
                                      token->text.size() != sum.products[0].text.size()));
    if (token->type == Token::Type::kOther || (repeats_type && !are_apart) || differs_from_first) {
      sum.misfit = token;
      break;
    }
    (token->is_product() ? sum.products : sum.coefficients).push_back(*token);
    previous = token;
  }
  return sum;
}

}  // namespace

bool is_pauli_string(std::string_view word) {
  return !word.empty() && word.find_first_not_of("IXYZ") == word.npos;
}

bool is_pauli_factor(std::string_view word) {
  return !word.empty() && contains("XYZ", word[0]) && parse_digits(word.substr(1)) >= 0;
}

bool looks_like_pauli_sum(const Source& source) {
  constexpr std::size_t kTokensToJudge = 8;
  const auto [products, coefficients, misfit] = collect(source, kTokensToJudge);
  if (misfit || products.empty()) return false;
  if (coefficients.empty() && !contains(source.text, "coeffs")) return false;
  if (products[0].type == Token::Type::kFactors) {
    // With the coefficient last, "Z0 Z1 0.5" is an edge too.
    return !coefficients.empty() && coefficients[0].text.data() < products[0].text.data() &&
           std::ranges::any_of(
               products, [](const Token& each) { return std::ranges::count(each.text, 'Z') > 1; });
  }
  return products[0].text.size() > 1 &&
         std::ranges::any_of(products, [](const Token& each) { return contains(each.text, 'Z'); });
}

Problem read_pauli_sum(Source& source) {
  const auto [products, coefficients, misfit] = collect(source, source.text.size());
  if (misfit) {
    source.fail(misfit->line, quote(misfit->text) +
                                  " does not fit: each term needs one coefficient, and one Pauli "
                                  "string as long as the others");
  }
  if (products.size() != coefficients.size() || products.empty()) {
    source.fail(0, "there are " + counted(std::ssize(products), "Pauli string", "Pauli strings") +
                       " and " + counted(std::ssize(coefficients), "coefficient", "coefficients"));
  }
  const bool has_strings = products[0].type == Token::Type::kString;
  std::int64_t n = has_strings ? std::min(std::ssize(products[0].text), kMaxVertices) : 0;
  std::vector<Term> terms;
  std::vector<Monomial> others;
  for (std::size_t k = 0; k < products.size(); ++k) {
    source.charge(sizeof(Term) + products[k].text.size());
    std::vector<std::int32_t> qubits = qubits_of(products[k], source);
    Decimal value = coefficient_of(coefficients[k], source);
    if (products[k].is_negated) value = -value;
    for (const std::int32_t qubit : qubits) n = std::max<std::int64_t>(n, qubit + 1);
    if (qubits.size() == 1 || (qubits.size() == 2 && qubits[0] != qubits[1])) {
      terms.push_back({qubits.back(), qubits.front(), std::move(value)});
    } else {
      others.push_back({std::move(qubits), std::move(value)});
    }
  }
  if (has_strings) source.notes.emplace_back("qubit 0 is the last letter");
  sum_repeats_by_default(source);
  Problem problem =
      with_terms(Problem(Kind::kIsing, Sense::kMinimize, static_cast<std::int32_t>(n), 0),
                 std::move(terms), Mirrored::kSum, source);
  for (Monomial& product : others) problem.add_product(std::move(product));
  return problem;
}

}  // namespace mcsolve::io
