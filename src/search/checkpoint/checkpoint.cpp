#include "search/checkpoint/checkpoint.hpp"

#include <sys/stat.h>
#include <zlib.h>

#include <limits>
#include <stdexcept>
#include <utility>

#include "base/random.hpp"
#include "io/files/atomic_file.hpp"
#include "io/files/file_bytes.hpp"
#include "mcsolve/error.hpp"
#include "model/reformulation/reformulation.hpp"
#include "search/checkpoint/presolve_bytes.hpp"
#include "search/checkpoint/record_bytes.hpp"

namespace mcsolve {
namespace {

constexpr std::string_view kName = "mcsolve checkpoint ";
constexpr std::string_view kHeading = "mcsolve checkpoint 3\n";
constexpr std::size_t kChecksumBytes = 4;

// Of the graph that is searched, and of how its cuts translate to the objective. The names of the
// variables, the file's format and the order of its terms play no part.
std::uint64_t fingerprint_of(const Encoding& encoding, int version) {
  std::uint64_t hash = 0;
  const auto mix = [&](std::uint64_t value) { hash = Random(hash ^ value).next(); };
  mix(encoding.graph().vertex_count());
  for (const auto& [u, v, weight] : encoding.graph().edges()) {
    mix(u);
    mix(v);
    mix(weight);
  }
  ByteWriter rest;
  rest.bytes() = encoding.bound(0).to_string() + ' ' + encoding.bound(1).to_string();
  if (!encoding.rows().empty()) put_rows(rest, encoding.rows());
  if (!encoding.rows().quadratic.empty()) put_quadratic_rows(rest, encoding.rows());
  if (version > 1) {
    for (const Term& edge : encoding.exact_edges())
      put_decimal(rest.natural(edge.i).natural(edge.j), edge.coefficient);
  }
  // The format has these bytes signed, which a plain char is not on ARM.
  for (const char letter : rest.bytes()) mix(static_cast<std::int8_t>(letter));
  return hash;
}

std::string checksum_of(std::initializer_list<std::string_view> parts) {
  uLong crc = 0;
  for (const std::string_view part : parts) {
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(part.data()), part.size());
  }
  std::string bytes;
  for (; bytes.size() < kChecksumBytes; crc >>= 8) bytes.push_back(static_cast<char>(crc));
  return bytes;
}

// Presolve's promise, for the one cut at hand.
bool adds_up(const Checkpoint& checkpoint) {
  const std::optional<Sides> cut = checkpoint.best_cut();
  if (!cut) return true;
  const Presolved& presolved = *checkpoint.presolved;
  __int128_t total = presolved.constant();
  for (std::size_t block = 0; block < checkpoint.blocks.size(); ++block) {
    total += presolved.blocks()[block].cut_weight(checkpoint.blocks[block].best);
  }
  return total == __int128_t{checkpoint.encoding->graph().cut_weight(*cut)} * presolved.scale();
}

std::string text_of(const std::optional<ListingGoal>& goal) {
  if (!goal) return "";
  return (goal->counts ? "count " : "list ") + std::to_string(goal->capacity) +
         (goal->within ? " within " + goal->within->to_string() : "");
}

void put_solution(ByteWriter& out, const Solution& solution) {
  out.list(solution, [&](VariableValue value) { out.integer(value); });
}

Solution get_solution(ByteReader& in) {
  return in.list<Solution>([&] { return static_cast<VariableValue>(in.integer()); });
}

void put_state(ByteWriter& out, const SolveState& state) {
  const PassPlan& plan = state.plan;
  put_solution(out.natural(static_cast<int>(plan.rounding.grid)), plan.rounding.against);
  out.natural(plan.has_exact_leaves).natural(plan.repeats).natural(plan.work_limit);
  out.natural(static_cast<int>(plan.formulation.view))
      .natural(static_cast<int>(plan.formulation.keeps));
  out.natural(state.best.has_value());
  if (state.best) put_solution(out, *state.best);
  out.natural(state.bound.has_value());
  if (state.bound) put_decimal(out, *state.bound);
  out.natural(state.root_bound.has_value());
  if (state.root_bound) out.real(*state.root_bound);
}

Formulation get_formulation(ByteReader& in) {
  return {static_cast<View>(in.below(static_cast<int>(View::kPolynomial) + 1)),
          static_cast<Keeps>(in.below(static_cast<int>(Keeps::kEverySolution) + 1))};
}

SolveState get_state(ByteReader& in, int version) {
  return {.plan = {.rounding = {static_cast<Grid>(in.below(static_cast<int>(Grid::kOrdered) + 1)),
                                get_solution(in)},
                   .has_exact_leaves = in.flag(),
                   .repeats = in.below(std::numeric_limits<int>::max() / 2),
                   .work_limit = in.below(kUnlimitedWork + 1),
                   .formulation = version > 2 ? get_formulation(in) : Formulation()},
          .best = in.flag() ? std::optional(get_solution(in)) : std::nullopt,
          .bound = in.flag() ? std::optional(get_decimal(in)) : std::nullopt,
          .root_bound = version > 2 && in.flag() ? std::optional(in.real()) : std::nullopt};
}

bool solves(const Solution& solution, const Problem& problem) try {
  return problem.is_feasible(solution);
} catch (const std::invalid_argument&) {
  return false;
}

}  // namespace

std::optional<Sides> Checkpoint::best_cut() const {
  if (!presolved) return std::nullopt;
  std::vector<Sides> block_sides;
  block_sides.reserve(blocks.size());
  for (const BlockRecord& block : blocks) {
    if (block.best.empty()) return std::nullopt;
    block_sides.push_back(block.best);
  }
  return presolved->lift(block_sides);
}

CheckpointFile::CheckpointFile(std::string path, const Problem& problem,
                               const std::optional<ListingGoal>& goal)
    : path_(std::move(path)), problem_(problem), goal_(text_of(goal)) {}

std::optional<Checkpoint> CheckpointFile::load() const {
  struct stat status {};
  const bool exists = stat(path_.c_str(), &status) == 0;
  if (path_ == "-" || (exists && !S_ISREG(status.st_mode))) refuse("this is not a regular file");
  std::string bytes;
  try {
    const io::AtomicFile trial(path_);
    if (!exists) return std::nullopt;
    bytes = io::read_bytes(path_, status.st_size + std::size_t{io::kMaxFileBytes});
  } catch (const InputError& error) {
    throw InputError(std::string("checkpoint ") + error.what());
  }
  try {
    return parse(bytes);
  } catch (const MalformedBytes& error) {
    refuse(std::string("the file is damaged: ") + error.what());
  }
}

Checkpoint CheckpointFile::parse(std::string_view bytes) const {
  const int version = version_of(bytes);
  ByteReader in(bytes.substr(kHeading.size(), bytes.size() - kHeading.size() - kChecksumBytes));
  if ((version > 1 ? in.text() : "") != goal_) {
    refuse("it was made with other options for listing or counting solutions");
  }
  Checkpoint checkpoint;
  if (version > 1) checkpoint.state = get_state(in, version);
  const SolveState& state = checkpoint.state;
  const Solution& against = state.plan.rounding.against;
  const bool has_parts = problem_.parts() > 2;
  const bool has_view = state.plan.formulation.view == View::kAsWritten
                            ? fits_as_written(problem_)
                            : has_parts || problem_.kind() != Kind::kMaxCut;
  const bool fits = has_view && (!state.best || solves(*state.best, problem_)) &&
                    (against.empty() || solves(against, problem_));
  if (fits) {
    WorkMeter meter;
    checkpoint.encoding =
        encoding_for(problem_, state.plan, reformulate(problem_, state.plan.formulation, meter));
  }
  if (!fits || in.natural() != fingerprint_of(*checkpoint.encoding, version))
    refuse("it belongs to another problem");

  checkpoint.presolve_was_on = in.flag();
  checkpoint.presolved =
      std::make_shared<const Presolved>(get_presolved(in, checkpoint.encoding->graph(), version));
  checkpoint.nodes = in.below(std::numeric_limits<std::int64_t>::max() / 2);
  for (const Graph& block : checkpoint.presolved->blocks()) {
    checkpoint.blocks.push_back(get_block(in, block, version));
  }
  ByteReader::require(in.at_end(), "it goes on past its end");
  ByteReader::require(adds_up(checkpoint), "its blocks do not add up");
  return checkpoint;
}

// Also verifies the checksum.
int CheckpointFile::version_of(std::string_view bytes) const {
  if (bytes.empty()) refuse("the file is empty");
  if (!bytes.starts_with(kName)) refuse("the file is damaged, or no checkpoint of mcsolve");
  ByteReader::require(bytes.size() >= kHeading.size() + kChecksumBytes, "it is cut short");
  const int version = bytes[kName.size()] - '0';
  if (version < 1 || version > kCheckpointVersion || bytes[kName.size() + 1] != '\n') {
    refuse("its version is unknown; a newer mcsolve may read it");
  }
  const std::string_view covered = bytes.substr(0, bytes.size() - kChecksumBytes);
  ByteReader::require(bytes.ends_with(checksum_of({covered})), "its checksum is wrong");
  return version;
}

void CheckpointFile::refuse(const std::string& cause) const {
  throw InputError("checkpoint " + path_, 0, cause + " (left as it is; name another file)");
}

void CheckpointFile::begin_pass(const SolveState& state, const Encoding& encoding,
                                bool presolve_was_on, const Presolved& presolved) {
  ByteWriter out;
  out.bytes() = kHeading;
  put_state(out.text(goal_), state);
  out.natural(fingerprint_of(encoding, kCheckpointVersion)).natural(presolve_was_on);
  put_presolved(out, presolved);
  preamble_ = std::move(out.bytes());
}

void CheckpointFile::save(std::int64_t nodes, std::span<const BlockRecord> blocks) const {
  ByteWriter out;
  out.natural(nodes);
  for (const BlockRecord& block : blocks) put_block(out, block);
  io::AtomicFile file(path_);
  file.write(preamble_);
  file.write(out.bytes());
  file.write(checksum_of({preamble_, out.bytes()}));
  file.commit();
}

}  // namespace mcsolve
