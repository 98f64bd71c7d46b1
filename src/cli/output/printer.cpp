#include "cli/output/printer.hpp"

#include <system_error>

#include "cli/output/console.hpp"
#include "cli/output/paths.hpp"

namespace mcsolve::cli {

Style style_of(const Arguments& arguments) {
  arguments.forbid_together("json", "csv");
  if (arguments.has("json")) return Style::kJson;
  return arguments.has("csv") ? Style::kCsv : Style::kText;
}

void Printer::print_result(std::string_view text) {
  if (started_ && style_ == Style::kText) write("\n");
  write(text);
}

void Printer::print_result(const Record& record) {
  add_result(record);
  write_waiting();
}

void Printer::add_result(const Record& record) {
  constexpr std::size_t kMaxWaitingBytes = 1 << 16;
  if (style_ == Style::kCsv && !started_) write(record.csv_header());
  waiting_ += style_ == Style::kJson ? record.json_line() : record.csv_row();
  if (waiting_.size() > kMaxWaitingBytes) write_waiting();
}

void Printer::write_waiting() {
  if (!waiting_.empty()) write(waiting_);
  waiting_.clear();
}

void Printer::write(std::string_view text) {
  started_ = true;
  try {
    if (!copy_path_.empty() && !copy_failure_)
      (copy_ ? *copy_ : copy_.emplace(copy_path_)).write(text);
  } catch (const std::runtime_error&) {
    copy_failure_ = std::current_exception();
  }
  try {
    if (!failure_) print(text);
  } catch (const std::system_error&) {
    failure_ = std::current_exception();
  }
}

void Printer::finish() {
  write_waiting();
  if (copy_failure_) std::rethrow_exception(copy_failure_);
  if (copy_) copy_->commit();
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace mcsolve::cli
