// Samples from arrays and files, and their scores against the optimum.
#include <array>
#include <cmath>
#include <limits>

#include "io/solutions/solutions.hpp"
#include "io/solutions/value_meaning.hpp"
#include "observe/optimum.hpp"
#include "observe/scores.hpp"
#include "observe/text.hpp"
#include "python/conversions.hpp"
#include "python/job.hpp"

namespace mcsolve::python {
namespace {

// A matrix with a row for each sample, or the same as a vector, row after row.
template <typename Item>
class SampleRows {
 public:
  // The digits of bit strings count from the character '0'.
  SampleRows(const Problem& problem, const py::buffer_info& buffer,
             const std::vector<std::int32_t>& variables, bool is_text)
      : problem_(problem),
        has_two_values_(io::is_two_valued(problem)),
        buffer_(buffer),
        variables_(variables),
        zero_(is_text ? '0' : 0),
        step_(buffer.strides.back()),
        stride_(buffer.ndim == 2 ? buffer.strides[0] : step_ * std::ssize(variables)),
        solution_(variables.size()) {}

  // The first 0 or −1 tells bits from spins, and reading then refuses the other. Gives a warning.
  std::string find_meaning(std::size_t size, const io::SampleOptions& options, bool are_bits) {
    io::ValuesSeen seen{.bit_strings = are_bits};
    for (std::size_t row = 0; row < size && !seen.zero && !seen.minus_one; ++row) {
      for (std::size_t column = 0; column < variables_.size(); ++column) {
        const double value = static_cast<double>(item(row, column)) - zero_;
        seen.zero |= value == 0;
        seen.minus_one |= value == -1;
      }
    }
    meaning_ = io::value_meaning(problem_, options, seen);
    foreign_ = seen.minus_one ? 0 : -1;
    return meaning_.warning;
  }

  std::span<const VariableValue> operator()(std::size_t row) {
    if (row % kRowsBetweenPolls == 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (!has_two_values_ || !read_two_values(row)) read_any(row);
    return solution_;
  }

 private:
  static constexpr std::size_t kRowsBetweenPolls = 256;

  Item item(std::size_t row, std::size_t column) const {
    return item_at<Item>(buffer_, static_cast<py::ssize_t>(row) * stride_ +
                                      static_cast<py::ssize_t>(column) * step_);
  }

  // Without branches, which random bits would mispredict. False if it meets a third value.
  bool read_two_values(std::size_t row) {
    const auto one = static_cast<Item>(std::int64_t{zero_} + 1);
    const auto other =
        static_cast<Item>(std::is_signed_v<Item> ? std::int64_t{zero_} - 1 - foreign_ : zero_);
    const std::array meanings{meaning_(-1 - foreign_), meaning_(1)};
    const char* next =
        static_cast<const char*>(buffer_.ptr) + static_cast<py::ssize_t>(row) * stride_;
    VariableValue* const values = solution_.data();
    const py::ssize_t step = step_;
    std::size_t known = 0;
    for (const std::int32_t variable : variables_) {
      Item value;
      std::memcpy(&value, next, sizeof value);
      next += step;
      values[variable] = meanings[value == one];
      known += static_cast<int>(value == one) + static_cast<int>(value == other);
    }
    return known == variables_.size();
  }

  void read_any(std::size_t row) {
    for (std::size_t column = 0; column < variables_.size(); ++column) {
      const std::int32_t variable = variables_[column];
      if (problem_.is_continuous(variable)) continue;
      const double value = static_cast<double>(item(row, column)) - zero_;
      if (has_two_values_ && value == foreign_) {
        throw py::value_error("the samples mix 0 and -1; use either 0 and 1, or -1 and 1");
      }
      if (value != std::trunc(value) ||
          std::abs(value) > (has_two_values_ ? 1 : std::numeric_limits<VariableValue>::max())) {
        throw py::value_error(std::string("the values of a sample must be ") +
                              (has_two_values_ ? "0, 1 or -1" : "integers") + ", not " +
                              exact_text(value) + "; give a list of labels as a set");
      }
      solution_[variable] = static_cast<VariableValue>(value);
    }
  }

  const Problem& problem_;
  bool has_two_values_;
  const py::buffer_info& buffer_;
  const std::vector<std::int32_t>& variables_;
  int zero_;
  py::ssize_t step_;
  py::ssize_t stride_;
  io::ValueMeaning meaning_;
  // Of 0 and −1, the one that must not occur.
  VariableValue foreign_ = -1;
  Solution solution_;
};

io::SampleOptions sample_options_for(bool has_qubits, const std::optional<std::string>& bit_order) {
  std::optional<io::BitOrder> order;
  if (bit_order) order = bit_order == "qiskit" ? io::BitOrder::kQiskit : io::BitOrder::kFirst;
  return io::sample_options(has_qubits, order);
}

class Scoring {
 public:
  Scoring(const Problem& problem, bool has_qubits, const std::optional<std::string>& bit_order)
      : problem_(problem), options_(sample_options_for(has_qubits, bit_order)), scores_(problem_) {}

  bool reverses_bit_strings() const { return options_.reverses_bit_strings; }
  const Scores& scores() const { return scores_; }

  // `variables` has the variable of each column. Gives a warning, or nothing.
  std::string add_rows(const py::buffer& rows, std::size_t size,
                       const std::vector<std::int32_t>& variables, py::handle given_counts,
                       bool are_bits, bool is_text) {
    std::vector<Decimal> counts;
    if (!given_counts.is_none()) {
      for_each_item(given_counts,
                    [&](std::size_t, auto count) { counts.push_back(decimal_of(count)); });
    }
    const py::buffer_info buffer = rows.request();
    if (buffer.size != static_cast<py::ssize_t>(size * variables.size()) || buffer.ndim > 2) {
      throw py::value_error("the samples do not have a value for each variable");
    }
    std::string warning;
    with_item_type(buffer, [&]<typename Item>(Item) {
      SampleRows<Item> solutions(problem_, buffer, variables, is_text);
      if (io::is_two_valued(problem_)) {
        warning = solutions.find_meaning(size, options_, are_bits);
      }
      scores_.add(size, std::ref(solutions), [&](std::size_t k) {
        return given_counts.is_none() ? Decimal(1) : counts.at(k);
      });
    });
    return warning;
  }

  // Gives the warnings, and whether values went by their position.
  py::tuple add_file(std::string bytes, const std::string& name, std::vector<std::int32_t> order) {
    io::SampleOptions options = options_;
    options.order = std::move(order);
    options.poll = interrupt_poll();
    const io::Samples read = without_gil([&] {
      io::Samples samples = io::parse_solutions(std::move(bytes), name, problem_, options);
      scores_.add(samples.samples);
      return samples;
    });
    return py::make_tuple(strs_of(read.warnings), read.is_positional);
  }

  // Ints where they are small and whole, and otherwise floats.
  py::list values() const {
    py::list list(scores_.each().size());
    for (std::size_t k = 0; const Score& score : scores_.each()) {
      const auto whole = score.value.exponent() >= 0 ? score.value.to_integer() : std::nullopt;
      list[k++] = whole ? py::object(py::int_(*whole)) : py::float_(score.value.to_double());
    }
    return list;
  }

  // Against the optimum that the job has found, and the worst value if it is known.
  py::dict compare(const Job& job, py::handle worst) {
    const Optimum& optimum = optimum_.emplace(job.result().result, problem_.sense());
    if (!worst.is_none()) worst_ = decimal_of(worst);
    py::dict comparison("size"_a = scores_.each().size(), "best"_a = py::none(),
                        "mean"_a = py::none(), "note"_a = optimum.why_no_gap(),
                        "optimal_share"_a = py::none(), "optima_seen"_a = py::none());
    if (const std::optional<Decimal> value = optimum.value()) {
      comparison["optimal_share"] = text_of(scores_.share_at(*value));
      comparison["optima_seen"] = scores_.solutions_at(*value);
    }
    if (const std::optional<Decimal>& best = scores_.best_value()) {
      const Decimal& count = scores_.feasible_count();
      comparison["best"] = row_of({*best, scores_.best_count(), {}}, *best, 1);
      comparison["mean"] =
          row_of({scores_.mean().value(), count, {}}, scores_.weighted_sum(), count);
      comparison["best_solution"] = list_of(problem_, scores_.best_solution());
    }
    return comparison;
  }

  py::dict score(std::size_t k) const {
    const Score& each = scores_.each().at(k);
    return row_of(each, each.value, 1);
  }

 private:
  // The gap and the ratios are those of sum / divisor.
  py::dict row_of(const Score& each, const Decimal& sum, const Decimal& divisor) const {
    py::list violated;
    for (const std::size_t place : each.violated) {
      violated.append(str_of(constraint_name(problem_, place)));
    }
    const auto if_feasible = [&](const std::optional<Decimal>& number) {
      return each.violated.empty() ? text_of(number) : std::nullopt;
    };
    const Optimum& optimum = optimum_.value();
    return py::dict(
        "value"_a = each.value.to_string(), "count"_a = each.count.to_string(),
        "gap"_a = if_feasible(optimum.gap_of_value(sum, divisor)),
        "ratio"_a = if_feasible(optimum.ratio_of(sum, divisor)),
        "normalized_ratio"_a = if_feasible(optimum.normalized_ratio_of(worst_, sum, divisor)),
        "violated"_a = violated);
  }

  const Problem& problem_;
  io::SampleOptions options_;
  Scores scores_;
  std::optional<Optimum> optimum_;
  std::optional<Decimal> worst_;
};

}  // namespace

void bind_scores(py::module_& module) {
  module.def("opposite_of", opposite_of);
  py::class_<Scoring>(module, "Scoring")
      .def(py::init<const Problem&, bool, const std::optional<std::string>&>(),
           py::keep_alive<1, 2>())
      .def_property_readonly("reverses_bit_strings", &Scoring::reverses_bit_strings)
      .def("add_rows", &Scoring::add_rows)
      .def("add_file", &Scoring::add_file)
      .def("best_solution", [](const Scoring& scoring) { return scoring.scores().best_solution(); })
      .def("values", &Scoring::values)
      .def("compare", &Scoring::compare)
      .def("score", &Scoring::score);
}

}  // namespace mcsolve::python
