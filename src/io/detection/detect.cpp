#include "io/detection/detect.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "io/detection/shape.hpp"
#include "io/detection/table.hpp"
#include "io/formats/documents/document.hpp"
#include "io/formats/tables/entries.hpp"
#include "io/text/comments.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

const Format& format_named(std::string_view name, const Source& source) {
  if (const Format* format = find_format(name)) return *format;
  source.fail(0,
              "there is no format " + quote(name) + "; the formats are " + joined(format_names()));
}

// A file named as a QUBO is never read as a graph.
std::string_view qubo_format_with_shape_of(std::string_view format, Source& source) {
  if (format == "matrix" || format == "qmatrix") return "qmatrix";
  if (format == "orlib") return format;
  if (format != "rudy") return "coo";
  source.warn(
      "there is no 'p qubo' line, so the file was read as Biq Mac's, in which off-diagonal entries "
      "count twice; --format biqmac confirms it");
  return "biqmac";
}

void warn_if_called_a_model(std::string_view format, Source& source) {
  std::string words = lowercase(source.name.substr(source.name.rfind('/') + 1));
  for (const Comment& comment : leading_comments(source)) words += ' ' + lowercase(comment.text);
  for (char& c : words) c = is_letter(c) ? c : ' ';
  words = ' ' + words + ' ';
  if (!contains(words, " qubo ") && !contains(words, " ising ")) return;
  source.warn(
      std::string(
          "the file's name or comments speak of a model, but it was read as a graph; --format ") +
      (format == "matrix" ? "qmatrix" : "coo") +
      " reads a QUBO, --format ising an Ising model, and --format " + std::string(format) +
      " confirms the graph");
}

// For a format that only the shape of the rows speaks for.
const Format& guessed(std::string_view name, Source& source) {
  if (source.extension() == "qubo")
    return format_named(qubo_format_with_shape_of(name, source), source);
  source.is_format_guessed = name != "qmatrix" && name != "orlib" && !has_rudy_extension(source) &&
                             !has_edge_list_extension(source);
  if (source.is_format_guessed && (name == "edgelist" || name == "matrix")) {
    warn_if_called_a_model(name, source);
  }
  return format_named(name, source);
}

bool is_model_of_pairs(const Format& format) {
  return format.name == "coo" || format.name == "ising";
}

// A model's rows may stand below a header, and an Ising model may be a matrix.
Shape shape_of_model(const Table& table, const Format& format, Source& source) {
  Source trial = source.for_trial();
  const std::string_view like = format_by_shape(table, trial);
  if (like == "vertexcount") return Shape::kBelowCount;
  if (like == "rudy" && table.sample[0].size == 2) return Shape::kBelowHeader;
  const std::optional<Square> square = find_square(table);
  const std::optional<Kind> declared = declared_kind(source);
  const bool is_ising = format.name == "ising" || declared == Kind::kIsing;
  const bool could_be_terms = table.typical.size == 3;
  if (!is_ising || !square || (could_be_terms && declared)) return Shape::kPairs;
  const bool is_matrix = like == "matrix" || like == "qmatrix";
  if (could_be_terms && !square->has_row_labels &&
      (is_matrix || square->is_symmetric || square->is_triangular)) {
    source.warn(is_matrix ? "the rows were read as a matrix; if they are 'i j value', put "
                            "'# vartype=SPIN' above them"
                          : "the rows were read as 'i j value'; if they are a matrix, put a "
                            "row of labels above them");
  }
  return is_matrix ? Shape::kSquare : Shape::kPairs;
}

Layout layout_of_table(const Table& table, const Format& format, Source& source) {
  const bool is_model = is_model_of_pairs(format);
  const Shape shape = is_model ? shape_of_model(table, format, source) : format.shape;
  if (shape == Shape::kSquare) return square_layout(table, source);
  Layout layout = layout_at(table.rows, shape);
  if (shape != Shape::kPairs) return layout;
  const FoundColumns columns = choose_columns(table, !is_model, source);
  if (columns.are_ends_of_graph) source.is_format_guessed = false;
  check_pair_list(table, columns, format.name, source);
  layout.columns = columns;
  return layout;
}

// `given` is null if the shape must tell the format.
Detected detect_in_table(const Format* given, Source& source) {
  // What was said of titles and numbers does not apply to lists of neighbours.
  Source trial = source.for_trial();
  const Table table = open_table(trial);
  const Format& format = given ? *given : guessed(format_by_shape(table, source), source);
  if (format.shape == Shape::kOwn) return {format, table.whole};
  source.notes.insert(source.notes.end(), trial.notes.begin(), trial.notes.end());
  for (std::string& warning : trial.warnings) source.warn(std::move(warning));
  return {format, layout_of_table(table, format, source)};
}

Detected detect_in_array(const Array& array, Source& source) {
  const std::string& asked = source.options.format;
  if (source.options.strict && asked.empty())
    source.fail(0, "an array has no format of its own; name it with --format");
  Source trial = source.for_trial();
  const std::string_view like = format_by_shape(array, asked.empty() ? source : trial);
  const Format& format = asked.empty() ? guessed(like, source) : format_named(asked, source);
  if (format.shape != Shape::kPairs && format.shape != Shape::kSquare) {
    source.fail(0, "the file holds an array, which is not in the format " + quote(format.name));
  }
  if (format.name != "ising") return {format, {format.shape}};
  if (array.rows == 3 && !trial.warnings.empty()) source.warn(trial.warnings[0]);
  return {format, {like == "edgelist" ? Shape::kPairs : Shape::kSquare}};
}

// A title may stand above the line "p TYPE ...".
Layout layout_with_problem_line(Source& source) {
  // Signatures look at a file's first eight rows.
  constexpr int kMaxTitleRows = 7;
  Layout layout{.dialect = {.comment_marks = kProblemLineCommentMarks}};
  Scanner scanner(source, layout.dialect);
  for (int skipped = 0; skipped <= kMaxTitleRows && scanner.next_row(); ++skipped) {
    if (!is_one_of(scanner.field(0), {"p"})) continue;
    layout.skipped_lines = scanner.line_number() - 1;
    if (skipped > 0) {
      source.warn("the text above line " + std::to_string(scanner.line_number()) +
                  " was skipped as a title");
    }
    break;
  }
  return layout;
}

std::string_view format_without_guessing(const Source& source) {
  if (!source.options.format.empty()) return source.options.format;
  const std::string_view name = format_by_signature(source);
  if (!name.empty() || !source.options.strict) return name;
  if (has_rudy_extension(source)) return "rudy";
  if (has_edge_list_extension(source)) return "edgelist";
  source.fail(0, "neither a keyword nor the extension gives the format; name it with --format");
}

}  // namespace

Detected detect(Source& source) {
  if (source.array) return detect_in_array(*source.array, source);
  const std::string_view name = format_without_guessing(source);
  if (name.empty()) return detect_in_table(nullptr, source);
  const Format& format = format_named(name, source);
  if (format.comment_marks == kProblemLineCommentMarks)
    return {format, layout_with_problem_line(source)};
  const bool takes_matrix = format.shape == Shape::kSquare || is_model_of_pairs(format);
  if (format.shape == Shape::kMatrixMarket ||
      (takes_matrix && has_matrix_market_banner(source.text))) {
    if (format.name == "coo") {
      source.fail(0, "this is a Matrix Market file; --format qmatrix reads it as a QUBO");
    }
    return {format, {Shape::kMatrixMarket}};
  }
  if (format.shape == Shape::kPairs && looks_like_dictionary(source.text) &&
      contains(source.text, ':')) {
    return {format, {Shape::kDictionary}};
  }
  const bool is_table = format.shape != Shape::kOwn || format.name == "adjlist";
  if (is_table && !source.options.strict) return detect_in_table(&format, source);
  // A model's rows have three fields, so a first row of two is its header.
  Scanner first(source);
  const bool has_header = is_model_of_pairs(format) && first.next_row() && first.size() == 2;
  return {format, {has_header ? Shape::kBelowHeader : format.shape}};
}

void check_detection(const Problem& problem, const Format& format, Source& source) {
  if (source.layout.shape == Shape::kPairs && !source.options.strict)
    check_spelling(problem, source);
  if (!source.options.format.empty()) return;
  if (format.name == "coo" && !declared_kind(source)) {
    source.warn(
        "there is no '# vartype=' line, so the variables were taken as 0 or 1; --format ising "
        "takes them as spins, and --format coo confirms it");
  }
  const auto is_linear = [](const Term& term) { return term.i == term.j; };
  if (format.name == "orlib" && std::ranges::none_of(problem.terms(), is_linear)) {
    source.warn(
        "the file was read as OR-Library's QUBO problems, though it has no diagonal; if it is a "
        "graph, remove its first row, and if not, --format orlib confirms it");
  }
}

}  // namespace mcsolve::io
