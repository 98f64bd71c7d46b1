#include "reformulation.hpp"

#include <algorithm>

#include "model.hpp"
#include "polynomials.hpp"

namespace mccheck {
namespace {

using mcsolve::Decimal;
using Type = Polynomials::Type;

// Whether the range has nothing above the value, or if not `upwards`, nothing below it.
bool stops_at(const Range& range, const Decimal& value, bool upwards) {
  const std::optional<Decimal>& end = range[upwards];
  return end && (upwards ? *end <= value : *end >= value);
}

class ModelSteps : public Polynomials {
 public:
  ModelSteps(const mcsolve::Problem& problem, Input& input)
      : Polynomials(problem, input.vertices(problem.variable_count())), input_(input) {
    constexpr std::array kSteps{&ModelSteps::drop_limit, &ModelSteps::narrow_ranges,
                                &ModelSteps::solve_row, &ModelSteps::tabulate,
                                &ModelSteps::expand_integer};
    for (auto left = input.count(); left > 0; --left) (this->*kSteps[input.below(kSteps.size())])();
  }

 private:
  int read_row() { return static_cast<int>(input_.below(std::ssize(rows))); }
  int read_variable() {
    const auto v = static_cast<int>(input_.below(std::ssize(types)));
    require(types[v] != Type::kReplaced && types[v] != Type::kSpin,
            "that variable cannot be replaced");
    return v;
  }

  void drop_limit() {
    const int row = read_row();
    limits[row][input_.flag()].reset();
    if (row > 0 && !limits[row][0] && !limits[row][1]) rows[row].clear();
  }

  // Each term leaves the others at most the limit, less the least that it takes itself.
  void narrow_ranges() {
    const int row = read_row();
    for (const bool upper : {false, true}) {
      const std::optional<Decimal>& limit = limits[row][upper];
      if (!limit) continue;
      std::vector<std::optional<Decimal>> uses;
      Decimal room = *limit;
      for (const auto& term : rows[row])
        room -= uses.emplace_back(range_of({term})[!upper]).value_or(0);
      const auto unbounded = std::ranges::count(uses, std::optional<Decimal>());
      auto use = uses.begin();
      for (const auto& [factors, a] : rows[row]) {
        const std::optional<Decimal>& own = *use++;
        if (factors.size() != 1 || unbounded > (own ? 0 : 1)) continue;
        const int v = factors[0];
        const bool end = upper == (a > 0);
        // An integer's end is rounded inwards, and a continuous variable's outwards.
        const int rounding = end == (types[v] == Type::kInteger) ? 1 : -1;
        const Decimal value = rounding * floor_quotient(rounding * (room + own.value_or(0)), a);
        const bool has_range = types[v] == Type::kInteger || types[v] == Type::kContinuous;
        if (has_range && !stops_at(ranges[v], value, end)) ranges[v][end] = value;
      }
    }
  }

  // Whether moving a variable with this slope, that way, neither breaks the row nor loses.
  bool is_harmless(int row, const Polynomial& slope, bool upwards) const {
    const Range range = range_of(slope);
    return ((row > 0 && !limits[row][0]) || stops_at(range, 0, !upwards)) &&
           (!limits[row][1] || stops_at(range, 0, upwards));
  }

  // An equation is at its limit. Otherwise the variable can move until the row is, and no other row
  // minds. It may lose its type by that, which only adds points.
  void solve_row() {
    const int v = read_variable();
    const int row = read_row();
    const bool upper = input_.flag();
    const std::optional<Decimal> limit = limits[row][upper];
    Polynomial value = rows[row];
    const auto own = value.extract({v});
    if (!limit || !own) throw Invalid("the row does not define the variable");
    add_term(value, {}, -*limit);
    for (auto& [factors, c] : value) {
      const std::optional<Decimal> quotient = exact_quotient(-c, own.mapped());
      if (!quotient || std::ranges::count(factors, v) > 0)
        throw Invalid("the row does not define the variable");
      c = *quotient;
    }
    if (limits[row][0] != limits[row][1]) {
      for (const auto& [other, slope] : slopes(v)) {
        require(other == row || is_harmless(other, slope, upper == (own.mapped() > 0)),
                "something keeps the variable from that limit");
        require(slope.rbegin()->first.empty(), "the variable is in a product");
      }
    }
    substitute(v, value);
  }

  // The values of a short row, with the variable at that value.
  Range activity(int row, int v, const Decimal& value) {
    if (rows[row].size() > 16) return {};
    const Range range = std::exchange(ranges[v], {value, value});
    Range result = range_of(rows[row]);
    ranges[v] = range;
    return result;
  }

  // Whether the row is broken wherever the variable lies beyond the value.
  bool excludes(int row, const Polynomial& slope, int v, const Decimal& value, bool upwards) {
    const auto [least, greatest] = range_of(slope);
    if (!least || least != greatest || least == 0) return false;
    const bool rises = upwards == (least > 0);
    const bool is_bit = types[v] == Type::kBit;
    const Range nearest = activity(row, v, is_bit ? value + (upwards ? 1 : -1) : value);
    const std::optional<Decimal>& limit = limits[row][rises];
    return limit && stops_at(nearest, *limit, !rises) && !(is_bit && nearest[!rises] == limit);
  }

  // On each side of the value, either no point is feasible, or the variable can come back from
  // there: every row then holds for certain, or does not mind.
  void check_value(int v, const std::map<int, Polynomial>& all, const Decimal& value) {
    const bool is_bit = types[v] == Type::kBit;
    require(!is_bit || value == 0 || value == 1, "a bit is defined as another number");
    for (const bool upwards : {false, true}) {
      bool is_excluded = is_bit && value == (upwards ? 1 : 0);
      bool may_return = true;
      for (const auto& [row, slope] : all) {
        is_excluded |= excludes(row, slope, v, value, upwards);
        const Range at = activity(row, v, value);
        const auto& [lower, upper] = limits[row];
        const bool holds = row > 0 && (!lower || stops_at(at, *lower, false)) &&
                           (!upper || stops_at(at, *upper, true));
        may_return &= holds || is_harmless(row, slope, !upwards);
      }
      require(is_excluded || may_return, "a definition may lose the best solution");
    }
  }

  void tabulate() {
    const int v = read_variable();
    const std::vector<int> operands = input_.vertices(static_cast<Vertex>(types.size()));
    require(operands.size() <= 6, "a definition has too many operands");
    for (const int u : operands)
      require(u != v && types[u] == Type::kBit, "an operand is no other bit");
    const std::map<int, Polynomial> all = slopes(v);
    Polynomial definition;
    for (unsigned pattern = 0; pattern < 1U << operands.size(); ++pattern) {
      const Decimal value = input_.decimal();
      Polynomial term{{{}, value}};
      for (std::size_t k = 0; k < operands.size(); ++k) {
        const int bit = static_cast<int>(pattern >> k & 1);
        ranges[operands[k]] = {bit, bit};
        term = product(term, {{{}, 1 - bit}, {{operands[k]}, 2 * bit - 1}});
      }
      check_value(v, all, value);
      for (const auto& [factors, c] : term) add_term(definition, factors, c);
    }
    for (const int u : operands) ranges[u] = {0, 1};
    substitute(v, definition);
  }

  // If no weight exceeds the sum of the earlier ones by more than 1, every number up to their sum
  // is the sum of some.
  void expand_integer() {
    const int v = read_variable();
    const Decimal least = to_decimal(input_.integer());
    Polynomial value;
    add_term(value, {}, least);
    Decimal greatest = least;
    for (auto left = input_.below(64); left > 0; --left) {
      const Decimal weight = input_.below(INT64_MAX);
      require(weight <= greatest - least + 1, "the bits skip a value of the integer");
      greatest += weight;
      add_term(value, {add_variable(Type::kBit)}, weight);
    }
    require(types[v] == Type::kInteger && stops_at(ranges[v], least, false) &&
                stops_at(ranges[v], greatest, true),
            "the bits do not cover the integer's range");
    substitute(v, value);
  }

  Input& input_;
};

// Turns every variable into a spin s = 1 − 2x, or into a bit, and numbers them from 0.
std::vector<int> number_vertices(Polynomials& model, bool spins) {
  const Decimal half(5, -1);
  std::vector<int> vertex_of{0};
  for (int v = 0; v < std::ssize(model.types); ++v) {
    const Type type = model.types[v];
    require(type != Type::kInteger && type != Type::kContinuous,
            "a variable is left that is no bit");
    if (type == Type::kBit && spins) model.substitute(v, {{{}, half}, {{v}, -half}}, Type::kSpin);
    if (type == Type::kSpin && !spins) model.substitute(v, {{{}, 1}, {{v}, -2}}, Type::kBit);
    vertex_of.push_back(vertex_of.back() + (type == Type::kReplaced ? 0 : 1));
  }
  return vertex_of;
}

using Products = std::map<std::pair<int, int>, int>;

// Replaces the pair with the earliest product, until two factors are left.
Factors lowered(Factors factors, const Products& products) {
  while (factors.size() > 2) {
    auto first = products.end();
    for (std::size_t k = 1; k < factors.size(); ++k) {
      for (std::size_t j = 0; j < k; ++j) {
        const auto each = products.find(std::minmax(factors[j], factors[k]));
        if (each != products.end() && (first == products.end() || each->second < first->second))
          first = each;
      }
    }
    require(first != products.end(), "a term of higher degree is left");
    for (const int v : {first->first.first, first->first.second})
      factors.erase(std::ranges::find(factors, v));
    factors.push_back(first->second);
  }
  return factors;
}

}  // namespace

// Where each new variable is its product, its constraints hold, its penalty is 0 whatever its
// factor, and every lowered term keeps its value.
mcsolve::Problem reformulate(const mcsolve::Problem& problem, Input& input) {
  ModelSteps model(problem, input);
  const bool spins = input.flag();
  const bool constrains = input.flag();
  const std::vector<int> vertex_of = number_vertices(model, spins);
  const std::int64_t size = vertex_of.back() + input.below(INT32_MAX - vertex_of.back());
  mcsolve::Problem result(spins ? mcsolve::Kind::kIsing : mcsolve::Kind::kQubo, problem.sense(),
                          static_cast<int>(size));
  const int sign = problem.sense() == mcsolve::Sense::kMaximize ? 1 : -1;

  Products products;
  for (int z = vertex_of.back(); z < size; ++z) {
    const int x = input.vertex(z);
    const int y = input.vertex(z);
    require(x < y, "a product's factors are not in order");
    products[{x, y}] = z;
    if (spins) {
      result.add_constraint({{{z, 1}}, 0, 0, {}, {{{x, y}, -1}}});
      continue;
    }
    const Decimal penalty = -sign * input.decimal();
    result.add_quadratic(x, y, penalty);
    result.add_quadratic(x, z, -2 * penalty);
    result.add_quadratic(y, z, -2 * penalty);
    result.add_linear(z, 3 * penalty);
    if (!constrains) continue;
    result.add_constraint({{{z, 1}, {x, -1}}, {}, 0});
    result.add_constraint({{{z, 1}, {y, -1}}, {}, 0});
    result.add_constraint({{{z, 1}, {x, -1}, {y, -1}}, -1});
  }
  for (int row = 0; row < std::ssize(model.rows); ++row) {
    mcsolve::Constraint constraint{
        .lower = model.limits[row][0], .upper = model.limits[row][1], .is_exact = true};
    for (const auto& [variables, c] : model.rows[row]) {
      Factors factors = variables;
      for (int& v : factors) v = vertex_of[v];
      if (row == 0) {
        result.add_product({lowered(factors, products), sign * c});
      } else {
        constraint.products.push_back({lowered(factors, products), c});
      }
    }
    result.add_constraint(std::move(constraint));
  }
  return result;
}

}  // namespace mccheck
