#include "python/recorded_solve.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <system_error>
#include <utility>

#include "certificate/certificate_writer.hpp"
#include "io/files/atomic_file.hpp"
#include "io/write.hpp"
#include "mcsolve/read.hpp"
#include "observe/broken_penalties.hpp"
#include "observe/history.hpp"
#include "observe/report.hpp"
#include "observe/statistics.hpp"
#include "search/solve.hpp"

namespace mcsolve::python {
namespace {

class ProgressAndWarnings : public SearchObserver {
 public:
  ProgressAndWarnings(const Observer& observer, std::vector<std::string>& warnings)
      : observer_(observer), warnings_(warnings) {}

  bool on_progress(const Progress& progress) override { return observer_(progress); }
  void on_warning(std::string_view message) override { warnings_.emplace_back(message); }

 private:
  const Observer& observer_;
  std::vector<std::string>& warnings_;
};

void write_if_possible(io::AtomicFile& file, std::string_view text) {
  try {
    file.write(text);
  } catch (const std::system_error&) {
    // The commit will fail with the same error, once there is a result to return.
  }
}

void commit_or_warn(io::AtomicFile& file, std::vector<std::string>& warnings) {
  try {
    file.commit();
  } catch (const std::system_error& error) {
    warnings.emplace_back(error.what());
  }
}

Problem plain_graph(const Problem& problem) {
  Problem graph(Kind::kMaxCut, Sense::kMaximize, problem.variable_count());
  graph.set_terms({problem.terms().begin(), problem.terms().end()});
  return graph;
}

}  // namespace

RecordedResult solve_recorded(const Problem& problem, const Options& options,
                              const Recording& recording, const Observer& observer) {
  RecordedResult recorded;
  ProgressAndWarnings always_on(observer, recorded.warnings);
  std::vector<SearchObserver*> observers{&always_on};

  std::optional<io::AtomicFile> certificate_file;
  std::optional<CertificateWriter> certificate;
  if (!recording.certificate.empty()) {
    io::AtomicFile& file = certificate_file.emplace(recording.certificate);
    observers.push_back(
        &certificate.emplace([&file](std::string_view bytes) { write_if_possible(file, bytes); }));
  }
  std::optional<io::AtomicFile> report_file;
  StatisticsCounter counter(0);
  HistoryRecorder recorder;
  if (!recording.report.empty()) {
    report_file.emplace(recording.report);
    observers.insert(observers.end(), {&counter, &recorder});
  }

  PenaltyWatch penalty_watch(problem, observers);
  observers.insert(observers.begin(), &penalty_watch);
  recorded.result = solve_observed(problem, options, observers);

  if (certificate_file) commit_or_warn(*certificate_file, recorded.warnings);
  if (report_file) {
    write_if_possible(*report_file,
                      report_page(recording.title, *recording.named_problem, recorded.result,
                                  counter.statistics(), recorder.history()));
    commit_or_warn(*report_file, recorded.warnings);
  }
  return recorded;
}

std::string_view model_extension(const Problem& problem) {
  if (problem.parts() > 2) return "mc";
  const auto is_higher = [](const Monomial& product) {
    return product.variables.size() + product.complemented.size() > 2;
  };
  const auto has_higher = [&](const Constraint& row) {
    return std::ranges::any_of(row.products, is_higher);
  };
  const bool is_quadratic = std::ranges::none_of(problem.products(), is_higher) &&
                            std::ranges::none_of(problem.constraints(), has_higher);
  return is_quadratic ? "lp" : "pip";
}

Problem save_model(const Problem& problem, const std::string& path) {
  const bool has_parts = problem.parts() > 2;
  if (has_parts && problem.constant() != 0) {
    throw InputError("no file can hold a cut into parts with a constant");
  }
  io::AtomicFile file(path);
  const std::string format(
      io::format_for_path('.' + std::string(model_extension(problem))).value());
  std::string text;
  const io::Sink sink = [&](std::string_view piece) { text += piece; };
  has_parts ? io::write_problem(plain_graph(problem), format, sink)
            : io::write_problem(problem, format, sink);
  Problem saved =
      parse_problem(text, path, {.format = format, .sense = problem.sense(), .exact_rows = true})
          .problem;
  if (saved.variable_count() != problem.variable_count()) {
    throw std::logic_error("the saved file would have other variables than the problem");
  }
  if (has_parts) saved.set_parts(problem.parts());
  if (problem.has_balanced_parts()) saved.require_balance();
  file.write(text);
  file.commit();
  return saved;
}

}  // namespace mcsolve::python
