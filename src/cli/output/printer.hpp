#pragma once

#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "cli/arguments/arguments.hpp"
#include "cli/output/record.hpp"
#include "io/files/atomic_file.hpp"

namespace mcsolve::cli {

enum class Style { kText, kJson, kCsv };

Style style_of(const Arguments& arguments);

// Prints results as they come, and in the end saves a copy of them all.
class Printer {
 public:
  // With an empty path there is no copy.
  Printer(Style style, const std::string& copy_path)
      : style_(style), copy_path_(copy_path == "-" ? "" : copy_path) {}

  Style style() const { return style_; }

  // Text gets an empty line between one call's and the next.
  void print_result(std::string_view text);
  // As JSON, or as CSV with a header first.
  void print_result(const Record& record);
  // The same for one of many records, which may wait for the next ones.
  void add_result(const Record& record);

  // A part of a result, as it is.
  void write(std::string_view text);
  // False once results would reach nobody.
  bool is_heard() const { return !failure_ || !copy_path_.empty(); }

  // Throws if anything could not be printed or saved.
  void finish();

 private:
  void write_waiting();

  Style style_;
  std::string copy_path_;
  // Opened with the first result, so that a run without any leaves an earlier file as it is.
  std::optional<io::AtomicFile> copy_;
  std::exception_ptr copy_failure_;
  bool started_ = false;
  std::string waiting_;
  std::exception_ptr failure_;
};

}  // namespace mcsolve::cli
