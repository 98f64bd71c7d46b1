// Pairs up some faces, the *terminals*, so that the shortest paths between mates in the dual graph
// are as short as possible in all. This is Edmonds's blossom algorithm, run in the dual graph
// itself with no table of distances (the "sparse blossom" of Higgott and Gidney, arXiv:2303.15933).
//
// The dual variable of a terminal, or of a *blossom* (an odd cycle of regions, joined into one), is
// the radius of a *region* of faces around it. Regions never overlap. Those of unmatched terminals
// grow, and each is the root of an alternating tree, in which even regions grow and odd ones
// shrink. All trees change at once, and a queue holds the times of the next events.
#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "graph/surface/faces.hpp"

namespace mcsolve {

// The length of an edge that no path may use. All others are positive.
inline constexpr Weight kImpassable = 0;
inline constexpr Weight kMaxTotalLength = Weight{1} << 60;

class FaceMatching {
 public:
  // Two terminals, and so the path between them.
  struct Link {
    Face from = -1;
    Face to = -1;

    Link reversed() const { return {to, from}; }
  };

  // The faces and the lengths must outlive it. The order of the terminals breaks ties.
  FaceMatching(const Faces& faces, std::span<const Weight> lengths,
               std::span<const Face> terminals);

  // Handles one event. False if there is none left to handle.
  bool step();
  // After the last step. False if some component has an odd number of terminals.
  bool is_perfect() const { return unmatched_ == 0; }
  // Since the last call.
  Work take_work();

  // The proof of optimality. A *moat* is the set of edges around an odd number of terminals, so
  // some path must cross it. The widths of the moats at an edge add up to at most its length, and
  // those of all moats to the length of the matching. Stops when `visit` returns false.
  using MoatVisitor = std::function<bool(std::span<const EdgeIndex> edges, Weight twice_width)>;
  void for_each_moat(const MoatVisitor& visit) const;

  // Expands a blossom around that terminal, which loses its moats. False if there is none.
  bool expand_around(Face terminal);
  // For a terminal in no blossom.
  Face mate_of(Face terminal) const { return regions_[outermost(terminal)].mate.to; }

 private:
  using RegionIndex = std::int32_t;
  static constexpr std::int32_t kNone = -1;
  static constexpr Weight kNever = INT64_MAX;

  // The rate at which a region's radius changes.
  enum Growth : std::int8_t { kOdd = -1, kStill = 0, kEven = 1 };

  // Lengths are doubled in here, so that all times and radii are integers.
  struct Region {
    Weight radius_at_time_zero = 0;
    Growth growth = kStill;
    bool marked = false;
    // The unmatched terminal at the root of its tree.
    Face root = kNone;
    // Kept for outermost regions only. An unmatched one has no `to`.
    Link mate;
    // From an odd region towards the root.
    Link parent;
    // The faces that it has reached itself, in that order.
    std::vector<Face> shell;
    std::int32_t label = kNone;
    // The number of its children's faces.
    std::size_t inner_area = 0;
    // Of a blossom: cycle[i] leaves children[i].
    std::vector<RegionIndex> children;
    std::vector<Link> cycle;

    std::size_t area() const { return inner_area + shell.size(); }
  };

  // The faces of one outermost region. A blossom takes over the label of its largest child, so that
  // only the faces of the others need a new one.
  struct Label {
    RegionIndex outermost;
    Weight offset = 0;
  };

  struct Cell {
    std::int32_t label = kNone;
    // The terminal from which it was reached.
    Face source = kNone;
    // The outermost region extends past the face by its radius, this, and the label's offset.
    Weight offset = 0;
    // The radius of the region that reached it, at that time.
    Weight arrival = 0;
  };

  // Regions meet on an edge, or reach its far face; or, for ~index, a region has shrunk enough.
  struct Event {
    Weight time;
    // Of simultaneous events the oldest goes first, so that trees grow breadth first.
    std::uint64_t number;
    std::int32_t subject;

    bool operator<(const Event& other) const {
      return time != other.time ? time > other.time : number > other.number;
    }
  };

  RegionIndex outermost(Face face) const {
    return cells_[face].label == kNone ? kNone : labels_[cells_[face].label].outermost;
  }
  Region& region_of(Face face) { return regions_[outermost(face)]; }
  Weight radius(const Region& region) const {
    return region.radius_at_time_zero + region.growth * now_;
  }
  template <typename Visit>
  void for_each_face(RegionIndex region, const Visit& visit);

  void relabel(RegionIndex region, std::int32_t from, std::int32_t to, Weight added_offset);

  Weight time_of_edge(EdgeIndex edge) const;
  Weight time_of_shrinking(const Region& region) const;
  void schedule_edge(EdgeIndex edge);
  void schedule_edges_around(Face face);
  void schedule_shrinking(RegionIndex region);
  void set_growth(RegionIndex region, Growth growth, Face root);
  void cross(EdgeIndex edge);
  void retreat(RegionIndex region);

  void collide(Link link);
  void augment(Link link);
  void dissolve_tree(Face root);
  Link towards_root(RegionIndex region) const;
  RegionIndex common_ancestor(RegionIndex a, RegionIndex b);
  void form_blossom(Link link);
  Region expand(RegionIndex region);
  void expand_odd(RegionIndex region);

  const Faces& faces_;
  const std::span<const Weight> lengths_;

  // Those of the terminals, and then the blossoms, each after its children.
  std::vector<Region> regions_;
  std::vector<Label> labels_;
  std::vector<Cell> cells_;
  // For each root, the regions that have been in its tree.
  std::vector<std::vector<RegionIndex>> trees_;
  std::priority_queue<Event> events_;
  // The time of each edge's earliest event in the queue. It may have become too early.
  std::vector<Weight> scheduled_;
  std::vector<RegionIndex> stack_;
  Weight now_ = 0;
  std::uint64_t event_count_ = 0;
  std::size_t unmatched_;
  Work work_ = 0;
};

}  // namespace mcsolve
