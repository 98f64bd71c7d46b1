#include "cli/arguments/arguments.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <cmath>
#include <limits>

namespace mcsolve::cli {
namespace {

namespace po = boost::program_options;

// Far above any machine's cores; a slip of the finger should not start a million threads.
constexpr int kMaxThreads = 4096;

std::vector<po::option> parse(const Command& command, const std::vector<std::string>& words) {
  po::options_description description;
  for (const Flag& flag : flags()) {
    if ((flag.commands & command.bit) == 0) continue;
    std::string name(flag.name);
    if (flag.letter != 0) name += {',', flag.letter};
    description.add_options()(name.c_str(), new po::untyped_value(flag.value.empty()));
  }
  // An abbreviation that works today would break with the next new flag.
  const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words) {
  for (const po::option& option : parse(command, words)) {
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (option.string_key.empty()) {
      operands_.push_back(value);
    } else if (!option.value.empty() && (value.empty() || value.starts_with("--"))) {
      throw UsageError("--" + option.string_key + " needs a value");
    } else {
      values_[option.string_key].push_back(value);
    }
  }
}

std::optional<std::int64_t> Arguments::integer(const std::string& flag, std::int64_t low,
                                               std::int64_t high) const {
  if (!has(flag)) return std::nullopt;
  const auto number = parse_number<std::int64_t>(text(flag));
  if (!number || *number < low || *number > high) {
    const bool unbounded = high == std::numeric_limits<std::int64_t>::max();
    refuse(flag, "a whole number from " + std::to_string(low) +
                     (unbounded ? " up" : " to " + std::to_string(high)));
  }
  return number;
}

std::optional<double> Arguments::amount(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  const auto number = parse_number<double>(text(flag));
  if (!number || !std::isfinite(*number) || *number < 0) {
    refuse(flag, "a number that is not negative, such as 90 or 2.5");
  }
  return number;
}

std::optional<double> Arguments::positive_amount(const std::string& flag) const {
  const auto number = amount(flag);
  if (number == 0) refuse(flag, "a number above 0");
  return number;
}

std::optional<double> Arguments::fraction(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  const auto number = parse_number<double>(text(flag));
  if (!number || !(*number >= 0 && *number <= 1)) {
    refuse(flag, "a fraction from 0 to 1, such as 0.25 for 25%");
  }
  return number;
}

std::uint64_t Arguments::seed() const {
  if (!has("seed")) return Options().seed;
  const auto number = parse_number<std::uint64_t>(text("seed"));
  if (!number) refuse("seed", "a whole number from 0 to 2^64 - 1");
  return *number;
}

void Arguments::forbid_together(const std::string& flag, const std::string& other) const {
  if (has(flag) && has(other)) {
    throw UsageError("--" + flag + " and --" + other + " cannot be used together");
  }
}

void Arguments::refuse(const std::string& flag, const std::string& expected) const {
  throw UsageError("--" + flag + " takes " + expected + ", not '" + text(flag) + "'");
}

InputOptions read_options(const Arguments& arguments) {
  InputOptions options;
  options.size = arguments.integer("size", 0, std::numeric_limits<std::int32_t>::max());
  options.balanced = arguments.has("balanced");
  options.format = arguments.text("format");
  if (arguments.has("format") && std::ranges::count(format_names(), options.format) == 0) {
    arguments.refuse("format", alternatives(format_names()));
  }
  arguments.forbid_together("minimize", "maximize");
  if (arguments.has("minimize")) options.sense = Sense::kMinimize;
  if (arguments.has("maximize")) options.sense = Sense::kMaximize;
  options.index = arguments.integer("index", 1, std::numeric_limits<int>::max());
  if (arguments.has("duplicates")) {
    const auto duplicates = parse_duplicates(arguments.text("duplicates"));
    if (!duplicates) arguments.refuse("duplicates", "auto, sum or once");
    options.duplicates = *duplicates;
  }
  return options;
}

Options search_options(const Arguments& arguments) {
  Options options;
  options.root_only = arguments.has("root-only");
  options.anchor = !arguments.has("no-anchor");
  options.presolve = !arguments.has("no-presolve");
  options.heuristics = !arguments.has("no-heuristics");
  options.time_limit = arguments.amount("time-limit");
  options.node_limit = arguments.integer("node-limit", 0, std::numeric_limits<std::int64_t>::max());
  options.gap = arguments.fraction("gap").value_or(options.gap);
  options.memory_limit = arguments.positive_amount("memory-limit");
  options.threads = arguments.integer("threads", 0, kMaxThreads).value_or(options.threads);
  options.seed = arguments.seed();
  for (const std::string& setting : arguments.texts("param")) {
    const std::vector<std::string> parts = split(setting, '=');
    const auto value = parts.size() == 2 ? parse_number<double>(parts[1]) : std::nullopt;
    if (!value) throw UsageError("--param takes NAME=NUMBER, not '" + setting + "'");
    options.parameters[parts[0]] = *value;
  }
  options.checkpoint = arguments.text("checkpoint");
  options.all = arguments.has("all");
  options.best = arguments.integer("best", 1, std::numeric_limits<std::int64_t>::max());
  options.count = arguments.has("count");
  options.max_solutions =
      arguments.integer("max-solutions", 1, std::numeric_limits<std::int64_t>::max())
          .value_or(options.max_solutions);
  if (arguments.has("within")) {
    options.within = Decimal::parse(arguments.text("within"));
    if (options.within.value_or(-1) < 0)
      arguments.refuse("within", "a number that is not negative");
  }
  for (const std::string flag : {"all", "best"}) arguments.forbid_together("count", flag);
  for (const std::string flag : {"all", "best", "within", "count"}) {
    arguments.forbid_together("root-only", flag);
    if (arguments.has(flag) && arguments.has("certificate")) {
      throw UsageError("a certificate proves the optimum, but not that the answer to --" + flag +
                       " is complete; ask for the two in separate runs");
    }
  }
  if (const auto interval = arguments.positive_amount("checkpoint-interval")) {
    if (options.checkpoint.empty()) throw UsageError("--checkpoint-interval needs --checkpoint");
    options.checkpoint_interval = *interval;
  }
  return options;
}

std::string alternatives(std::span<const std::string_view> names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 < names.size() ? ", " : " or ";
    text += names[i];
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char byte : text) {
    if (byte == separator) {
      parts.emplace_back();
    } else {
      parts.back() += byte;
    }
  }
  return parts;
}

}  // namespace mcsolve::cli
