// The table of techniques, and one thread's instances of them.
#pragma once

#include <vector>

#include "base/parameter.hpp"
#include "search/events.hpp"
#include "search/techniques/technique.hpp"

namespace mcsolve {

class Run;

// A switch for each technique that the search can do without.
std::vector<Parameter> technique_parameters();

// Those that suit one tree and are switched on.
class Techniques {
 public:
  explicit Techniques(Tree& tree);

  bool has(Stage stage) const;
  // These go by the order of the table. The second returns whether any has succeeded.
  void run_all(Stage stage, ActiveNode& node);
  bool run_until_success(Stage stage, ActiveNode& node);

  // Adds to the run's statistics what they have done since the last call.
  void hand_in_statistics();

 private:
  struct Entry {
    Stage stage;
    Technique technique;
    TechniqueStatistics statistics;
  };

  bool run(Entry& entry, ActiveNode& node);

  Run& run_;
  std::vector<Entry> entries_;
};

}  // namespace mcsolve
