// mcsolve bounds FILE...
#include <algorithm>
#include <numeric>

#include "cli/commands/commands.hpp"
#include "cli/commands/optimum.hpp"
#include "cli/instance.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/paths.hpp"
#include "cli/output/printer.hpp"
#include "io/text/text.hpp"
#include "observe/quotient.hpp"
#include "observe/root_value.hpp"
#include "observe/stopwatch.hpp"
#include "observe/text.hpp"
#include "options/bound_names.hpp"

namespace mcsolve::cli {
namespace {

// One relaxation on one file, or its means over several. What was not measured is missing.
struct BoundRow {
  Bound relaxation = Bound::kAuto;
  std::optional<Decimal> root_bound{};
  std::optional<Decimal> gap{};
  std::optional<double> seconds{};
  std::optional<double> rounds{};
  std::optional<double> rows{};
  std::optional<double> columns{};
  std::optional<std::string> note{};
};

std::vector<Bound> chosen_relaxations(const Arguments& arguments) {
  if (!arguments.has("bound")) {
    return {std::begin(options::kComparedBounds), std::end(options::kComparedBounds)};
  }
  std::vector<Bound> relaxations;
  for (const std::string& name : split(arguments.text("bound"), ',')) {
    const Bound bound = parse_bound(name).value_or(Bound::kAuto);
    if (bound == Bound::kAuto) {
      arguments.refuse("bound",
                       alternatives(options::relaxation_names()) + ", or several joined by commas");
    }
    if (std::ranges::count(relaxations, bound) == 0) relaxations.push_back(bound);
  }
  return relaxations;
}

BoundRow measure(const Problem& problem, const Options& options, const Optimum& optimum) {
  const RootValue root =
      measure_root(problem, options, [](const Progress&) { return !interrupted(); });
  const auto [bound, gap, note] = optimum.gap_of_bound(root);
  return {.relaxation = options.bound,
          .root_bound = bound,
          .gap = gap,
          .seconds = to_microsecond(root.statistics.seconds),
          .rounds = static_cast<double>(root.statistics.rounds),
          .rows = static_cast<double>(root.statistics.rows),
          .columns = static_cast<double>(root.statistics.columns),
          .note = note};
}

BoundRow mean_of(const std::vector<BoundRow>& measured, Bound relaxation) {
  const auto values = [&]<typename Number>(std::optional<Number> BoundRow::*field) {
    std::vector<Number> found;
    for (const BoundRow& row : measured) {
      if (row.relaxation == relaxation && row.*field) found.push_back(*(row.*field));
    }
    return found;
  };
  BoundRow mean{.relaxation = relaxation};
  for (const auto field :
       {&BoundRow::seconds, &BoundRow::rounds, &BoundRow::rows, &BoundRow::columns}) {
    const std::vector<double> found = values(field);
    if (found.empty()) continue;
    mean.*field = std::accumulate(found.begin(), found.end(), 0.0) / found.size();
  }
  if (mean.seconds) mean.seconds = to_microsecond(*mean.seconds);
  const auto files = std::ssize(values(&BoundRow::seconds));
  const std::vector<Decimal> gaps = values(&BoundRow::gap);
  if (!gaps.empty()) {
    mean.gap = decimal_quotient(std::accumulate(gaps.begin(), gaps.end(), Decimal()), gaps.size());
  }
  mean.note = "mean of " + io::counted(files, "file", "files");
  if (std::ssize(gaps) < files) *mean.note += ", " + std::to_string(gaps.size()) + " with a gap";
  return mean;
}

// The digits are counted in the part that the relaxation computed, so a large constant hides none.
std::string bound_text(const Decimal& bound, const Decimal& constant) {
  constexpr int kLeastDigits = 8;
  const Decimal computed = bound - constant;
  const int digits = std::clamp(computed.magnitude() + 2, kLeastDigits, kDoubleDigits);
  return (constant + round_to_digits(computed, digits)).to_string();
}

std::string table_of(const std::vector<BoundRow>& rows, const Decimal& constant = 0) {
  const auto cell = [](std::optional<double> number, int decimals) {
    return number ? fixed_text(*number, decimals) : "-";
  };
  TextTable table;
  table.add_row({"relaxation", "root bound", "gap", "seconds", "rounds", "rows", "columns"});
  for (const BoundRow& row : rows) {
    table.add_row({std::string(to_string(row.relaxation)),
                   row.root_bound ? bound_text(*row.root_bound, constant) : "-",
                   row.gap ? gap_text(*row.gap) : "-", cell(row.seconds, 4), cell(row.rounds, 0),
                   cell(row.rows, 0), cell(row.columns, 0)},
                  row.note.value_or(""));
  }
  return table.text();
}

// Means have no file and no optimum.
void print_records(Printer& printer, const std::vector<BoundRow>& rows,
                   const std::optional<std::string>& file, const Optimum* optimum) {
  for (const BoundRow& row : rows) {
    Record record;
    record.add("file", file).add("relaxation", to_string(row.relaxation));
    record.add("root_bound", row.root_bound);
    add_optimum_fields(record, optimum);
    record.add("gap", row.gap).add("seconds", row.seconds);
    record.add("rounds", row.rounds).add("rows", row.rows).add("columns", row.columns);
    record.add("note", row.note);
    add_search_fields(record, optimum);
    printer.print_result(record);
  }
}

std::vector<BoundRow> compare(const Instance& instance, const Arguments& arguments, Options options,
                              Printer& printer) {
  const Optimum optimum = prove_optimum(instance, options);
  std::vector<BoundRow> rows;
  for (const Bound relaxation : chosen_relaxations(arguments)) {
    options.bound = relaxation;
    if (optimum.is_infeasible()) {
      rows.push_back({.relaxation = relaxation, .note = optimum.why_no_gap()});
    } else if (!arguments.has("bound") &&
               !options::is_compared_by_default(relaxation, instance.problem())) {
      rows.push_back({.relaxation = relaxation, .note = "too dense; --bound cycle insists"});
    } else {
      rows.push_back(measure(instance.problem(), options, optimum));
    }
  }
  if (printer.style() == Style::kText) {
    printer.print_result(printable(instance.path()) + ": " + optimum.text() + '\n' +
                         table_of(rows, instance.problem().constant()));
  } else {
    print_records(printer, rows, instance.path(), &optimum);
  }
  return rows;
}

void print_means(const std::vector<BoundRow>& measured, const std::vector<Bound>& relaxations,
                 Printer& printer) {
  std::vector<BoundRow> means;
  means.reserve(relaxations.size());
  for (const Bound relaxation : relaxations) means.push_back(mean_of(measured, relaxation));
  if (printer.style() == Style::kText) {
    printer.print_result(table_of(means));
  } else {
    print_records(printer, means, std::nullopt, nullptr);
  }
}

}  // namespace

void run_bounds(const Arguments& arguments, Outcome& outcome) {
  const InputOptions reading = read_options(arguments);
  const Options options = arguments.options();
  const std::vector<Bound> relaxations = chosen_relaxations(arguments);
  Printer printer(style_of(arguments), arguments.text("output"));
  check_outputs(arguments.operands(), {arguments.text("output")});

  std::vector<BoundRow> measured;
  for (const std::string& path : arguments.operands()) {
    if (interrupted() || !printer.is_heard()) break;
    outcome.attempt([&] {
      const Instance instance(path, reading, arguments.has("quiet"));
      for (const BoundRow& row : compare(instance, arguments, options, printer)) {
        measured.push_back(row);
      }
    });
  }
  if (measured.size() > relaxations.size()) print_means(measured, relaxations, printer);
  printer.finish();
}

}  // namespace mcsolve::cli
