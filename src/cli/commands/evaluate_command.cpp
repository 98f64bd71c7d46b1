// mcsolve evaluate FILE SOLUTION...
#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/commands/optimum.hpp"
#include "cli/deadline.hpp"
#include "cli/instance.hpp"
#include "cli/output/console.hpp"
#include "cli/output/paths.hpp"
#include "cli/output/printer.hpp"
#include "io/files/file_bytes.hpp"
#include "io/solutions/counts.hpp"
#include "io/text/text.hpp"
#include "observe/scores.hpp"
#include "observe/text.hpp"

namespace mcsolve::cli {
namespace {

constexpr int kTableDigits = 10;
// Of the constraints that a sample breaks. JSON and CSV name them all.
constexpr std::size_t kMostNamesInTable = 5;

// Where a sample comes from: its file, and its place there, from 1.
struct Origin {
  std::string_view file;
  std::int64_t number;
};

// A sample, or the best or the mean of all.
struct Row {
  std::optional<Origin> origin = {};
  Decimal count;
  Decimal value;
  std::optional<Decimal> gap = {};
  std::optional<Decimal> ratio = {};
  std::optional<Decimal> normalized_ratio = {};
  std::optional<std::string> note = {};
  std::vector<std::string> violated = {};
};

// How the samples cover the optimal solutions. All is missing while w* is unproven.
struct Coverage {
  std::optional<Decimal> share;
  std::optional<std::int64_t> seen;
  bool was_counted = false;
  std::optional<Decimal> optima;
};

// The two ends of the scale on which samples are measured.
struct Scale {
  Optimum best;
  // Only with --worst.
  std::optional<Optimum> worst = {};

  std::optional<Decimal> worst_value() const { return worst ? worst->value() : std::nullopt; }

  // Fills in the row for the value total / count.
  Row measured(Row row, const Decimal& total, const Decimal& count = 1) const {
    row.gap = best.gap_of_value(total, count);
    row.ratio = best.ratio_of(total, count);
    row.normalized_ratio = best.normalized_ratio_of(worst_value(), total, count);
    return row;
  }
};

std::optional<io::BitOrder> chosen_bit_order(const Arguments& arguments) {
  if (!arguments.has("bit-order")) return std::nullopt;
  if (arguments.text("bit-order") == "first") return io::BitOrder::kFirst;
  if (arguments.text("bit-order") == "qiskit") return io::BitOrder::kQiskit;
  arguments.refuse("bit-order", "first or qiskit");
}

bool has_probabilities(const std::vector<io::Sample>& samples) {
  return !std::ranges::all_of(samples, io::is_whole, &io::Sample::count);
}

Row row_of(const Score& score, const Origin& origin, const Problem& problem, const Scale& scale) {
  Row row{origin, score.count, score.value};
  row.note = score.violated.empty() ? scale.best.why_no_gap() : "infeasible";
  for (const std::size_t place : score.violated) {
    row.violated.push_back(constraint_name(problem, place));
  }
  return score.violated.empty() ? scale.measured(std::move(row), score.value) : row;
}

// The best and the mean, if there are several samples and one of them is feasible.
std::vector<Row> summary_of(const Scores& scores, const Scale& scale, int mean_digits) {
  const std::optional<Decimal>& best = scores.best_value();
  if (!best || scores.each().size() < 2) return {};
  const Decimal& count = scores.feasible_count();
  const Decimal mean = scores.mean(mean_digits).value();
  return {scale.measured({.count = scores.best_count(), .value = *best, .note = "best"}, *best),
          scale.measured({.count = count, .value = mean, .note = "mean"}, scores.weighted_sum(),
                         count)};
}

std::string list_of(std::span<const std::string> names) {
  return io::joined(std::vector<std::string_view>(names.begin(), names.end()));
}

std::string ratio_text(const Decimal& ratio) {
  constexpr int kDecimals = 6;
  // A double would be too coarse for the digits before the point, or infinite.
  if (ratio.magnitude() >= kTableDigits) return round_to_digits(ratio, kTableDigits).to_string();
  return fixed_text(ratio.to_double(), kDecimals);
}

void add_to_table(TextTable& table, const Row& row, const Scale& scale) {
  const std::string label =
      row.origin ? printable(row.origin->file) + " #" + std::to_string(row.origin->number)
                 : row.note.value();
  const Decimal count =
      io::is_whole(row.count) ? row.count : round_to_digits(row.count, kTableDigits);
  const std::size_t named = std::min(row.violated.size(), kMostNamesInTable);
  std::string remark;
  if (named > 0) remark = "breaks " + printable(list_of(std::span(row.violated).first(named)));
  if (named < row.violated.size()) {
    remark += " and " + std::to_string(row.violated.size() - named) + " more";
  }
  std::vector<std::string> cells{label, count.to_string(), row.value.to_string(),
                                 row.gap ? gap_text(*row.gap) : "-",
                                 row.ratio ? ratio_text(*row.ratio) : "-"};
  if (scale.worst) cells.push_back(row.normalized_ratio ? ratio_text(*row.normalized_ratio) : "-");
  table.add_row(std::move(cells), remark);
}

Record record_of(const Row& row, const Scale& scale, const Coverage& coverage) {
  Record record;
  record.add("file", row.origin ? std::optional(row.origin->file) : std::nullopt);
  record.add("solution", row.origin ? std::optional(row.origin->number) : std::nullopt);
  record.add("count", row.count).add("value", row.value);
  add_optimum_fields(record, &scale.best);
  record.add("gap", row.gap).add("ratio", row.ratio).add("note", row.note);
  add_search_fields(record, &scale.best);
  record.add("violated",
             row.violated.empty() ? std::nullopt : std::optional(list_of(row.violated)));
  record.add("optimal_share", coverage.share).add("optima_seen", coverage.seen);
  record.add("optima", coverage.optima);
  if (scale.worst) {
    record.add("worst", scale.worst_value()).add("normalized_ratio", row.normalized_ratio);
  }
  return record;
}

std::string scale_text(const Scale& scale) {
  std::string text = scale.best.text() + (scale.best.why_no_gap() ? ", so there is no gap" : "");
  if (!scale.worst || scale.best.is_infeasible()) return text;
  const std::optional<Decimal> worst = scale.worst_value();
  return text + "; the worst value is " + (worst ? worst->to_string() : "unproven");
}

std::string coverage_text(const Coverage& coverage) {
  if (!coverage.share || !coverage.seen) return "";
  const std::string text = gap_text(*coverage.share) + " of the samples are optimal";
  if (!coverage.was_counted) return text + ".\n";
  return text + "; distinct optima seen: " + std::to_string(*coverage.seen) +
         (coverage.optima ? " of " + coverage.optima->to_string() + ".\n"
                          : ", but the count of them all is incomplete.\n");
}

std::string infeasible_share_text(const Scores& scores) {
  const Decimal& infeasible = scores.infeasible_count();
  if (infeasible == 0) return "";
  if (scores.feasible_count() == 0) return "No sample satisfies the constraints.\n";
  return gap_text(decimal_quotient(infeasible, infeasible + scores.feasible_count())) +
         " of the samples break a constraint; the best and the mean leave them out.\n";
}

void print_scores(Printer& printer, const Instance& instance, const Scores& scores,
                  const std::vector<Origin>& origins, const Scale& scale,
                  const Coverage& coverage) {
  const bool is_text = printer.style() == Style::kText;
  TextTable table;
  std::vector<std::string> header{"solution", "count", "value", "gap", "ratio"};
  if (scale.worst) header.emplace_back("normalized");
  table.add_row(header);
  const auto print_row = [&](const Row& row) {
    is_text ? add_to_table(table, row, scale) : printer.add_result(record_of(row, scale, coverage));
  };
  Deadline deadline;
  for (std::size_t k = 0; k < origins.size(); ++k) {
    if (!deadline.allows_more()) {
      tell("mcsolve: warning: stopped after " + std::to_string(k) +
           " rows; the best and the mean cover all");
      break;
    }
    print_row(row_of(scores.each()[k], origins[k], instance.problem(), scale));
  }
  for (const Row& row : summary_of(scores, scale, is_text ? kTableDigits : kDoubleDigits)) {
    print_row(row);
  }
  if (!is_text) return;
  printer.print_result(printable(instance.path()) + ": " + scale_text(scale) + '\n' + table.text() +
                       coverage_text(coverage) + infeasible_share_text(scores));
}

}  // namespace

void run_evaluate(const Arguments& arguments, Outcome& outcome) {
  const InputOptions reading = read_options(arguments);
  const std::optional<io::BitOrder> bit_order = chosen_bit_order(arguments);

  Options options = arguments.options();
  Printer printer(style_of(arguments), arguments.text("output"));
  check_outputs(arguments.operands(), {arguments.text("output")});

  const Instance instance(arguments.operands()[0], reading, arguments.has("quiet"));
  Scores scores(instance.problem());
  std::vector<Origin> origins;
  bool saw_counts = false;
  bool saw_probabilities = false;
  for (const std::string& path : std::span(arguments.operands()).subspan(1)) {
    outcome.attempt([&] {
      const std::vector<io::Sample> samples = instance.read_samples(path, bit_order);
      (has_probabilities(samples) ? saw_probabilities : saw_counts) = true;
      scores.add(samples);
      for (std::int64_t k = 1; k <= std::ssize(samples); ++k) origins.push_back({path, k});
    });
  }
  if (origins.empty()) return;
  if (saw_counts && saw_probabilities) {
    tell(
        "mcsolve: warning: some files hold counts and others probabilities, and the mean weighs "
        "them as they stand");
  }

  std::optional<Optimum> worst;
  if (arguments.has("worst")) worst = prove_optimum(instance.opposite(), options);
  options.initial = scores.best_solution();
  const Scale scale{prove_optimum(instance, options), worst};
  Coverage coverage;
  if (const std::optional<Decimal> value = scale.best.value()) {
    coverage = {scores.share_at(*value), scores.solutions_at(*value), options.count,
                options.count ? count_optima(instance, options, scale.best) : std::nullopt};
  }
  print_scores(printer, instance, scores, origins, scale, coverage);
  printer.finish();
}

}  // namespace mcsolve::cli
