// Files that would pass as an edge list, or as some other format, and are not one.
#include <catch2/catch.hpp>

#include "io/cases.hpp"
#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;

Decimal optimum(const std::string& text, const std::string& name, const ReadOptions& options = {}) {
  return optimum_of(parse_problem(text, name, options).problem);
}

TEST_CASE("detect: pandas' numbered columns, index and Series") {
  check_all({
      {"g", "0,1,2\na,b,5\nb,c,7\n", "a-b:5 b-c:7"},
      {"g", "Roads\n0,1,2\na,b,5\nb,c,7\n", "a-b:5 b-c:7", "title"},
      {"g", "0,1\na,b\nb,c\n", "a-b:1 b-c:1"},
      {"g", "0,1,2\n0,1,5\n1,2,7\n2,3,1\n3,4,1\n", "0-1:5 1-2:7 2-3:1 3-4:1", "as column names"},
      {"g", "0,1,2\n3,4,5.0\n", "3-4:5", "as column names"},
      {"g", "0,1,2\n3,4,5\n", "0-1:2 3-4:5", "if it names the columns"},
      {"g", ",0,1,2\n0,a,b,1\n1,a,c,7\n2,b,c,7\n", "a-b:1 a-c:7 b-c:7"},
      {"g", ",0,1,2\n0,0,1,5\n1,1,2,7\n2,0,2,3\n", "0-1:5 1-2:7 0-2:3", "if they are a matrix"},
      {"g", "index,0,1,2\n0,a,b,1\n1,a,c,7\n", "a-b:1 a-c:7"},
      {"g", ",Unnamed: 0,0,1,2\n0,0,a,b,1\n1,1,a,c,7\n", "a-b:1 a-c:7"},
      {"g", "   0  1  2\n0  a  b  5\n1  b  c  7\n", "a-b:5 b-c:7"},
      {"g", ",,0\n0,1,2.0\n1,2,3.5\n", "0-1:2 1-2:3.5"},
      {"g", "0,1,2\n0,4,0\n4,0,6\n0,6,0\n", "0-1:4 1-2:6", "matrix"},
      {"g", "0,5,6\n1,5,7\n2,6,7\n3,7,8\n4,8,9\n", "0-5:6 1-5:7 2-6:7 3-7:8 4-8:9",
       "counts the rows"},
  });
  check_refusals({
      {"g", ",0\n\"(0, 1)\",2.0\n\"(1, 2)\",3.5\n", "two ends"},
      {"g", "x,y,z\n5,a,b\n7,b,c\n1,c,a\n2,c,d\n", "numbers and words"},
      {"g", "from,to,cost,length\na,b,1,2\n", "'cost' or 'length'"},
  });
}

TEST_CASE("detect: column names in comments, and vertices named like columns") {
  check_all({
      {"g", "# weight source target\n5 1 2\n7 2 3\n", "1-2:5 2-3:7"},
      {"g", "# made today\n# columns: w,a,b\n5,1,2\n7,2,3\n", "1-2:5 2-3:7"},
      {"g", "weight n1 n2\n5 1 2\n7 2 3\n", "1-2:5 2-3:7"},
      {"g", "# edge weight list\n1 2 5\n2 3 7\n", "1-2:5 2-3:7", "not taken for column names"},
      {"g", "# i j w\n3 2\n1 2 5\n2 3 7\n", "1-2:5 2-3:7", "rudy"},
      {"g", "# source,target\n1,2\n1,3\n2,4\n3,4\n", "1-2:1 1-3:1 2-4:1 3-4:1"},
      {"g", "u v {'weight': 7}\nx u {'weight': 5}\n", "u-v:7 x-u:5"},
      {"g", "u v\n1 2\n1 u\n2 3\n", "u-v:1 1-2:1 1-u:1 2-3:1"},
      {"g", "u,v\na,b\nb,c\n", "a-b:1 b-c:1"},
      {"g", "source target\nsource a\na target\n", "source-target:1 source-a:1 a-target:1",
       "as an edge"},
      {"g", "u,v,w\n0,4,0\n4,0,6\n0,6,0\n", "u-v:4 v-w:6", "matrix"},
      {"g", "graph tree {'weight': 2}\n", "graph-tree:2"},
  });
}

TEST_CASE("detect: names that are no vertices") {
  const std::vector<Refusal> refusals{
      {"g:1", "0.5 a 1\n1.5 b 2\n", "a coefficient"},
      {"g:1", "(0, 1) 4.0\n(1, 2) 3.0\n", "a term"},
      {"g:1", "x0*x1 3\nx1*x2 4\n", "a term"},
      {"g:1", "XX 1\nYY 1\n", "a Pauli string"},
      {"g:1", "IZ 1\nzi 2\nZZ 3\n", "a Pauli string"},
      {"g:1", "Z0 Z1 0.5\n", "--format pauli"},
      {"g:1", "Z_0 Z_1 0.5\nZ_1 Z_2 2\n", "a Pauli operator"},
      {"g:1", "x*y + 2\n", "another notation"},
      {"g:1", "1 -2 0\n2 3 0\n-1 -3 0\n1 3 0\n", "a literal"},
      {"g:1", "0 -- 1\n1 -- 2\n", "another notation"},
      {"g:1", "[0, 1]\n[1, 2]\n", "another notation"},
      {"g:1", "a,b 5\nb,c 4\n", "one separator"},
      {"g:1", "3 2\na b\nb c\n", "header 'n m'"},
      {"g:4", "5 1 2\n1 2 1\n2 3 1\noffset 3\n", "a name and a value"},
      {"g:1", "0 -1\n1 2\n0 1 2\n1 2 1\n", "a name and a value"},
      {"g", "0 0 -3.000000\n0 1 2.000000\n", "coo (without)"},
      {"g", "a a 3\na b 2\nb c 2\nc d 2\n", "may be a QUBO"},
      {"g:2", "a p 1 7\np q 2 8\n", "at most three columns"},
  };
  check_refusals(refusals);
  for (const Refusal& refusal : refusals) {
    CHECK_THAT(refusal_of(refusal.text, "g"), Contains("--format edgelist"));
    CHECK(refusal_of(refusal.text, "g", as("edgelist")) == "accepted");
    CHECK(refusal_of(refusal.text, "g.edgelist") == "accepted");
  }
  check_all({
      {"g", "the 3.5\nthe :\n: end\n", "the-3.5:1 the-::1 :-end:1"},
      {"g", "source,target\n0.5,1.5\n", "0.5-1.5:1"},
      {"g", "e 1 2\ne 2 3\ne 3 4\n", "e-1:2 e-2:3 e-3:4", "a word and the other a number"},
      {"g", "3 1 1.000000\n", "3-1:1", "as dimod prints"},
      {"my_qubo.txt", "3 1 5\n", "3-1:5", "speak of a model"},
      {"g", "3 2\n1 2\n2 1\n2 3\n3 2\n", "3-2:1 1-2:1 2-1:1 2-3:1 3-2:1", "--format rudy"},
  });
}

TEST_CASE("detect: a diagonal among weights is never dropped on a guess") {
  const std::string text = GENERATE("300 3\n1 1 5\n1 2 3\n2 3 -4\n", "300\n1 1 5\n1 2 3\n2 3 -4\n");
  CHECK_THAT(refusal_of(text, "bqp.txt"), Contains("may be a QUBO") && Contains("--format biqmac"));
  CHECK(refusal_of("3 2\n1 1 1\n1 2 1\n", "g") == "accepted");
}

TEST_CASE("detect: terms of degree 3 are named as such") {
  check_refusals({
      {"g:1", "0 1 2 5.0\n0 1 3.0\n1 2 1.0\n2 3 1.0\n", "degree 3"},
      {"g.coo:1", "a b c 5.0\na b d 3.0\n", "degree 3"},
      {"g:2", "p qubo 0 3 0 1\n0 1 2 5\n", "degree 3"},
      {"g.sparse:2", "3 1\n1 2 3 5\n", "degree 3"},
      {"g", "0 1 2 5.0\n0 1 3 3.0\n", "degree 3"},
  });
}

TEST_CASE("detect: lists of neighbours, and a count on top") {
  check_all({
      {"g", "#nx\n# GMT Sat\n# \n0 1 2\n1 2\n2\n", "0-1:1 0-2:1 1-2:1"},
      {"g", "a b c d\nb c\nc\nd\n", "a-b:1 a-c:1 a-d:1 b-c:1"},
      {"g", "1,2,{'weight': 3}\n2,3,{'weight': 4}\n", "1-2:3 2-3:4"},
      {"g", "1: 2, 3\n2: 1\n3: 1\n", "1-2:1 1-3:1"},
      {"g", "0 1 3\n1 0 2\n2 1 3\n3 2 0\n", "0-1:1 0-3:1 1-2:1 2-3:1", "--format edgelist"},
      {"g", "# a\nb 3\nc 5\n# b\nc 1\n", "a-b:3 a-c:5 b-c:1"},
      {"g", "# a\nb\nc\n", "a-b:1 a-c:1"},
      {"g", "# 0\n1 3\n2 5\n", "1-3:1 2-5:1", "--format lgl"},
      {"g.lgl", "# 0\n1 3\n2 5\n", "0-1:3 0-2:5"},
      {"g", "3\n0 1 2\n1 2 3\n0 2 4\n", "0-1:2 1-2:3 0-2:4", "vertex count"},
      {"g", "4\n2\n1 2 0.5\n3 4 1\n", "1-2:0.5 3-4:1"},
      {"g", "1\n3 1\n1 2 5\n", "1-2:10", "no diagonal"},
  });
  CHECK(parse_problem("9\n0 1\n", "g").problem.variable_count() == 9);
  check_refusals({
      {"g", "1: 2 5\n2: 1 5\n", "may be a weight"},
      {"g:3", "3\n1 2\n2 7\n1 3\n", "out of range"},
  });
}

TEST_CASE("detect: a matrix is symmetric despite rounding and explicit zeros") {
  const std::string banner = "%%MatrixMarket matrix coordinate real general\n";
  check_all({
      {"g", "0 0.3\n0.30000000000000004 0\n", "1-2:0.30000000000000002", "rounding"},
      {"g", "0 0.5 1e-17\n0.5 0 0\n0 0 0\n", "1-2:0.5 1-3:0.00000000000000001"},
      {"g", banner + "3 3 3\n1 2 5\n2 1 5\n1 3 0\n", "1-2:5 1-3:0"},
      {"g", "a b 10000000\nb a 10000001\n", "a-b:10000000 b-a:10000001", "summed"},
      {"g", "a b 0.123\nb a 0.124\n", "a-b:0.123 b-a:0.124", "summed"},
      {"g", "a b 5\nb a 0\n", "a-b:5 b-a:0", "summed"},
      {"g", banner + "3 3 2\n1 1 -5\n1 2 3\n", "1-2:3", "--format ising"},
  });
}

TEST_CASE("detect: an Ising model below a header, or as a matrix") {
  const std::string symmetric = "0 1 1 0\n1 0 1 0\n1 1 0 0\n0 0 0 2\n";
  CHECK(optimum("3 3\n1 2 1\n2 3 1\n1 3 1\n", "g.ising") == -1);
  CHECK(optimum("3\n0 1 1\n1 1 -2\n", "g.ising") == -3);
  CHECK(optimum(symmetric, "g.ising") == -3);
  CHECK(optimum(symmetric, "g", as("ising", Duplicates::kSum)) == -4);
  CHECK_THAT(remarks_of(parse_problem(symmetric, "g.ising")),
             Contains("--duplicates sum reads s'Js"));
  CHECK_THAT(remarks_of(parse_problem(symmetric, "g")), Contains("--format ising"));
  CHECK(optimum("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 3\n", "g",
                as("ising")) == -4);
  check_all({{"g.qh", "3 2\n1 1 1.5\n1 2 -1\n", "1-1:1.5 1-2:-1"}});
}

TEST_CASE("detect: an offset or a scale in a comment is applied, reported or refused") {
  const std::string qbsolv = "p qubo 0 2 2 1\n0 0 -3\n1 1 -1\n0 1 5\n";
  CHECK(optimum("c description : \"scale: 9\"\nc scale : 2\nc offset : 5\n" + qbsolv, "g") == 4);
  CHECK(optimum(qbsolv + "c Constant term = 1.5\n", "g") == -1.5);
  CHECK(optimum("# vartype=BINARY offset=10\n0 0 -1\n", "g") == 9);
  CHECK(optimum("# ObjectiveOffset 9\n# Vars Non-zeros\n2 2\n1 1 -4\n1 2 -3\n", "g") == -1);
  CHECK(optimum("c Vars Non-zeros Offset\np 2 2 9\n1 1 -4\n1 2 -3\n", "g") == -1);
  CHECK(optimum("# energy offset: 2\n-1 0.5\n0.5 -1\n", "g") == 1);
  check_all({
      {"g.mc", "# offset = 5\n2 1\n1 2 3\n", "1-2:3", "the offset 5, which was not added"},
      {"g", "# scale: 20\n3 1 5\n", "3-1:5", "the scale 20, which was not applied"},
      {"g", "c add the offset of 7 later\np qubo 0 1 1 0\n0 0 1\n", "0-0:1", "speaks of an offset"},
      {"g", "c maximize\np qubo 0 1 1 0\n0 0 1\n", "0-0:1", "--maximize follows it"},
      {"g", "# maximize v: x;\n# ObjectiveOffset 2\n# Vars Non-zeros\n1 1\n1 1 -1\n", "1-1:-1",
       "twice the constant"},
  });
  check_refusals({
      {"g", "# offset = 5\n3 1 2.5\n", "a graph cannot have"},
      {"g", "# vartype=SPIN\n# scale=2\n0 0 -1\n", "--format coo ignores it"},
      {"g:2", "c offset 1\nc offset 2\n" + qbsolv, "another offset"},
      {"g.coo:1", "offset=4\n0 1 2\n1 2 1\n", "as a comment"},
  });
}

TEST_CASE("detect: GML and GraphML as other programs extend them") {
  const auto graphml = [](const std::string& keys, const std::string& data) {
    return "<g:graphml xmlns:g='http://graphml.graphdrawing.org/xmlns' xmlns:x='urn:x'>" + keys +
           "<g:graph><g:node id='a'><g:data key='n'><g:graph><g:node id='p'/></g:graph></g:data>"
           "</g:node><g:node id='b'/><x:edge source='a' target='a'/><g:edge source='a' "
           "target='b'>" +
           data + "</g:edge></g:graph></g:graphml>";
  };
  const std::string key = "<g:key id='w' for='edge' attr.name='weight'><g:default/></g:key>";
  const std::string two = "<g:data key='cost'>2</g:data><g:data key='length'>3</g:data>";
  CHECK(parse_problem(graphml("", ""), "g").problem.variable_count() == 2);
  check_all({
      {"g", graphml(key, ""), "a-b:1"},
      {"g", graphml(key, "<g:data key='w'>4<x:unit>9</x:unit></g:data>" + two), "a-b:4"},
      {"g", "graph [ node [ label \"x\" ] node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]",
       "0-1:1"},
      {"g",
       "graph [ node [ id 0 label \"K&ouml;ln\" ] node [ id 1 label \"&yuml;&apos;&x;\" ] edge [ "
       "source 0 target 1 ] ]",
       "K\u00F6ln-\u00FF'&x;:1"},
  });
  check_refusals({
      {"g", graphml("", two), "'cost' or 'length'"},
      {"g:1", "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 2 weight 3 ] ]",
       "two values"},
  });
}

TEST_CASE("detect: vertices without edges cost nothing") {
  const Problem problem = parse_problem("50000000 1\n1 50000000 3\n", "g").problem;
  CHECK(problem.variable_count() == 50'000'000);
  CHECK(terms_of(problem) == "1-50000000:3");
}

}  // namespace
}  // namespace mcsolve::io::testing
