#include "search/checkpoint/presolve_bytes.hpp"

#include <limits>
#include <utility>

#include "search/checkpoint/record_bytes.hpp"

namespace mcsolve {
namespace {

// Stored, so a number never changes its meaning.
enum Tag {
  kDominant,
  kCluster,
  kRow,
  kPiece,
  kClique,
  kSplit,
  kDoubling,
  kForced,
  kPersistent,
  kTagCount
};

constexpr std::size_t kPatternBits = std::numeric_limits<Pattern>::digits;

template <typename Numbers>
void put_all(ByteWriter& out, const Numbers& numbers) {
  out.list(numbers, [&](std::uint64_t number) { out.natural(number); });
}

void put_step(ByteWriter& out, const DominantMerge& step) {
  put_decision(out.natural(kDominant), step.merge);
  out.natural(step.light);
}

void put_step(ByteWriter& out, const ClusterMerge& step) {
  put_decision(out.natural(kCluster), step.merge);
  put_all(out, step.cluster);
  put_all(out, step.mended);
}

void put_step(ByteWriter& out, const RowMerge& step) {
  put_decision(out.natural(kRow), step.merge);
  out.list(step.row,
           [&](const Edge& edge) { out.natural(edge.u).natural(edge.v).integer(edge.weight); });
}

void put_step(ByteWriter& out, const PieceRemoval& step) {
  put_all(out.natural(kPiece), step.piece);
  put_all(out, step.separator);
  for (const Pattern pattern : step.best) out.natural(pattern);
}

void put_step(ByteWriter& out, const CliqueRemoval& step) {
  put_all(out.natural(kClique), step.members);
  put_sides(out, step.switched);
  out.integer(step.weight).natural(step.inner_count);
}

void put_step(ByteWriter& out, const Split& step) {
  put_all(out.natural(kSplit).natural(step.joint).natural(step.copy), step.piece);
}

void put_step(ByteWriter& out, const Doubling&) { out.natural(kDoubling); }

void put_step(ByteWriter& out, const ForcedMerges& step) {
  out.natural(kForced).list(step.merges, [&](const Decision& merge) { put_decision(out, merge); });
}

void put_step(ByteWriter& out, const Persistency& step) {
  out.natural(kPersistent).list(step.decisions, [&](const Decision& merge) {
    put_decision(out, merge);
  });
}

// Follows the count of vertices, which each split raises by one.
class StepReader {
 public:
  StepReader(ByteReader& in, Vertex vertex_count) : in_(in), vertex_count_(vertex_count) {}

  Step step() {
    switch (in_.below<int>(kTagCount)) {
      case kDominant:
        return DominantMerge{decision(), vertex()};
      case kCluster:
        return cluster();
      case kRow:
        return RowMerge{decision(), in_.list<std::vector<Edge>>([&] { return edge(); })};
      case kPiece:
        return piece();
      case kClique:
        return clique();
      case kSplit:
        ++vertex_count_;
        return Split{vertex(), vertex(), vertices()};
      case kForced:
        return ForcedMerges{decisions()};
      case kPersistent:
        return Persistency{decisions()};
      default:
        return Doubling{};
    }
  }

  std::vector<Vertex> vertices() {
    return in_.list<std::vector<Vertex>>([&] { return vertex(); });
  }

 private:
  Vertex vertex() { return in_.below(vertex_count_); }
  Edge edge() { return {vertex(), vertex(), in_.integer()}; }
  Decision decision() { return get_decision(in_, vertex_count_); }
  std::vector<Decision> decisions() {
    return in_.list<std::vector<Decision>>([&] { return decision(); });
  }
  Pattern pattern() { return static_cast<Pattern>(in_.below(1 << kPatternBits)); }
  static void require(bool holds) { ByteReader::require(holds, "a presolve step is malformed"); }

  ClusterMerge cluster() {
    ClusterMerge step{decision(), vertices(),
                      in_.list<std::vector<Pattern>>([&] { return pattern(); })};
    require(step.cluster.size() <= kPatternBits && step.mended.size() >> step.cluster.size() != 0);
    return step;
  }

  PieceRemoval piece() {
    PieceRemoval step{vertices(), vertices(), {}};
    for (Pattern& best : step.best) best = pattern();
    require(step.piece.size() <= kPatternBits && step.separator.size() <= 3);
    return step;
  }

  CliqueRemoval clique() {
    CliqueRemoval step{vertices(), get_sides(in_), in_.integer(), in_.below(vertex_count_ + 1)};
    require(step.switched.size() == step.members.size());
    return step;
  }

  ByteReader& in_;
  Vertex vertex_count_;
};

}  // namespace

void put_presolved(ByteWriter& out, const Presolved& presolved) {
  out.integer(presolved.constant()).natural(presolved.scale());
  out.list(presolved.steps(), [&](const Step& step) {
    std::visit([&](const auto& each) { put_step(out, each); }, step);
  });
  int index = 0;
  out.list(presolved.blocks(), [&](const Graph& block) {
    put_all(out, presolved.block_vertices(index));
    put_graph(out, block);
    put_rows(out, presolved.block_rows(index));
    put_quadratic_rows(out, presolved.block_rows(index++));
  });
}

Presolved get_presolved(ByteReader& in, const Graph& graph, int version) {
  const Weight constant = in.integer();
  const int scale = in.below(3);
  ByteReader::require(scale > 0, "the scale is 0");
  StepReader reader(in, graph.vertex_count());
  auto steps = in.list<Steps>([&] { return reader.step(); });
  std::vector<std::vector<Vertex>> block_vertices;
  std::vector<Rows> block_rows;
  auto blocks = in.list<std::vector<Graph>>([&] {
    const auto size = static_cast<Vertex>(block_vertices.emplace_back(reader.vertices()).size());
    Graph block = get_graph(in, size);
    ByteReader::require(size >= 1 && block.vertex_count() == size, "a block has the wrong size");
    block_rows.push_back(version > 1 ? get_rows(in, size) : Rows());
    if (version > 2) block_rows.back().quadratic = get_quadratic_rows(in, size);
    return block;
  });
  return {graph.vertex_count(), constant,          scale,
          std::move(steps),     std::move(blocks), std::move(block_vertices),
          std::move(block_rows)};
}

}  // namespace mcsolve
