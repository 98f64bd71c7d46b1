// Holds the includes of src/ to the one-way flow of docs/architecture.md.
#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace {

namespace fs = std::filesystem;

// What lies directly beneath each folder. A folder may also include what those may include.
const std::map<std::string, std::vector<std::string>> kBeneath = {
    {"base", {}},
    {"graph", {"base"}},
    {"model", {"graph"}},
    {"io", {"model"}},
    {"structure", {"graph"}},
    {"lp", {"base"}},
    {"sdp", {"graph"}},
    {"presolve", {"structure"}},
    {"bounds", {"structure", "lp", "sdp"}},
    {"direct", {"bounds"}},
    {"heuristics", {"structure"}},
    {"branching", {"bounds"}},
    {"search", {"io", "presolve", "direct", "heuristics", "branching"}},
    {"certificate", {"search"}},
    {"observe", {"search"}},
    {"options", {"search"}},
    {"cli", {"certificate", "observe", "options"}},
    {"python", {"certificate", "observe", "options"}},
    {"mpi", {"cli"}},
};

bool may_include(const std::string& folder, const std::string& other) {
  if (other == folder || other == "mcsolve") return true;
  for (const std::string& lower : kBeneath.at(folder)) {
    if (may_include(lower, other)) return true;
  }
  return false;
}

// The top folders of the project's headers that the files under `root` include.
std::set<std::string> folders_included_by(const fs::path& root) {
  const std::string directive = "#include \"";
  std::set<std::string> folders;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root)) {
    std::ifstream file(entry.path());
    for (std::string line; entry.is_regular_file() && std::getline(file, line);) {
      if (!line.starts_with(directive)) continue;
      folders.insert(line.substr(directive.size(), line.find('/') - directive.size()));
    }
  }
  return folders;
}

TEST_CASE("layers: a folder includes only those beneath it") {
  REQUIRE(folders_included_by("src/search").contains("presolve"));
  REQUIRE(!may_include("lp", "search"));
  for (const fs::directory_entry& entry : fs::directory_iterator("src")) {
    const std::string folder = entry.path().filename();
    if (folder.ends_with(".egg-info")) continue;
    CAPTURE(folder);
    REQUIRE(kBeneath.contains(folder));
    for (const std::string& other : folders_included_by(entry.path())) {
      CAPTURE(other);
      CHECK(may_include(folder, other));
    }
  }
}

TEST_CASE("layers: the public headers include only one another") {
  CHECK(folders_included_by("include") == std::set<std::string>{"mcsolve"});
}

}  // namespace
