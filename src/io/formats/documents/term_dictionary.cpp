// A dictionary from tuples to coefficients, as Python's QUBO libraries use it. The keys (i, i) and
// (i,) are linear terms, and () is the constant. JSON has no tuples, so there a key is a string
// such as "(0, 1)" or "0,1".
#include <algorithm>
#include <array>
#include <utility>

#include "io/formats/documents/models.hpp"
#include "io/formats/pairs.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// What stands in "Q", "(Q, offset)", "(h, J)", "(h, J, offset)" or "(h, J, offset, vartype)".
struct Parts {
  std::optional<Value> linear;
  Value pairs;
  Decimal offset = 0;
  std::optional<Kind> kind = {};
};

[[noreturn]] void refuse_unknown_data(const Source& source) {
  source.fail(0,
              "this JSON or Python data is none of those that are read: bqpjson, a serialised "
              "dimod model, a node-link graph, or a dictionary {(i, j): value}");
}

Parts parts_of(const Value& root, const Source& source) {
  if (root.is(ValueType::kMapping)) return {std::nullopt, root};
  const std::vector<Value> items = root.elements();
  if (items.size() < 2 || items.size() > 4 || !items[0].is(ValueType::kMapping)) {
    refuse_unknown_data(source);
  }
  if (items.size() == 2 && items[1].is(ValueType::kNumber)) {
    return {std::nullopt, items[0], items[1].number(), Kind::kQubo};
  }
  if (items.size() > 2 && !items[2].is(ValueType::kNumber)) refuse_unknown_data(source);
  const std::string_view vartype = items.size() == 4 ? items[3].text() : "spin";
  if (!is_one_of(vartype, {"spin", "binary"})) items[3].expected("'SPIN' or 'BINARY'");
  return {items[0], items[1], items.size() > 2 ? items[2].number() : 0,
          is_one_of(vartype, {"spin"}) ? Kind::kIsing : Kind::kQubo};
}

class TermCollector {
 public:
  explicit TermCollector(Source& source) : source_(source), labels_(source) {}

  void add_linear(const Value& label, const Value& value) {
    const std::int32_t i = labels_.add(label);
    terms_.push_back({i, i, coefficient(value)});
  }

  void add(const Value& key, const Value& value) {
    if (key.is(ValueType::kString)) return add_with_written_key(key.text(), value);
    if (!key.is(ValueType::kSequence)) refuse_unknown_data(source_);
    const std::vector<Value> factors = key.elements();
    if (factors.empty()) {
      constant_ += coefficient(value);
    } else if (factors.size() <= 2) {
      terms_.push_back(
          {labels_.add(factors.front()), labels_.add(factors.back()), coefficient(value)});
    } else {
      higher_.push_back({{}, coefficient(value)});
      for (const Value& factor : factors) higher_.back().variables.push_back(labels_.add(factor));
    }
  }

  bool has_only_products() const {
    return constant_ == 0 && higher_.empty() &&
           std::ranges::none_of(terms_, [](const Term& t) { return t.i == t.j; });
  }

  Problem into_problem(Kind kind, const Decimal& offset) && {
    refuse_repeated_keys();
    const bool is_graph = kind == Kind::kMaxCut;
    if (is_graph && !higher_.empty())
      source_.fail(0, "a key has more than the two ends of an edge");
    if (!is_graph) sum_repeats_by_default(source_);
    Problem problem = variables(kind, is_graph ? Sense::kMaximize : Sense::kMinimize);
    problem = with_terms(std::move(problem), std::move(terms_), Mirrored::kCountOnce, source_);
    problem.add_constant(constant_ + offset);
    for (Monomial& product : higher_) problem.add_product(std::move(product));
    return problem;
  }

 private:
  // Some writers of JSON keep a number's digits by making it a string.
  static Decimal coefficient(const Value& value) {
    const std::optional<Decimal> number = Decimal::parse(value.text());
    return number ? *number : value.number();
  }

  void add_with_written_key(std::string_view key, const Value& value) {
    const bool is_bare = contains(key, ',') && key.find_first_not_of("0123456789, ") == key.npos;
    if (!is_bare && !key.starts_with('(')) refuse_unknown_data(source_);
    const std::string tuple = is_bare ? "(" + std::string(key) + ")" : std::string(key);
    add(parse_python_literal(tuple, source_).root(), value);
  }

  // Python would keep only the last, which is seldom what the writer meant.
  void refuse_repeated_keys() {
    const auto refuse_twins = [&](auto keys) {
      std::ranges::sort(keys);
      const auto twin = std::ranges::adjacent_find(keys);
      if (twin == keys.end()) return;
      std::string term;
      for (const std::int32_t v : *twin)
        term += (term.empty() ? "" : ", ") + quote(labels_.names()[v]);
      source_.fail(0, "the dictionary gives the term " + term + " twice");
    };
    std::vector<std::array<std::int32_t, 2>> pairs;
    for (const Term& term : terms_) pairs.push_back({term.i, term.j});
    refuse_twins(std::move(pairs));
    std::vector<std::vector<std::int32_t>> longer;
    for (const Monomial& product : higher_) longer.push_back(product.variables);
    refuse_twins(std::move(longer));
  }

  // In rising order if all labels are numbers, and otherwise as they come.
  Problem variables(Kind kind, Sense sense) {
    Names& names = labels_.names();
    // A loop for each label, which numbered_problem moves to that label's variable.
    std::vector<Term> places(names.size());
    for (std::int32_t v = 0; v < names.size(); ++v) {
      places[v].i = places[v].j = parse_digits(names[v]);
      if (places[v].i < 0 || std::to_string(places[v].i) != names[v]) {
        return std::move(names).into_problem(kind, sense, source_);
      }
    }
    Problem problem = numbered_problem(kind, sense, places, source_);
    for (Term& term : terms_) {
      term.i = places[term.i].i;
      term.j = places[term.j].i;
    }
    for (Monomial& product : higher_) {
      for (std::int32_t& v : product.variables) v = places[v].i;
    }
    return problem;
  }

  Source& source_;
  Labels labels_;
  std::vector<Term> terms_;
  std::vector<Monomial> higher_;
  Decimal constant_;
};

}  // namespace

Problem read_term_dictionary(const Value& root, std::optional<Kind> kind, Source& source) {
  const Parts parts = parts_of(root, source);
  TermCollector collector(source);
  if (parts.linear) {
    for (const auto& [label, value] : parts.linear->members()) collector.add_linear(label, value);
  }
  for (const auto& [key, value] : parts.pairs.members()) collector.add(key, value);
  if (!kind && !parts.kind && collector.has_only_products() && source.options.format.empty()) {
    source.warn(
        "the dictionary has no linear terms, and was read as a QUBO; --format edgelist reads it as "
        "a graph, --format ising as an Ising model, and --format coo confirms it");
  }
  return std::move(collector).into_problem(kind.value_or(parts.kind.value_or(Kind::kQubo)),
                                           parts.offset);
}

}  // namespace mcsolve::io
