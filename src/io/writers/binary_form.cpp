#include "io/writers/binary_form.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "io/text/names.hpp"
#include "io/text/text.hpp"
#include "mcsolve/error.hpp"
#include "model/cut_form.hpp"

namespace mcsolve::io {
namespace {

// Collects terms, and multiplies out what a format cannot hold as it stands.
class Expansion {
 public:
  Expansion(const Problem& problem, bool keeps_complements)
      : problem_(problem),
        has_spins_(problem.kind() == Kind::kIsing),
        keeps_complements_(keeps_complements && !has_spins_) {}

  void add_linear(std::int32_t i, const Decimal& c) {
    linear_.push_back({i, i, has_spins_ ? 2 * c : c});
    if (has_spins_) sum_.constant -= c;
  }

  void add(const Monomial& product) {
    const std::size_t degree = product.variables.size() + product.complemented.size();
    if (keeps_complements_ && degree > 2) return sum_.higher.push_back(product);
    if (!has_spins_ && product.complemented.empty())
      return place(product.variables, product.coefficient);
    multiply_out({}, product.coefficient, product.variables, product.complemented);
  }

  // How many more terms than one it has once it is multiplied out. Each spin and each complement
  // doubles them.
  double growth_of(const Monomial& product) const {
    if (keeps_complements_) return 0;
    const std::size_t doublings =
        product.complemented.size() + (has_spins_ ? product.variables.size() : 0);
    return std::exp2(static_cast<double>(doublings)) - 1;
  }

  Polynomial result() && {
    for (auto& [i, same, c] : merged(std::move(linear_))) sum_.linear.push_back({i, std::move(c)});
    sum_.pairs = merged(std::move(sum_.pairs));
    return std::move(sum_);
  }

 private:
  using Factors = std::span<const std::int32_t>;

  // Adds c times the variables `done`, which are no spins, times the factors still to come.
  void multiply_out(std::vector<std::int32_t> done, const Decimal& c, Factors plain,
                    Factors complemented) {
    if (plain.empty() && complemented.empty()) return place(std::move(done), c);
    const bool is_plain = !plain.empty();
    Factors& factors = is_plain ? plain : complemented;
    const std::int32_t v = factors.front();
    factors = factors.subspan(1);
    // The factor is intercept + slope · x.
    const int slope = (has_spins_ ? 2 : 1) * (is_plain ? 1 : -1);
    const int intercept = !is_plain ? -slope : has_spins_ ? -1 : 0;
    if (intercept != 0) multiply_out(done, intercept * c, plain, complemented);
    done.push_back(v);
    multiply_out(std::move(done), slope * c, plain, complemented);
  }

  void place(std::vector<std::int32_t> variables, const Decimal& c) {
    std::ranges::sort(variables);
    const auto is_same_bit = [&](std::int32_t a, std::int32_t b) {
      return a == b && !problem_.domains().contains(a);
    };
    variables.erase(std::unique(variables.begin(), variables.end(), is_same_bit), variables.end());
    if (variables.empty()) {
      sum_.constant += c;
    } else if (variables.size() > 2) {
      sum_.higher.push_back({std::move(variables), c});
    } else {
      (variables.size() == 1 ? linear_ : sum_.pairs)
          .push_back({variables.front(), variables.back(), c});
    }
  }

  const Problem& problem_;
  bool has_spins_;
  bool keeps_complements_;
  std::vector<Term> linear_;
  Polynomial sum_;
};

// The pairs, which may be millions, take a shorter way than the other terms.
Polynomial objective_of(const Problem& problem, Expansion expansion) {
  for (const Monomial& product : problem.products()) expansion.add(product);
  Polynomial sum = std::move(expansion).result();
  std::vector<LinearTerm> linear(problem.variable_count());
  for (std::int32_t v = 0; v < std::ssize(linear); ++v) linear[v].variable = v;
  for (const LinearTerm& term : sum.linear) linear[term.variable] = term;
  const bool is_ising = problem.kind() == Kind::kIsing;
  const bool is_cut = problem.kind() == Kind::kMaxCut;
  for (const auto& [i, j, c] : problem.terms()) {
    if (is_ising) sum.constant += i == j ? -c : c;
    if (i == j) {
      linear[i].coefficient += is_ising ? 2 * c : c;
      continue;
    }
    sum.pairs.push_back({i, j, c * (is_ising ? 4 : is_cut ? -2 : 1)});
    if (!is_ising && !is_cut) continue;
    for (const std::int32_t end : {i, j}) linear[end].coefficient += is_ising ? -2 * c : c;
  }
  return {sum.constant + problem.constant(), std::move(linear), merged(std::move(sum.pairs)),
          std::move(sum.higher)};
}

BinaryRow binary_row(const Constraint& constraint, Expansion expansion) {
  for (const auto& [variable, coefficient] : constraint.terms)
    expansion.add_linear(variable, coefficient);
  for (const Monomial& product : constraint.products) expansion.add(product);
  BinaryRow row{std::move(expansion).result(), constraint.lower, constraint.upper, constraint.name};
  if (row.lower) *row.lower -= row.constant;
  if (row.upper) *row.upper -= row.constant;
  row.constant = 0;
  return row;
}

}  // namespace

BinaryForm binary_form(const Problem& problem, Written& written, bool keeps_complements) {
  const Expansion empty(problem, keeps_complements);
  double growth = 0;
  for (const Monomial& product : problem.products()) growth += empty.growth_of(product);
  for (const Constraint& row : problem.constraints()) {
    for (const Monomial& product : row.products) growth += empty.growth_of(product);
  }
  // About a gigabyte.
  constexpr int kMostNewTerms = 10'000'000;
  if (growth > kMostNewTerms) {
    throw InputError("multiplied out over bits, the products would have over " +
                     std::to_string(kMostNewTerms) + " terms");
  }
  BinaryForm form{objective_of(problem, empty), {}};
  for (const Constraint& row : problem.constraints()) {
    if (row.lower || row.upper) form.rows.push_back(binary_row(row, empty));
  }
  if (problem.kind() == Kind::kIsing) {
    written.notes.emplace_back("spins are written as binary variables, with s = 2x - 1");
  }
  return form;
}

void note_renumbering(const Problem& problem, const std::string& prefix, std::int32_t first,
                      Written& written) {
  for (std::int32_t v = 0; v < problem.variable_count(); ++v) {
    if (problem.name(v) == prefix + std::to_string(first + v)) continue;
    return written.notes.push_back(
        "the format holds no names, so the variables are numbered in order from " + prefix +
        std::to_string(first) + " (" + quote(problem.name(0)) + ")");
  }
}

bool is_plain_word(std::string_view name) {
  const auto is_visible = [](unsigned char c) { return c > ' ' && c != 0x7F; };
  return !name.empty() && !contains("#$*\"'({", name[0]) && std::ranges::all_of(name, is_visible);
}

std::vector<std::string> variable_names(const Problem& problem, NameTest is_allowed,
                                        Written& written) {
  std::vector<std::string> names(problem.variable_count());
  for (std::int32_t v = 0; v < std::ssize(names); ++v) names[v] = problem.name(v);
  if (std::ranges::all_of(names, is_allowed)) return names;
  for (std::string& name : names) name.insert(0, "x");
  const bool prefix_helps = std::ranges::all_of(names, is_allowed);
  for (std::size_t v = 0; v < names.size() && !prefix_helps; ++v) {
    names[v] = "x" + std::to_string(v + 1);
  }
  written.notes.push_back(
      std::string("the format does not allow these names, so ") +
      (prefix_helps ? "each has an 'x' in front" : "they are x1, x2, ... in order"));
  return names;
}

void name_rows(std::vector<BinaryRow>& rows, NameTest is_allowed, Written& written) {
  Names taken;
  taken.add("obj");
  std::int64_t renamed = 0;
  for (BinaryRow& row : rows) {
    if (row.name.empty() || (is_allowed(row.name) && taken.add_new(row.name))) continue;
    row.name.clear();
    ++renamed;
  }
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (!rows[k].name.empty()) continue;
    rows[k].name = "c" + std::to_string(k + 1);
    while (!taken.add_new(rows[k].name)) rows[k].name += '_';
  }
  if (renamed == 0) return;
  written.notes.push_back(counted(renamed, "constraint was", "constraints were") +
                          " renamed, as the format does not allow the name");
}

void split_ranges(std::vector<BinaryRow>& rows, bool only_empty) {
  std::vector<BinaryRow> split;
  for (BinaryRow& row : rows) {
    if (row.lower && row.upper && (only_empty ? row.lower > row.upper : row.lower != row.upper)) {
      split.emplace_back(row).upper.reset();
      row.lower.reset();
      if (!row.name.empty()) {
        split.back().name += "_lower";
        row.name += "_upper";
      }
    }
    split.push_back(std::move(row));
  }
  rows = std::move(split);
}

}  // namespace mcsolve::io
