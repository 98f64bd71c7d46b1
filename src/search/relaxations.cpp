#include "search/relaxations.hpp"

#include <stdexcept>

#include "bounds/cycle/cycle_relaxation.hpp"
#include "bounds/sdp/sdp_relaxation.hpp"
#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/t_relaxation.hpp"
#include "direct/conflict/conflict_relaxation.hpp"
#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"

namespace mcsolve {

std::unique_ptr<Relaxation> make_relaxation(Bound bound, const Graph& graph,
                                            const RelaxationSettings& settings) {
  switch (bound) {
    case Bound::kT:
      return make_t_relaxation(graph, settings);
    case Bound::kFortet:
      return make_fortet_relaxation(graph, settings);
    case Bound::kCycle:
      return make_cycle_relaxation(graph, settings);
    case Bound::kSdp:
    case Bound::kSdpCuts:
      return make_sdp_relaxation(graph, settings, bound == Bound::kSdpCuts);
    case Bound::kEnumeration:
      return make_enumeration(graph, settings);
    case Bound::kElimination:
      return make_elimination(graph, settings);
    case Bound::kConflict:
      return make_conflict_relaxation(graph, settings);
    case Bound::kAuto:
      break;
  }
  throw std::logic_error("auto must first choose a relaxation");
}

}  // namespace mcsolve
