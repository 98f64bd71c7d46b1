#include "python/recorded_solve.hpp"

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

Problem save_model(const Problem& problem, const std::string& path) {
  io::AtomicFile file(path);
  std::string text;
  io::write_problem(problem, "lp", [&](std::string_view piece) { text += piece; });
  Problem saved = parse_problem(text, path, {.format = "lp", .exact_rows = true}).problem;
  if (saved.variable_count() != problem.variable_count()) {
    throw std::logic_error("the LP file would have other variables than the problem");
  }
  file.write(text);
  file.commit();
  return saved;
}

}  // namespace mcsolve::python
