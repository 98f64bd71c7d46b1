// What Python's and the quantum tools write: JSON, printed data, Pauli sums and NumPy arrays.
#include <catch2/catch.hpp>

#include "io/cases.hpp"
#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using namespace std::string_literals;

// As "Ising 2.5": the kind and the constant.
std::string kind_and_constant(const std::string& text) {
  const Problem problem = parse_problem(text, "g").problem;
  return std::string(to_string(problem.kind())) + " " + problem.constant().to_string();
}

TEST_CASE("read: bqpjson, dimod and node-link JSON") {
  const std::string bqp = R"({"variable_ids": [7, 3], "variable_domain": "spin", "scale": 2.5,
      "offset": 1.2, "linear_terms": [{"id": 3, "coeff": 0.10000000000000000001}],
      "quadratic_terms": [{"id_tail": 7, "id_head": 3, "coeff": -2}]})";
  const auto dimod = [](const std::string& heads) {
    return R"({"type": "BinaryQuadraticModel", "variable_type": "BINARY", "offset": -1,
        "variable_labels": ["a", [0, "b"]], "linear_biases": [1.5, 0], "quadratic_biases": [-2],
        "quadratic_tail": [1], "quadratic_head": )" +
           heads + "}";
  };
  check_all({
      {"g", bqp, "3-3:0.250000000000000000025 7-3:-5", "scale 2.5 and offset 1.2"},
      {"g", dimod("[0]"), "a-a:1.5 (0, 'b')-(0, 'b'):0 a-(0, 'b'):-2", "dimod"},
      {"g",
       R"({"nodes": [{"id": "a"}, {"id": 1}], "edges": [{"source": 1, "target": "a", "weight": 2}]})",
       "1-a:2"},
      {"g",
       R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 0, "target": 1, "value": 3}]})",
       "x-y:3"},
      {"g",
       R"({"attrs": null, "nodes": [{"id": 0}, {"id": 1}],
           "links": [{"source": 0, "target": 1, "id": 0, "data": {"weight": "2.5"}}]})",
       "0-1:2.5"},
  });
  CHECK(kind_and_constant(bqp) == "Ising 3");
  CHECK(kind_and_constant(dimod("[0]")) == "QUBO -1");
  check_refusals({
      {"g", dimod("[2]"), "a position"},
      {"g", dimod("[0, 0]"), "2 entries, not 1"},
      {"g", R"({"type": "SampleSet"})", "'SampleSet'"},
      {"g", R"({"variable_domain": "spin"})", "'scale' is missing"},
      {"g", R"({"nodes": [0, 1], "links": [{"source": 0, "target": 1, "weight": null}]})",
       "finite"},
      {"g.json:2", "{\"0,1\":\n NaN}", "NaN"},
      {"g.json:1", R"({"0,1": 2)", "truncated"},
  });
}

TEST_CASE("read: printed dictionaries") {
  const std::string terms = "5-5:-3 5-2:4";
  check_all({
      {"g", "{(5, 5): -3.0, (5, 2): 4}", terms},
      {"g", "# note\nQ = {(5,): -3, # linear\n (np.int64(5), 2.0): np.float64(4.0),}", terms},
      {"g", "defaultdict(<class 'int'>, {(5, 5): -3, (5, 2): 4})", terms},
      {"g", "(5, 5): -3.0\n(5, 2): 4\n", terms},
      {"g", R"json({"(5, 5)": -3, "5,2": 4})json", terms},
      {"g", R"({('\xe3\'', "b"): 1, ('b', 'b'): 2})", "\u00E3'-b:1 b-b:2"},
      {"g", "{(0, 1): 2, (1, 0): 2}", "0-1:2 1-0:2", "--format edgelist"},
  });
  check_all({{"g", "{(0, 1): 2, (1, 0): 2}", "0-1:2"}}, as("edgelist"));
  CHECK(kind_and_constant("{(): 2, (0,): 1}") == "QUBO 2");
  CHECK(kind_and_constant("({(0, 1): 1}, 2.5)") == "QUBO 2.5");
  CHECK(kind_and_constant("({0: 1}, {(0, 1): 1}, -4)") == "Ising -4");
  CHECK(kind_and_constant("BinaryQuadraticModel({0: 1}, {}, 0.5, 'BINARY')") == "QUBO 0.5");
  check_refusals({
      {"g", "{(0, 0): 1, (0, 0): 2}", "twice"},
      {"g", "{(0, '0'): 1}", "with and without quotes"},
      {"g", "{(0, 0): nan}", "NaN"},
      {"g", "{0: {1: 2}}", "none of those"},
      {"g:1", "{(0, 0): Fraction(1, 3)}", "'Fraction"},
      {"g:2", "{(0, 0): 1}\n5", "the end of the file"},
  });
}

TEST_CASE("read: Pauli sums, with qubit 0 last") {
  const std::string terms = "0-2:1 1-1:-0.5";
  check_all({
      {"g", "ZIZ, 1.0\nIZI, -0.5\n", terms},
      {"g", "pauli,coeff\nZIZ,(1+0j)\nIZI,(-5e-1-0j)\n", terms},
      {"g", "1.0 * ZIZ\n- 0.5 * IZI\n", terms},
      {"g", "[('ZIZ', np.complex128(1+0j)), ('IZI', -0.5)]", terms},
      {"g", "SparsePauliOp(['ZIZ', 'IZI'],\n  coeffs=[ 1. +0.j, -0.5+0.j])", terms},
      {"g", "1.0 [Z2 Z0] +\n-0.5 [Z1]", terms},
      {"g", "II IZ 5\nIZ ZZ 2\n", "II-IZ:5 IZ-ZZ:2"},
  });
  CHECK(kind_and_constant("II 2.5\nZZ 1\n") == "Ising 2.5");
  check_refusals({
      {"g:2", "ZZ 1\nXZ 1\n", "X or Y"},
      {"g:1", "ZZ 1+2j\n", "not real"},
      {"g:5", "ZZ 1\nZI 1\nIZ 1\nII 1\nZZI 1\n", "as long as the others"},
      {"g", "ZZ 1\nZI\n", "2 Pauli strings and 1 coefficient"},
  });
}

TEST_CASE("read: dictionaries and Pauli sums of any degree") {
  const std::string text =
      GENERATE("{(2,): 1, (0, 1, 2): -8, (0, 2): 0.5, (1,): 0}",
               R"json({"(2,)": "1", "0,1,2": "-8", "(0, 2)": 0.5})json", "ZII 1\nZZZ -8\nZIZ 0.5",
               "1 Z2 - 8 Z0 Z1 Z2 + 0.5 Z0 Z2 Z1 Z1");
  const bool is_pauli = text.find('Z') != text.npos;
  const Reading reading = parse_problem(text, "g", as(is_pauli ? "" : "ising"));
  CHECK(reading.has_qubits == is_pauli);
  for (const Solution& s : all_solutions(reading.problem)) {
    CHECK(reading.problem.evaluate(s) == s[2] - 8 * s[0] * s[1] * s[2] + 0.5 * s[0] * s[2]);
  }
  CHECK_THAT(refusal_of("{(0, 1, 2): 1}", "g", as("edgelist")), Catch::Contains("two ends"));
  CHECK_THAT(refusal_of("{(0, 1, 2): 1, (0, 1, 2): 2}", "g"), Catch::Contains("twice"));
  CHECK_THAT(refusal_of("Z(0) + Z(1)", "g", as("pauli")), Catch::Contains("write 'Z0'"));
}

std::string npy(const std::string& type, const std::string& order, const std::string& shape,
                const std::string& elements) {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", } \n";
  return "\x93NUMPY\x01\0"s + static_cast<char>(header.size()) + '\0' + header + elements;
}

TEST_CASE("read: arrays, from NumPy or as nested lists") {
  const std::string zero(4, '\0');
  const std::string edges = npy(">i2", "True", "(2, 3)", "\0\x05\0\x06\0\x06\0\x07\xFF\xFD\x01\0"s);
  check_all({
      {"g", edges, "5-6:-3 6-7:256", "shape (2, 3)"},
      {"g", compressed(edges, ".xz"), "5-6:-3 6-7:256"},
      {"g", npy("<f4", "False", "(2, 2)", zero + "\xCD\xCC\xCC\x3D" + zero + zero), "0-1:0.1"},
      {"g", npy("|b1", "False", "(4, 4)", "\0\x01\0\0\x01\0\0\0"s + zero + zero), "0-1:1"},
      {"g", "[(3, 2), (1, 2), (2, 4)]", "3-2:1 1-2:1 2-4:1"},
      {"g", "[[5000000000, 7], [7, 8], [8, 9]]", "5000000000-7:1 7-8:1 8-9:1"},
      {"g", "[[-1.   0.5]\n [ 0.   2. ]]", "0-0:-1 0-1:0.5 1-1:2", "as a QUBO"},
  });
  check_refusals({
      {"g", edges.substr(0, edges.size() - 1), "truncated"},
      {"g", edges + edges, "goes on"},
      {"g", npy("<f8", "False", "(999999999, 999999999)", ""), "truncated"},
      {"g", npy("<c16", "False", "(1, 1)", ""), "'<c16'"},
      {"g", npy("<f8", "False", "(4,)", ""), "shape"},
      {"g", npy("<f4", "False", "(1, 1)", "\0\0\xC0\x7F"s), "NaN"},
      {"g", "[[0.5, 1, 2], [1, 2, 3]]", "no index"},
      {"g", "[[0, 1], [1, 2, 3]]", "list"},
  });
}

}  // namespace
}  // namespace mcsolve::io::testing
