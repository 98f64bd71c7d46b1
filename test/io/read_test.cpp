#include <catch2/catch.hpp>

#include "io/cases.hpp"
#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;
using namespace std::string_literals;

TEST_CASE("read: rudy") {
  check_all({
      {"g", "# note\n3 2 \r\n\n1 2 1e-3\n% note\n3 2 -4 # note", "1-2:0.001 3-2:-4"},
      {"g", "3 2\n0 1 4\n1 2 0\n", "0-1:4 1-2:0", "counted from 0"},
      {"g", "3 2 0\n1 2 4\n2 3 5\n", "1-2:4 2-3:5"},
      {"g", "3 2 J\n1 2 4\n2 3 5\n", "1-2:4 2-3:5"},
      {"g.mc", "3 2\n1 2\n2 3\n", "1-2:1 2-3:1"},
      {"g.MC.gz", gzipped("3 0\n"), ""},
      {"g.csv", "3,2,\n1,2,4\n2,3,5\n", "1-2:4 2-3:5"},
      {"g", "3 2\n1 2 0,5\n2 3 1,25\n", "1-2:0.5 2-3:1.25"},
      {"g", "My graph\n3 2\n1 2 4\n2 3 5\n", "1-2:4 2-3:5", "line 1"},
      {"g", "Road network 2024\n3 2\n1 2 4\n2 3 5\n", "1-2:4 2-3:5", "line 1"},
      {"g.mc", "60 2\n1 1 5\n1 2 3\n", "1-2:3", "1 loop ignored"},
      {"g.mc", "2 3\n1 1 5\n2 2 1\n1 2 3\n", "1-2:3", "may be a QUBO"},
  });
  CHECK(parse_problem("5 1\n2 5 1\n", "g").problem.variable_count() == 5);
}

TEST_CASE("read: edge lists keep their names") {
  check_all({
      {"g", "5 900000000\n900000000 7\n7 8\n", "5-900000000:1 900000000-7:1 7-8:1"},
      {"g", "70 3 2\n3 200 1\n", "70-3:2 3-200:1"},
      {"g", "12345678901234567890 1\n1 -4\n-4 9\n", "12345678901234567890-1:1 1--4:1 -4-9:1"},
      {"g", "007 7\n7 8\n8 9\n", "007-7:1 7-8:1 8-9:1"},
      {"g", "0.0e+00 1.0e+00 2.5e-01\n1.0e+00 2.0e+00 3.0e+00\n", "0-1:0.25 1-2:3"},
      {"g", "a b\nb 1\n1 2\n2 3\n", "a-b:1 b-1:1 1-2:1 2-3:1"},
      {"g", "Weight of roads\n1 2 5\n2 3 6\n", "1-2:5 2-3:6", "line 1"},
      {"g", "u v\nv w\n", "u-v:1 v-w:1"},
      {"g", "max tom\ntom c\nc p\n", "max-tom:1 tom-c:1 c-p:1"},
      {"g", "go from\nfrom to\nto go\n", "go-from:1 from-to:1 to-go:1"},
      {"g", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1):1 (0, 1)-(1, 1):1"},
      {"g", "a b {'x': {'weight': 9}, 'weight': np.float64(2.5)}\n", "a-b:2.5"},
      {"g", "a,b,{'c': 'x, y', 'weight': 3}\n", "a-b:3"},
      {"g", "1 2 {'cost': 3}\n", "1-2:1", "no 'weight'"},
      {"g", "New York\tSan Jose\t2\nSan Jose\tLima\t3\n", "New York-San Jose:2 San Jose-Lima:3"},
      {"g", "1 2\t5\n2\t\t3 6\n", "1-2:5 2-3:6"},
      {"g", "\"a \"\"b\"\"\",\"c\nd\",2\n", "a \"b\"-c\nd:2"},
      {"g", "a b 2\nb c\nc d 4\n", "a-b:2 b-c:1 c-d:4", "first on line 2"},
      {"g", "a b\n#tag a\n", "a-b:1", "line 2 was skipped as a comment"},
      {"g", "Lima b\nb lima\n", "Lima-b:1 b-lima:1", "spell them alike"},
      {"g", "# Nodes: 3 Edges: 3\n0 1\n1 2\n", "0-1:1 1-2:1", "may be truncated"},
  });
}

TEST_CASE("read: tables as spreadsheets save them") {
  const std::string terms = "a-b:1234.5 b-c:-2";
  check_all({
      {"g", "SOURCE , Target , Weight (kg)\na , b , 1234.5\n\nb , c , \u22122\n,,\n", terms},
      {"g", "weight,to,from\n1234.5,b,a\n-2,c,b\n", terms},
      {"g", ",source,target,weight\n0,a,b,1234.5\n1,b,c,-2\n", terms},
      {"g", "#,source,target,km\n1,a,b,1234.5\n2,b,c,-2\n", terms},
      {"g", "\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 1234.5\n\"2\" \"b\" \"c\" -2\n", terms},
      {"g", "Source,Target,Type,Id,Label,Weight\na,b,Undirected,7,,1234.5\nb,c,Undirected,8,,-2\n",
       terms},
      {"g", "sep=;\nde;para;peso\na;b;1.234,5\nb;c;-2\n", terms},
      {"g", "a;b;1\u00A0234,5\nb;c;-2\n", terms},
      {"g", "a,b,\"1,234.5\"\nb,c,-2\n", terms},
      {"g", "a|b|1.2345D3\nb|c|-2.0\n", terms},
      {"g", "Report\nMade,2024\n\nfrom,to,cost\na,b,1234.5\nb,c,-2\n", terms, "lines 1 to 2"},
      {"g", "0,a,b,1234.5\n1,b,c,-2\n", terms, "counts the rows"},
      {"g", "a;b;1,125\nb;c;2\n", "a-b:1.125 b-c:2", "decimal comma"},
      {"g", "a;b;1.125\nb;c;0,5\n", "a-b:1125 b-c:0.5", "thousands"},
      {"g", "a;b;1.125\nb;c;2\n", "a-b:1.125 b-c:2"},
      {"g", "a,b,\"1,125\"\nb,c,0.5\n", "a-b:1125 b-c:0.5"},
      {"g", "\"0,1\",b,1.125\nb,c,2\n", "0,1-b:1.125 b-c:2"},
      {"g", "source,target,year\na,b,1999\n", "a-b:1", "no column holds weights"},
      {"g", "person,friend\na,b\nb,c\n", "person-friend:1 a-b:1 b-c:1", "names the columns"},
  });
}

TEST_CASE("read: encodings") {
  const std::string terms = "\u00E3-b:2";
  check_all({
      {"g", "\xFF\xFE\xE3\0 \0b\0 \0\x32\0"s, terms},
      {"g", "\xFE\xFF\0\xE3\0 \0b\0 \0\x32"s, terms},
      {"g", "\xE3\0 \0b\0 \0\x32\0"s, terms},
      {"g", "\xFF\xFE\0\0\xE3\0\0\0 \0\0\0b\0\0\0"s, "\u00E3-b:1"},
      {"g", "\xE3 \x80 2\r\n\x1A", "\u00E3-\u20AC:2", "Windows-1252"},
      {"g", gzipped("a b 1\n") + gzipped("b c 2\n"), "a-b:1 b-c:2"},
      {"g",
       "<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xC1'/><node id='b'/>"
       "<edge source='\xC1' target='b'/></graph></graphml>",
       "\u0430-b:1"},
  });
}

TEST_CASE("read: repeated pairs") {
  const std::string mirrored = "a b 2\nb a 2\n";
  check_all({
      {"g", mirrored, "a-b:2", "counts once (--duplicates sum"},
      {"g", mirrored + "b c 1\n", "a-b:2 b-a:2 b-c:1", "1 repeated pair summed"},
      {"g", "a b 2\nb a 3\n", "a-b:2 b-a:3", "summed"},
      {"g", "a b 2\na b 2\n", "a-b:2 a-b:2", "summed"},
      {"g", mirrored + "b a 2\nb c 1\n", "a-b:2 b-a:2 b-a:2 b-c:1", "summed"},
      {"g.coo", "# vartype=BINARY\n0 1 2\n1 0 2\n", "0-1:2 1-0:2", "summed"},
      {"g.bq", "2 3\n1 1 5\n1 2 2\n2 1 2\n", "1-1:5 1-2:4", "both ends"},
  });
  check_all({{"g", mirrored, "a-b:2 b-a:2"}}, as("", Duplicates::kSum));
  check_all({{"g", mirrored + "b c 1\n", "a-b:2 b-c:1"}}, as("", Duplicates::kOnce));
  CHECK_THAT(refusal_of("a b 2\nb a 3\n", "g", as("", Duplicates::kOnce)),
             Contains("different weights"));
}

TEST_CASE("read: repeats are found in a list too long for one hash table") {
  constexpr int kEdges = 30000;
  std::string text;
  for (int k = 0; k < 2 * kEdges; ++k) {
    const int v = k * 7919 % kEdges;
    const int side = k / kEdges;
    text += std::to_string(v + side) + ' ' + std::to_string(v + 1 - side) + '\n';
  }
  CHECK(parse_problem(text, "g").problem.terms().size() == kEdges);
}

TEST_CASE("read: names of any length stay apart, in a list of many rows") {
  std::vector<std::string> names;
  for (std::size_t length = 0; length < 30; ++length) {
    for (const char* mark : {"a", "b", "\u00E3"}) {
      names.push_back(std::string(length, 'x') + mark);
      names.push_back(mark + std::string(length + 1, 'x'));
    }
  }
  std::string text = "source,target\n";
  std::string terms;
  for (std::size_t k = 0; k < 2 * names.size(); ++k) {
    const std::string& from = names[k % names.size()];
    const std::string& to = names[(k + 1 + k / names.size()) % names.size()];
    text.append(from).append(",").append(to).append("\n");
    terms.append(k > 0 ? " " : "").append(from).append("-").append(to).append(":1");
  }
  check_all({{"g", text, terms}});
  CHECK(parse_problem(text, "g").problem.variable_count() == std::ssize(names));
}

TEST_CASE("read: a long list is judged by its first rows and its last") {
  std::string text = "# Edges: 60\n";
  for (int v = 1; v <= 60; ++v) text += std::to_string(100 + v) + ' ' + std::to_string(v) + " 2\n";
  CHECK(parse_problem(text + "# the end\n", "g").warnings.empty());
  CHECK_THAT(refusal_of(text + "offset 3\n", "g"), Contains("g:62: the row 'offset 3'"));
}

TEST_CASE("read: two plausible readings are both named") {
  check_all({
      {"g", "3 2\n1 2\n2 3\n", "1-2:1 2-3:1", "--format edgelist"},
      {"g.edges", "3 2\n1 2\n2 3\n", "3-2:1 1-2:1 2-3:1", "--format rudy"},
      {"g", "3 9\n1 2\n2 3\n", "3-9:1 1-2:1 2-3:1", "--format rudy"},
      {"g", "0 1 2\n1 0 0\n2 0 0\n", "1-2:1 1-3:2", "--format edgelist"},
      {"g", "1 2 3\n2 3 1\n3 1 2\n", "1-2:3 2-3:1 3-1:2", "--format matrix"},
      {"g", "1 2 1\n2 3 1\n1 3 1\n", "1-2:1 2-3:1 1-3:1"},
      {"g", "-1 2\n0 -3\n", "1-1:-1 1-2:2 2-2:-3", "--format matrix"},
      {"g.qubo", "2 1\n1 2 3\n", "1-2:6", "count twice"},
      {"g.coo", "0 1 3\n", "0-1:3", "--format ising"},
      {"g", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2:1 1-4:1 2-3:1 3-4:1", "--format edgelist"},
  });
}

TEST_CASE("read: a title above a problem line") {
  check_all({
      {"g", "My graph\np edge 3 2\ne 1 2\ne 2 3\n", "1-2:1 2-3:1", "above line 2"},
      {"g", "My model\nc note\np qubo 0 2 1 1\n0 0 -3\n0 1 2\n", "0-0:-3 0-1:2", "above line 3"},
      {"g.edges", "a p 1 7\np q 2 8\n", "a-p:1 p-q:2", "after the third"},
  });
}

TEST_CASE("read: labelled matrices with empty cells") {
  const std::string header = ",a,b,c,d\n";
  const std::string terms = "a-b:1 a-d:5 b-c:3";
  check_all({
      {"g", header + "a,,1,0,5\nb,1,,3,0\nc,0,3,,0\nd,5,0,0,\n", terms},
      {"g", header + "a,,1,,5\nb,1,,3,\nc,,3,,\nd,5,,,\n", terms, "empty cells taken as 0"},
      {"g", header + "a,,1,,5\nb,,,3,0\nc,,,,0\nd,,,,\n", terms},
      {"g", "Roads\n" + header + "a,,,,\nb,1,,,\nc,0,3,,\nd,5,0,0,\n", "b-a:1 c-b:3 d-a:5",
       "title"},
      {"g.tsv", "\ta\tb\tc\na\t\t1\t\nb\t1\t\t3\nc\t\t3\t\n", "a-b:1 b-c:3"},
      {"g", ",u,v,w\nu,0,1,0\nv,1,0,3\nw,0,3,0\n", "u-v:1 v-w:3"},
      {"g", ",1,2,5\n1,,3,0\n2,3,,4\n5,0,4,\n", "1-2:3 2-5:4", "write 0 in the first cell"},
      {"g", ",0,1,2\n0,7,8,1\n1,8,9,2\n2,9,5,3\n3,5,4,4\n", "7-8:1 8-9:2 9-5:3 5-4:4"},
  });
}

TEST_CASE("read: dense matrices") {
  const std::string rows = "0 1 0 0\n1 0 2 0\n0 2 0 0\n0 0 0 0\n";
  check_all({
      {"g", rows, "1-2:1 2-3:2"},
      {"g", "4\n" + rows, "1-2:1 2-3:2"},
      {"g", "0 1 2 3\n" + rows, "0-1:1 1-2:2"},
      {"g", "a b c d\n" + rows, "a-b:1 b-c:2"},
      {"g", ",0,1,2\n0,0,1,0\n1,1,0,2\n2,0,2,0\n", "0-1:1 1-2:2"},
      {"g", "node;1;2;3\n1;0;1,5;0\n2;0;0;2\n3;0;0;0\n", "1-2:1.5 2-3:2"},
      {"g", "name,a,b\na,0,7\nb,7,0\n", "a-b:7"},
      {"g", "a 0 1 0\nb 1 0 2\nc 0 2 0\n", "a-b:1 b-c:2"},
      {"g", "%%MatrixMarket matrix array real general\n2 2\n0\n3\n0\n0\n", "2-1:3"},
      {"g", "%%matrixmarket MATRIX array real symmetric\n3 3\n0\n1\n2\n0\n3\n0\n",
       "2-1:1 3-1:2 3-2:3"},
      {"g", "%MatrixMarket matrix coordinate pattern symmetric\n% 2 2 1\n2 1\n", "2-1:1",
       "damaged"},
  });
  check_all({{"g", "1 2\n2 3\n", "1-1:1 1-2:2 2-1:2 2-2:3"},
             {"g", "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 5\n2 1 3\n",
              "1-1:5 2-1:6"}},
            as("QMatrix"));
}

TEST_CASE("read: DIMACS, METIS, GML and GraphML") {
  check_all({
      {"g", "p sp 2 2\na 1 2 7\na 2 1 7\n", "1-2:7"},
      {"g", "P COL 2 1\nE 1 2\nE 2 1\n", "1-2:1"},
      {"g", "p edge 2 1\nn 1 9\ne 1 2\n", "1-2:1", "vertex weights"},
      {"g", "% note\n4 2\n3\n\n1 4\n3\n", "1-3:1 3-4:1"},
      {"g.graph", "3 1\n2\n1", "1-2:1"},
      {"g", "2 1 111 2\n9 8 8 2 5\n9 8 8 1 5\n", "1-2:5"},
      {"g", "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n", "1-2:1 1-3:1 1-4:1 2-3:1 2-4:1 3-4:1"},
      {"g", "graph[edge[source 2 target 1 value 3 graphics[width 9]] node[id 1] node[id 2]]",
       "2-1:3"},
      {"g",
       "graph [ node [ id 1 label \"&#227;&amp;\" ] node [ id 2 label \"]\" ]\n"
       "edge [ source 1 target 2 value 3 weight 4 ] ]",
       "\u00E3&-]:4"},
      {"g",
       "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 km 4 "
       "] ]",
       "1-2:1", "'km'"},
      {"g",
       "<graphml><key id='k' for='node' attr.name='weight'><default>9</default></key><graph>"
       "<node id='a'><data key='k'>8</data><graph><node id='b'/></graph></node>"
       "<edge source='a' target='b'/></graph></graphml>",
       "a-b:1"},
  });
  ReadOptions second;
  second.index = 2;
  check_all(
      {{"g",
        "graph [ node [ id 5 ] ] graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "1-2:1"},
       {"g",
        "<graphml><graph><node id='a'/></graph><graph><node id='a'/><node id='b'/>"
        "<edge source='a' target='b'/></graph></graphml>",
        "a-b:1"}},
      second);
  CHECK_THAT(refusal_of("2 1\n1 2 1\n", "g", second), Contains("no problem 2"));
}

TEST_CASE("read: LP and QPLIB") {
  check_all({
      {"g", "\\ note\nMAX\n 2x-y+3e1x \\ note\n -[4x^2-2 x*y]/2\nST\nBIN x y\nEND",
       "x-x:2 y-y:-1 x-x:30 x-x:-2 x-y:1"},
      {"g", "min\n obj: [ 2 x[0,1] * x[1,-1]] / 2\nBinaries\n x[0,1] x[1,-1]\nEnd",
       "x[0,1]-x[1,-1]:1"},
      {"g", "min\n x\nBounds\n 1 >= x >= 0\nGeneral\n x\nEnd", "x-x:1"},
      {"g", "min\n [ x * y ]\nBinary\n x y\nEnd", "x-y:1", "count in full"},
      {"g", "! note\nq\nLBN\nmaximize\n2\n3\n1\n2 5\n0\n1e30\n0\n0\n0\n0\n1\n2 b\n0\n",
       "b-b:5 1-1:3"},
  });
}

TEST_CASE("read: an LP's fixed variables count with their values, in either sense") {
  const std::string text =
      "Minimize\n 14 one + 5 zero + 2 three - x + [ 2 three ^ 2 + 4 three * x - 40 zero * x ] / 2\n"
      "Bounds\n one = 1\n zero <= 0\n 3 <= three <= 3\nBinary\n x zero\nEnd\n";
  ReadOptions options;
  options.sense = GENERATE(Sense::kMinimize, Sense::kMaximize);
  const Problem problem = parse_problem(text, "g", options).problem;
  const bool maximises = options.sense == Sense::kMaximize;
  REQUIRE(problem.variable_count() == 3);
  CHECK(optimum_of(problem) == (maximises ? 34 : 29));
  for (const Solution& solution : all_solutions(problem)) {
    const bool is_best = solution == Solution{1, 0, maximises};
    CHECK((problem.evaluate(solution) == optimum_of(problem)) == is_best);
  }
}

}  // namespace
}  // namespace mcsolve::io::testing
