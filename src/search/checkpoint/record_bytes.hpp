// Graphs, nodes and trees as bytes. This is part of the checkpoint format, and its
// decisions and rows of the certificate's too: see checkpoint.hpp
// before changing it. The readers check every index against the graph that it belongs to.
#pragma once

#include "graph/rows.hpp"
#include "io/files/binary.hpp"
#include "search/tree/records.hpp"

namespace mcsolve {

inline constexpr int kCheckpointVersion = 3;

void put_decimal(ByteWriter& out, const Decimal& number);
Decimal get_decimal(ByteReader& in);

// The reference and the linear rows.
void put_rows(ByteWriter& out, const Rows& rows);
Rows get_rows(ByteReader& in, Vertex vertex_count);
// Since version 3.
void put_quadratic_rows(ByteWriter& out, const Rows& rows);
std::vector<QuadraticRow> get_quadratic_rows(ByteReader& in, Vertex vertex_count);

void put_graph(ByteWriter& out, const Graph& graph);
Graph get_graph(ByteReader& in, Vertex most_vertices);

void put_sides(ByteWriter& out, const Sides& sides);
Sides get_sides(ByteReader& in);

void put_decision(ByteWriter& out, const Decision& decision);
Decision get_decision(ByteReader& in, Vertex vertex_count);

// Without warm starts and ids.
void put_nodes(ByteWriter& out, const OpenNodes& nodes);
OpenNodes get_nodes(ByteReader& in, Vertex vertex_count);

// Null stands for none, or for one that is not worth storing.
void put_warm_start(ByteWriter& out, const WarmStart* start);
std::shared_ptr<const WarmStart> get_warm_start(ByteReader& in);

void put_block(ByteWriter& out, const BlockRecord& record);
BlockRecord get_block(ByteReader& in, const Graph& block, int version);

}  // namespace mcsolve
