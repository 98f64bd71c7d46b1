// The one table of reduction rules. A new rule is a file in this folder and a row here.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "base/parameter.hpp"
#include "presolve/context.hpp"
#include "presolve/remainder.hpp"

namespace mcsolve {

// These look around one vertex, which has an edge, and apply at most one step.
void merge_dominant_edge(PresolveContext& context, Vertex u);
void merge_in_triangle(PresolveContext& context, Vertex u);
void merge_in_cluster(PresolveContext& context, Vertex u);
void remove_small_piece(PresolveContext& context, Vertex u);
void remove_unit_clique(PresolveContext& context, Vertex u);

// These pass over the whole graph.
void merge_proportional_rows(PresolveContext& context);
void split_blocks(PresolveContext& context);

// These may remove most of the graph at once, so they build what is left instead of editing it.
void merge_forced(Remainder& remainder, WorkMeter& meter);
void solve_by_minimum_cut(Remainder& remainder, WorkMeter& meter);
void merge_by_roof_dual(Remainder& remainder, WorkMeter& meter);
void merge_by_cycle_packing(Remainder& remainder, WorkMeter& meter);

struct Rule {
  // Most rules are dual reductions, which keep some optimum but not all.
  enum class Applies : std::uint8_t {
    kWithoutConstraints,
    // It leaves the pinned vertices alone.
    kUnlessListing,
    kAlways,
  };

  std::string_view name;
  Parameter parameter;
  Applies applies;
  // One of the three is set.
  void (*around_vertex)(PresolveContext&, Vertex) = nullptr;
  void (*over_graph)(PresolveContext&) = nullptr;
  void (*in_bulk)(Remainder&, WorkMeter&) = nullptr;
};

// Of each kind, a rule runs only while those above it have nothing to do.
inline constexpr std::array kRules{
    Rule{.name = "dominant edge",
         .parameter = {"presolve.dominant_edge", "merge along an edge with half a vertex's weight"},
         .applies = Rule::Applies::kUnlessListing,
         .around_vertex = merge_dominant_edge},
    Rule{.name = "unit clique",
         .parameter = {"presolve.unit_clique", "remove cliques of equal weights"},
         .applies = Rule::Applies::kWithoutConstraints,
         .around_vertex = remove_unit_clique},
    Rule{.name = "small separator",
         .parameter = {"presolve.small_separator", "solve pieces that three vertices cut off"},
         .applies = Rule::Applies::kUnlessListing,
         .around_vertex = remove_small_piece},
    Rule{.name = "triangle",
         .parameter = {"presolve.triangle", "merge by the exchange argument on triangles"},
         .applies = Rule::Applies::kWithoutConstraints,
         .around_vertex = merge_in_triangle},
    Rule{.name = "cluster",
         .parameter = {"presolve.cluster", "merge by the exchange argument on 6 or 8 vertices"},
         .applies = Rule::Applies::kWithoutConstraints,
         .around_vertex = merge_in_cluster},
    Rule{.name = "blocks",
         .parameter = {"presolve.blocks", "split the graph at articulation vertices"},
         .applies = Rule::Applies::kAlways,
         .over_graph = split_blocks},
    Rule{.name = "proportional rows",
         .parameter = {"presolve.proportional_rows", "merge vertices with proportional edges"},
         .applies = Rule::Applies::kWithoutConstraints,
         .over_graph = merge_proportional_rows},
    Rule{.name = "constraints",
         .parameter = {"presolve.constraints", "merge what the constraints force"},
         .applies = Rule::Applies::kUnlessListing,
         .in_bulk = merge_forced},
    Rule{.name = "minimum cut",
         .parameter = {"presolve.minimum_cut", "solve a graph that can be switched to attract"},
         .applies = Rule::Applies::kWithoutConstraints,
         .in_bulk = solve_by_minimum_cut},
    Rule{.name = "roof duality",
         .parameter = {"presolve.roof_duality", "merge what a maximum flow shows to be persistent"},
         .applies = Rule::Applies::kUnlessListing,
         .in_bulk = merge_by_roof_dual},
    Rule{.name = "cycle packing",
         .parameter = {"presolve.cycle_packing", "cancel a few frustrated edges before a flow"},
         .applies = Rule::Applies::kUnlessListing,
         .in_bulk = merge_by_cycle_packing},
};

}  // namespace mcsolve
