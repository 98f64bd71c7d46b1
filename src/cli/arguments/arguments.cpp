#include "cli/arguments/arguments.hpp"

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <limits>

namespace mcsolve::cli {
namespace {

namespace po = boost::program_options;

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

template <typename Read>
auto read_value(const std::string& flag, Read read) try {
  return read();
} catch (const options::BadValue& error) {
  throw UsageError("--" + flag + ' ' + error.what());
} catch (const std::invalid_argument& error) {
  throw UsageError(error.what());
}

}  // namespace

Arguments::Arguments(const Command& command, const std::vector<std::string>& words) {
  for (const po::option& option : parse(command, words)) {
    const std::string& name = option.string_key;
    const std::string value = option.value.empty() ? "" : option.value.front();
    if (name.empty()) {
      operands_.push_back(value);
      continue;
    }
    if (!option.value.empty() && (value.empty() || value.starts_with("--"))) {
      throw UsageError("--" + name + " needs a value");
    }
    // The last one wins, so that a script can override its own defaults.
    values_[name] = value;
    for (const Flag& flag : flags()) {
      if (flag.name != name || (flag.commands & command.bit) == 0 || !flag.setting.apply) continue;
      read_value(name, [&] { flag.setting.apply(options_, value); });
    }
  }
}

std::optional<std::int64_t> Arguments::integer(const std::string& flag, std::int64_t low,
                                               std::int64_t high) const {
  if (!has(flag)) return std::nullopt;
  return read_value(flag, [&] { return options::integer_from(text(flag), low, high); });
}

std::optional<double> Arguments::fraction(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  return read_value(flag, [&] { return options::fraction_from(text(flag)); });
}

void Arguments::forbid_together(const std::string& flag, const std::string& other) const {
  if (has(flag) && has(other)) {
    throw UsageError("--" + flag + " and --" + other + " cannot be used together");
  }
}

void Arguments::refuse(const std::string& flag, const std::string& expected) const {
  throw UsageError("--" + flag + ' ' + options::BadValue(expected, text(flag)).what());
}

InputOptions read_options(const Arguments& arguments) {
  InputOptions options;
  options.exact_rows = arguments.has("exact-rows");
  options.parts = arguments.integer("parts", 2, std::numeric_limits<std::int32_t>::max());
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

}  // namespace mcsolve::cli
