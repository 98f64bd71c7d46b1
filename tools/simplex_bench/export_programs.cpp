// Usage: export-programs FOLDER
// Writes root LPs of the t and Fortet bounds as MPS files, and solves each from scratch. Prints a
// line for each: file, rows, columns, optimum, pivots, CPU seconds.
#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/parameters.hpp"
#include "bounds/t/t_relaxation.hpp"
#include "graph/generators.hpp"
#include "lp/dual_simplex.hpp"

namespace mcsolve {
namespace {

// The fastest of this many solves is reported, as it is for Clp.
constexpr int kTimedSolves = 5;
// Enough to read a double back exactly.
constexpr int kSignificantDigits = 17;

struct Program {
  explicit Program(const lp::DualSimplex& source) {
    for (lp::ColumnIndex j(0); j < source.column_count(); ++j) columns.push_back(source.column(j));
    for (lp::RowIndex i(0); i < source.row_count(); ++i) {
      rows.push_back(source.row_terms(i));
      uppers.push_back(source.row_upper(i));
    }
  }

  std::vector<lp::Column> columns;
  std::vector<std::vector<lp::Term>> rows;
  std::vector<double> uppers;
};

// MPS minimises, so the costs are negated.
void write_mps(const Program& program, const std::string& path) {
  std::ofstream out(path);
  out << std::setprecision(kSignificantDigits) << "NAME program FREE\nROWS\n N cost\n";
  std::vector<std::vector<std::pair<std::size_t, double>>> by_column(program.columns.size());
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    out << " L r" << i << '\n';
    for (const auto [j, value] : program.rows[i]) by_column[j].emplace_back(i, value);
  }
  out << "COLUMNS\n";
  for (std::size_t j = 0; j < by_column.size(); ++j) {
    out << " x" << j << " cost " << -program.columns[j].cost << '\n';
    for (const auto& [i, value] : by_column[j])
      out << " x" << j << " r" << i << ' ' << value << '\n';
  }
  out << "RHS\n";
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    out << " rhs r" << i << ' ' << program.uppers[i] << '\n';
  }
  out << "BOUNDS\n";
  for (std::size_t j = 0; j < by_column.size(); ++j) {
    out << " LO box x" << j << ' ' << program.columns[j].lower << '\n';
    out << " UP box x" << j << ' ' << program.columns[j].upper << '\n';
  }
  if (!(out << "ENDATA\n").flush()) throw std::runtime_error("cannot write " + path);
}

// The time includes loading the rows.
void measure(const Program& program, const std::string& path) {
  lp::DualSimplex simplex;
  double seconds = HUGE_VAL;
  for (int repeat = 0; repeat < kTimedSolves; ++repeat) {
    const std::clock_t start = std::clock();
    simplex = lp::DualSimplex(program.columns);
    for (std::size_t i = 0; i < program.rows.size(); ++i) {
      simplex.add_row(program.rows[i], program.uppers[i]);
    }
    if (simplex.solve() != lp::Status::kOptimal) throw std::runtime_error(path + " is not solved");
    seconds = std::min(seconds, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::cout << std::setprecision(kSignificantDigits) << path << ' ' << simplex.row_count() << ' '
            << simplex.column_count() << ' ' << simplex.objective() << ' ' << simplex.pivots()
            << ' ' << seconds << '\n';
}

// The root's LP with every row that it needs.
lp::DualSimplex root_program(Linearisation& linearisation, const Graph& graph, Vertex anchor) {
  PartialCut cut(graph, anchor);
  Subproblem root;
  root.assign(cut);
  HalfIntegralPoint best;
  best.move_to_centre(root);
  WorkMeter meter;
  linearisation.load(root, nullptr, &best, meter);
  linearisation.write_first_row(StoppingRule::kOptimum, 0, meter);
  while (linearisation.program().solve() == lp::Status::kOptimal) {
    linearisation.separate();
    if (linearisation.add_rows() == 0) break;
  }
  return std::move(linearisation.program());
}

void export_programs(const std::string& folder) {
  Random random(1);
  for (const Vertex n : {50, 100, 200}) {
    for (const int percent : {10, 25, 75}) {
      const Graph graph =
          gnp_graph(random, n, percent / 100.0, WeightDistribution::uniform(-100, 100));
      const std::string size = "_n" + std::to_string(n) + "_d" + std::to_string(percent) + ".mps";
      for (const bool t : {true, false}) {
        const auto model = t ? make_t_linearisation({{std::string(kFrankWolfe.name), 0}})
                             : make_fortet_linearisation();
        const Program program(root_program(*model, graph, graph.heaviest_vertex()));
        const std::string path = (folder + (t ? "/t" : "/fortet")).append(size);
        write_mps(program, path);
        measure(program, path);
      }
    }
  }
}

}  // namespace
}  // namespace mcsolve

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::invalid_argument("usage: export-programs FOLDER");
    mcsolve::export_programs(argv[1]);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
