#include "search/relaxations.hpp"

#include <algorithm>
#include <stdexcept>

#include "bounds/cycle/cycle_relaxation.hpp"
#include "bounds/rlt/rlt_relaxation.hpp"
#include "bounds/sdp/sdp_relaxation.hpp"
#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/t_relaxation.hpp"
#include "direct/conflict/conflict_relaxation.hpp"
#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"

namespace mcsolve {
namespace {

using Settings = const RelaxationSettings&;

constexpr RelaxationKind kRelaxations[] = {
    {.bound = Bound::kT,
     .make =
         [](const Graph& graph, Settings set) {
           return t_means_rlt(graph, set) ? make_rlt_relaxation(graph, set)
                                          : make_t_relaxation(graph, set);
         },
     .pairs = Pairs::kAtAnchor},
    {.bound = Bound::kRlt,
     .make = [](const Graph& graph, Settings set) { return make_rlt_relaxation(graph, set); },
     .pairs = Pairs::kAtAnchor,
     .branches_on_orbits = true},
    {.bound = Bound::kFortet,
     .make = [](const Graph& graph, Settings set) { return make_fortet_relaxation(graph, set); },
     .pairs = Pairs::kAtAnchor},
    {.bound = Bound::kSdp,
     .make = [](const Graph& graph,
                Settings set) { return make_sdp_relaxation(graph, set, false); },
     .has_costly_nodes = true,
     .branches_on_orbits = true,
     .takes_inequalities = true},
    {.bound = Bound::kSdpCuts,
     .make = [](const Graph& graph, Settings set) { return make_sdp_relaxation(graph, set, true); },
     .has_costly_nodes = true,
     .branches_on_orbits = true,
     .takes_inequalities = true},
    {.bound = Bound::kCycle,
     .make = [](const Graph& graph, Settings set) { return make_cycle_relaxation(graph, set); },
     .pairs = Pairs::kAlongEdges,
     .has_costly_nodes = true,
     .branches_on_orbits = true,
     .takes_inequalities = true,
     .root_suits_other_weights = true},
    {.bound = Bound::kEnumeration,
     .make = [](const Graph& graph, Settings set) { return make_enumeration(graph, set); }},
    {.bound = Bound::kElimination,
     .make = [](const Graph& graph, Settings set) { return make_elimination(graph, set); }},
    {.bound = Bound::kConflict,
     .make = [](const Graph& graph, Settings set) { return make_conflict_relaxation(graph, set); },
     .branches_on_orbits = true},
};

}  // namespace

bool t_means_rlt(const Graph& graph, const RelaxationSettings& settings) {
  return settings.has_rows() && !settings.converge && suits_rlt(graph, *settings.rows);
}

const RelaxationKind& relaxation_kind(Bound bound) {
  const RelaxationKind* const kind = std::ranges::find(kRelaxations, bound, &RelaxationKind::bound);
  if (kind == std::end(kRelaxations)) throw std::logic_error("auto must first choose a relaxation");
  return *kind;
}

std::unique_ptr<Relaxation> make_relaxation(Bound bound, const Graph& graph,
                                            const RelaxationSettings& settings) {
  return relaxation_kind(bound).make(graph, settings);
}

}  // namespace mcsolve
