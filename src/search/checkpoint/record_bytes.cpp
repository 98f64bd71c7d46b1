#include "search/checkpoint/record_bytes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "search/relaxations.hpp"

namespace mcsolve {
namespace {

// t and Fortet can only place each other vertex beside or opposite their anchor, and only once.
bool suits_anchor(const OpenNode& node, Vertex anchor, Vertex vertex_count) {
  std::vector<bool> placed(vertex_count);
  placed[anchor] = true;
  for (const Decision& decision : node.decisions) {
    if (decision.u != anchor || placed[decision.v]) return false;
    placed[decision.v] = true;
  }
  return true;
}

// In a larger tree, a node is little of the whole run.
constexpr std::size_t kMaxNodesWithWarmStarts = 8;

void put_tree(ByteWriter& out, const TreeRecord& tree) {
  out.text(to_string(tree.kind)).natural(tree.anchor).natural(tree.work).real(tree.root_value);
  put_nodes(out, tree.nodes);
  out.list(tree.tally.levels(), [&](const auto& level) {
    put_decimal(out, level.first);
    put_decimal(out, level.second);
  });
  if (tree.nodes.size() > kMaxNodesWithWarmStarts) return;
  for (const OpenNode& node : tree.nodes) put_warm_start(out, node.warm_start.get());
}

TreeRecord get_tree(ByteReader& in, const Graph& block, int version) {
  TreeRecord tree;
  tree.kind = parse_bound(in.text()).value_or(Bound::kAuto);
  ByteReader::require(tree.kind != Bound::kAuto, "a tree's bound is unknown");
  tree.anchor = in.below(block.vertex_count() + 1);
  tree.work = in.below(kUnlimitedWork);
  tree.root_value = in.real();
  ByteReader::require(!std::isnan(tree.root_value), "a root's value is not a number");
  const Vertex size = std::max(block.vertex_count(), tree.anchor + 1);
  tree.nodes = get_nodes(in, size);
  if (relaxation_kind(tree.kind).pairs == Pairs::kAtAnchor) {
    for (const OpenNode& node : tree.nodes) {
      ByteReader::require(suits_anchor(node, tree.anchor, size), "a decision ignores the anchor");
    }
  }
  for (std::size_t left = version > 1 ? in.length() : 0; left > 0; --left) {
    const Decimal score = get_decimal(in);
    tree.tally.add(score, get_decimal(in), std::numeric_limits<std::int64_t>::max());
  }
  if (version > 1 && tree.nodes.size() <= kMaxNodesWithWarmStarts) {
    for (OpenNode& node : tree.nodes) node.warm_start = get_warm_start(in);
  }
  return tree;
}

}  // namespace

// In pieces of 18 digits, each with its exponent, so that any size reads back.
void put_decimal(ByteWriter& out, const Decimal& number) {
  constexpr int kPieceDigits = 18;
  std::vector<std::pair<std::int64_t, int>> pieces;
  for (Decimal rest = number; rest.sign() != 0;) {
    const int exponent = std::max(rest.exponent(), rest.magnitude() - kPieceDigits + 1);
    pieces.emplace_back(rest.to_integer(exponent).value_or(0), exponent);
    rest -= Decimal(pieces.back().first, exponent);
  }
  out.list(pieces, [&](const auto& piece) { out.integer(piece.first).integer(piece.second); });
}

Decimal get_decimal(ByteReader& in) {
  constexpr std::int64_t kMaxExponent = 1'000'000;
  Decimal number;
  for (std::size_t left = in.length(); left > 0; --left) {
    const std::int64_t significand = in.integer();
    const std::int64_t exponent = in.integer();
    ByteReader::require(-kMaxExponent < exponent && exponent < kMaxExponent,
                        "a number is out of range");
    number += Decimal(significand, static_cast<int>(exponent));
  }
  return number;
}

void put_rows(ByteWriter& out, const Rows& rows) {
  out.natural(rows.reference).list(rows.list, [&](const Row& row) {
    out.list(row.terms,
             [&](const RowTerm& term) { out.natural(term.vertex).integer(term.coefficient); });
    out.integer(row.lower).integer(row.upper);
  });
}

Rows get_rows(ByteReader& in, Vertex vertex_count) {
  const auto term = [&] { return RowTerm{in.below(vertex_count), in.wide_integer()}; };
  const auto row = [&] {
    return Row{in.list<std::vector<RowTerm>>(term), in.wide_integer(), in.wide_integer()};
  };
  return {in.below(vertex_count), in.list<std::vector<Row>>(row)};
}

void put_quadratic_rows(ByteWriter& out, const Rows& rows) {
  out.list(rows.quadratic, [&](const QuadraticRow& row) {
    out.list(row.terms, [&](const PairTerm& term) {
      out.natural(term.u).natural(term.v).integer(term.coefficient);
    });
    out.integer(row.lower).integer(row.upper);
  });
}

std::vector<QuadraticRow> get_quadratic_rows(ByteReader& in, Vertex vertex_count) {
  const auto term = [&] {
    return PairTerm{in.below(vertex_count), in.below(vertex_count), in.wide_integer()};
  };
  return in.list<std::vector<QuadraticRow>>([&] {
    return QuadraticRow{in.list<std::vector<PairTerm>>(term), in.wide_integer(), in.wide_integer()};
  });
}

void put_graph(ByteWriter& out, const Graph& graph) {
  out.natural(graph.vertex_count());
  out.list(graph.edges(),
           [&](const Edge& edge) { out.natural(edge.u).natural(edge.v).integer(edge.weight); });
}

Graph get_graph(ByteReader& in, Vertex most_vertices) {
  const auto size = static_cast<Vertex>(in.below(std::int64_t{most_vertices} + 1));
  Weight weight_left = kMaxTotalWeight;
  auto edges = in.list<std::vector<Edge>>([&] {
    const Edge edge{in.below(size), in.below(size), in.integer()};
    ByteReader::require(-weight_left <= edge.weight && edge.weight <= weight_left,
                        "the weights are too large");
    weight_left -= std::abs(edge.weight);
    return edge;
  });
  return {size, std::move(edges)};
}

void put_sides(ByteWriter& out, const Sides& sides) {
  out.list(sides, [&](std::uint8_t side) { out.natural(side); });
}

Sides get_sides(ByteReader& in) {
  return in.list<Sides>([&] { return in.flag(); });
}

void put_decision(ByteWriter& out, const Decision& decision) {
  out.natural(decision.u).natural(2 * static_cast<std::uint64_t>(decision.v) + decision.opposite);
}

Decision get_decision(ByteReader& in, Vertex vertex_count) {
  const Vertex u = in.below(vertex_count);
  const std::int64_t rest = in.below(2 * std::int64_t{vertex_count});
  return {u, static_cast<Vertex>(rest / 2), rest % 2 != 0};
}

// Neighbours in a list share most of their decisions, so each tells how many, and adds the rest.
void put_nodes(ByteWriter& out, const OpenNodes& nodes) {
  std::span<const Decision> previous;
  out.list(nodes, [&](const OpenNode& node) {
    out.natural(node.depth).integer(node.bound).natural(node.seed).natural(node.counted);
    const auto shared = std::ranges::mismatch(previous, node.decisions).in1 - previous.begin();
    previous = node.decisions;
    out.natural(shared).list(previous.subspan(shared),
                             [&](const Decision& decision) { put_decision(out, decision); });
  });
}

OpenNodes get_nodes(ByteReader& in, Vertex vertex_count) {
  std::vector<Decision> decisions;
  return in.list<OpenNodes>([&] {
    OpenNode node;
    node.depth = in.below(vertex_count);
    node.bound = in.integer();
    node.seed = in.natural();
    node.counted = in.flag();
    decisions.resize(in.below(decisions.size() + 1));
    for (std::size_t left = in.length(); left > 0; --left) {
      decisions.push_back(get_decision(in, vertex_count));
    }
    node.decisions = decisions;
    return node;
  });
}

void put_warm_start(ByteWriter& out, const WarmStart* start) {
  const std::optional<WarmStartNumbers> numbers = start ? start->numbers() : std::nullopt;
  out.natural(numbers.has_value());
  if (!numbers) return;
  out.list(numbers->integers, [&](std::uint32_t number) { out.natural(number); });
  out.list(numbers->reals, [&](float real) { out.natural(std::bit_cast<std::uint32_t>(real)); });
}

std::shared_ptr<const WarmStart> get_warm_start(ByteReader& in) {
  if (!in.flag()) return nullptr;
  const auto word = [&] { return static_cast<std::uint32_t>(in.below(std::int64_t{1} << 32)); };
  auto start = std::make_shared<StoredWarmStart>();
  start->stored = {in.list<std::vector<std::uint32_t>>(word),
                   in.list<std::vector<float>>([&] { return std::bit_cast<float>(word()); })};
  return start;
}

void put_block(ByteWriter& out, const BlockRecord& record) {
  out.list(record.trees, [&](const TreeRecord& tree) { put_tree(out, tree); });
  put_sides(out, record.best);
  out.list(record.listed, [&](const Sides& sides) { put_sides(out, sides); });
}

BlockRecord get_block(ByteReader& in, const Graph& block, int version) {
  BlockRecord record;
  record.trees = in.list<std::vector<TreeRecord>>([&] { return get_tree(in, block, version); });
  record.best = get_sides(in);
  if (version > 1) record.listed = in.list<std::vector<Sides>>([&] { return get_sides(in); });
  const auto fits = [&](const Sides& sides) { return std::ssize(sides) == block.vertex_count(); };
  ByteReader::require(
      (record.best.empty() || fits(record.best)) && std::ranges::all_of(record.listed, fits),
      "a cut has the wrong size");
  return record;
}

}  // namespace mcsolve
