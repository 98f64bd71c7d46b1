// A file being read: its text, the user's options, and the notes and warnings so far.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/work.hpp"
#include "io/text/layout.hpp"
#include "mcsolve/read.hpp"

namespace mcsolve::io {

// Numbers in rows and columns, from a file that is no table of text.
struct Array {
  std::int64_t rows = 0;
  std::int64_t columns = 0;
  std::function<Decimal(std::int64_t row, std::int64_t column)> at;
};

struct Source {
  std::string name;
  std::string_view text = {};
  ReadOptions options = {};
  // In place of the text.
  std::optional<Array> array = {};
  Layout layout = {};
  // Facts for the description, such as "counted from 0".
  std::vector<std::string> notes = {};
  std::vector<std::string> warnings = {};
  // Whether only the shape of the rows speaks for the format: no option, extension or keyword does.
  bool is_format_guessed = false;
  bool has_chosen_problem = false;
  // For the description, where the reader has added to the file's own constant.
  std::optional<Decimal> stated_constant = {};
  // Those whose rounded fractions the reader has restored itself.
  std::int64_t restored_constraints = 0;
  mutable WorkMeter meter = WorkMeter([poll = options.poll](Work) {
    if (poll) poll();
    return true;
  });

  // For bytes that were read. The options' `poll` may throw from here.
  void charge(std::size_t bytes) const { meter.charge(static_cast<Work>(bytes)); }

  // In lower case, without the dot, and looking past ".gz" and ".xz".
  std::string extension() const;

  // Line 0 stands for the whole file.
  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const;

  // `found` is empty at the end of the file.
  [[noreturn]] void fail_expected(std::int64_t line, std::string_view what,
                                  std::string_view found) const;
  [[noreturn]] void fail_over_limit(std::int64_t line, std::string_view what,
                                    std::int64_t limit) const;
  // For the number of `things` that a header gives.
  void require_promised(std::int64_t line, std::int64_t promised, std::int64_t found,
                        std::string_view things) const;
  // A repeated warning is dropped. A strict reading fails.
  void warn(std::string warning);

  // For a sign that the file is not in the format that it is being read in. Fails if that format
  // was guessed, warns if the extension gave it, and does nothing if the user did.
  void contradict_format(std::int64_t line, const std::string& cause);

  // The same text, for a trial reading whose remarks are thrown away.
  Source for_trial() const {
    return {.name = name, .text = text, .options = {.poll = options.poll}};
  }

  // Which of the file's problems to read, counted from 1.
  std::int64_t chosen_problem(std::int64_t problem_count);
};

}  // namespace mcsolve::io
