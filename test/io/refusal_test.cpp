#include <catch2/catch.hpp>

#include "io/cases.hpp"
#include "io/files/file_bytes.hpp"
#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using namespace std::string_literals;

std::string repeated(const std::string& piece, int times) {
  std::string text;
  for (int k = 0; k < times; ++k) text += piece;
  return text;
}

TEST_CASE("refuse: files that end early or run on") {
  const std::string packed = gzipped("3 2\n1 2 1\n2 3 1\n");
  check_refusals({
      {"g", " \n", "empty"},
      {"g", "# only a note\n", "empty"},
      {"g", "source,target\n", "empty"},
      {"g:3", "4 5\n1 2 1\n2 3 1\n", "promises 5 edges"},
      {"g:3", "4 5 0\n1 2 1\n2 3 1\n", "truncated"},
      {"g:3", "4 2\n1 2 1\n2 3", "i j weight"},
      {"g:3", "4 1\n1 2 1\n2 3 1\n", "more edges"},
      {"g:3", "a b 1\nb c 1\nc d", "truncated"},
      {"g:2", "p edge 3 2\ne 1 2\n", "truncated"},
      {"g:2", "p qubo 0 2 2 0\n0 0 1\n", "truncated"},
      {"g:3", "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "truncated"},
      {"g.graph:3", "3 3\n2 3\n1\n", "truncated"},
      {"g:2", "graph [\nnode [ id 1 ]", "truncated"},
      {"g:2", "<graphml>\n<graph>", "truncated"},
      {"g:4", "min\n x\nbin\n x\n", "truncated"},
      {"g:6", "q\nQBN\nminimize\n2\n0\n0\n", "truncated"},
      {"g", "0 1 1 1 1\n1 0 1 1 1\n", "truncated"},
      {"g", ",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\nTotal,3,4,5\n", "square"},
      {"g", packed.substr(0, packed.size() - 3), "truncated"},
      {"g", compressed("1 2\n", ".xz").substr(0, 30), "xz data is truncated"},
      {"g", compressed("1 2\n", ".xz") + "junk that is long enough", "damaged"},
      {"g", packed + "junk", "damaged"},
      {"g", std::string(packed).replace(packed.size() - 8, 4, "0000"), "damaged"},
      {"g:2", "a b\n\xE3 \x81 2", "damaged"},
      {"g:1",
       "\xFF\xFE"
       "a\0b"s,
       "truncated"},
  });
}

TEST_CASE("refuse: faulty values") {
  check_refusals({
      {"g:2", "3 2\n1 2 nan\n2 3 1\n", "NaN"},
      {"g:1", "1 2 NaN\n2 3 1\n", "NaN"},
      {"g:1", "a b -inf\nb c 1\n", "finite"},
      {"g:2", "a b 1\nb c #DIV/0!\n", "finite"},
      {"g:3", "from,to,weight\na,b,1\n#N/A,c,2\n", "two ends"},
      {"g:3", "3 2\n1 2 1\n#BEZUG! 3 2\n", "'#BEZUG!'"},
      {"g:1", "a b oops\nb c 1\n", "'oops' is not a number"},
      {"g:1", "a b 1e999\n", "limits"},
      {"g:2", "from,to,weight\na,b,\n", "missing"},
      {"g:1", "1,2,\n2,3,1\n3,4,1\n4,5,1\n", "no weight"},
      {"g:1", "a,b,\"1,234\"\n", "decimals or thousands"},
      {"g:2", "from,to,weight\na,b,1,5\n", "at most 3 columns"},
      {"g", "from,to,km,fare\na,b,1,2\n", "'km' or 'fare'"},
      {"g:2", "a,b\n\"c,d\n", "never closed"},
      {"g:3", "3 2\n1 2 1\n2 9 1\n", "1 to 3"},
      {"g:3", "3 2\n0 2 1\n2 3 1\n", "0 to 2"},
      {"g:3", "3 2\n3 2 1\n2 0 1\n", "1 to 3"},
      {"g:2", "3 1\n1.5 2 1\n", "'1.5'"},
      {"g.mc:2", "0 1\n0 0 1\n", "none"},
      {"g.metis", "3 1\n2\n3\n\n", "do not list each other"},
      {"g", ",a,b,c\nb,0,1,2\na,1,0,3\nc,2,3,0\n", "same order"},
      {"g:2", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "never declared"},
      {"g:1", "graph [ node [ id 1 ] node [ id 1 ] ]", "twice"},
      {"g:1", "graph [ node [ id 1 ] edge [ source 1 target 1 weight NAN ] ]", "NaN"},
      {"g:2", "min\n nan x\nbin\n x\nend", "NaN"},
      {"g:2", "a b\n\0\n"s, "binary"},
      {"g:2", ",a,b,c\na,0,1,\nb,1,0,3\nc,2,3,0\n", "a number is missing"},
      {"g:3", ",a,b,c\na,0,1,2\nb,0,3\nc,0\n", "2 entries, not 3"},
      {"g", "target,weight\na,1.5\nb,2\nc,7\n", "two ends"},
  });
}

TEST_CASE("refuse: models of other kinds") {
  check_refusals({
      {"g:6", "min\n x\nbinary\n x\nsos\n s: S1 :: x:1\nend", "constraint"},
      {"g:3", "min\n x\nmax\n x\nbinary\n x\nend", "objectives"},
      {"g:2", "q\nQCB\nminimize\n2\n1\n", "not binary"},
      {"g", "# vartype=INTEGER\n0 0 1\n", "not binary"},
      {"g:2", "# vartype=SPIN\n0 1\n", "missing"},
      {"g:1", "%%MatrixMarket matrix coordinate complex general\n", "'complex'"},
      {"g:2", "%%MatrixMarket matrix coordinate real general\n2 3 0\n", "square"},
      {"g:1", "<graphml><graph><hyperedge/></graph></graphml>", "hyperedges"},
      {"g", "2\n1 1\n1 1 1\n1 1\n1 1 1\n", "--index"},
  });
}

TEST_CASE("refuse: other formats, by name") {
  check_refusals({
      {"g", "{\"rows\": []}", "JSON"},
      {"g", "[[\"a\", \"b\"]]", "JSON"},
      {"g", "DBc\nDh_\n", "graph6"},
      {"g", ">>sparse6<<:CcM\n", "sparse6"},
      {"g", "/* Created by igraph */\ngraph\n{\n0 -- 1;\n}", "DOT"},
      {"g", "LEDA.GRAPH\nstring\n", "LEDA"},
      {"g", "max: 3 x + 2 y;\n", "lp_solve"},
      {"g", "0 1\n1 {'weight': 2}\n1 0\n", "multiline"},
      {"g", "DIMODBQM\x02\0"s, ".bqm"},
      {"g", "\x80\x04\x95", "pickle"},
      {"g", "BZh51AY&SY", "bzip2"},
      {"g", "*Vertices 2\n", "Pajek"},
      {"g", "1 A\n2 B\n3 C\n#\n1 2\n2 3\n", "Trivial Graph"},
      {"g", "0\n1 1\n#\n0 1 label\n", "Trivial Graph"},
      {"g", "graph G {\na -- b\n}", "Graphviz"},
      {"g", "MARKOV\n3\n2 2 2\n3\n1 0\n", "UAI"},
      {"g.qpbo", "3 2\n1 2 -2\n2 3 3\n", "toulbar2"},
      {"g", "<SparseObservable with 1 term on 1 qubit: (1+0j)(Z_0)>", "SparseObservable"},
      {"g", "PK\x03\x04", "workbook"},
      {"g:1", "p sat 2 1\n1 2 0\n", "'sat'"},
      {"g:1", "<gexf/>", "not GraphML"},
  });
  ReadOptions options;
  options.format = "pdf";
  CHECK_THAT(refusal_of("1 2\n", "g", options), Contains("'pdf'") && Contains("rudy, edgelist"));
  CHECK_THROWS_WITH(read_problem("/no/such/file"), StartsWith("/no/such/file: cannot read"));
  CHECK_THROWS_WITH(read_problem("/"), Contains("directory"));
}

TEST_CASE("refuse: compressed data that is cut off anywhere") {
  for (const char* suffix : {".gz", ".xz"}) {
    const std::string packed = compressed("a b 1\nb c 2\n", suffix);
    CHECK(terms_of(parse_problem(packed + packed, "g").problem) == "a-b:1 b-c:2 a-b:1 b-c:2");
    for (std::size_t length = 6; length < packed.size(); ++length) {
      CHECK_THAT(refusal_of(packed.substr(0, length), "g"), Contains("truncated"));
    }
  }
}

TEST_CASE("refuse: a strict reading guesses nothing") {
  const auto refusal = [](const std::string& text, const std::string& name) {
    return refusal_of(text, name, {.strict = true});
  };
  CHECK(refusal("2 1\n1 2 5\n", "g.mc") == "accepted");
  CHECK(refusal("2 1\n1 2 5\n", "g.ising") == "accepted");
  CHECK_THAT(refusal("[[0, 1], [1, 2], [2, 3]]", "g"), Contains("name it with --format"));
  CHECK(refusal("p edge 2 1\ne 1 2\n", "g") == "accepted");
  CHECK_THAT(refusal("2 1\n1 2 5\n", "g"), Contains("name it with --format"));
  CHECK_THAT(refusal("Title\n2 1\n1 2 5\n", "g.mc"), Contains("expected 'n m'"));
  CHECK_THAT(refusal("2 2\n1 2 5\n1 2 6\n", "g.mc"), Contains("no doubt: 1 repeated pair"));
}

TEST_CASE("refuse: a caller may end the reading of a large file") {
  const std::string text =
      GENERATE(repeated("a b 1\n", 200'000), gzipped(repeated("a b 1\n", 200'000)),
               "{\"a\": [" + repeated("1, ", 100'000) + "1]}");
  const ReadOptions options{.poll = [] { throw std::range_error("stop"); }};
  CHECK_THROWS_AS(parse_problem(text, "g", options), std::range_error);
  CHECK(refusal_of("a b 1\n", "g", options) == "accepted");
}

TEST_CASE("refuse: whatever is past a limit") {
  check_refusals({
      {"g:1", "9000000000000 1\n1 2 1\n", "limit"},
      {"g:1", "3 99999999999999999999999\n1 2 1\n", "limit"},
      {"g:2", "3 200000000\n1 2 1\n", "truncated"},
      {"g:4", "q\nQBN\nminimize\n40000000\n0\n1\n0\n", "limit"},
      {"g.graph:1", "2000000000 1\n2\n1\n", "limit"},
      {"g:1", "50000001\n0 1\n1 2\n2 3\n", "limit"},
      {"g:1", "1 Z0 Z50000000\n", "limit"},
      {"g", "{\"a\": " + repeated("[", 100) + repeated("]", 100) + "}", "nesting"},
      {"g:1", "{'a': " + repeated("np.array(", 100), "nesting"},
      {"g:1", "p edge 50000001 0\n", "limit"},
      {"g:1", "p qubo 0 50000001 0 0\n", "limit"},
      {"g:1", "graph [" + repeated("a [ ", 100), "nesting"},
      {"g:1", "<graphml>" + repeated("<a>", 100), "nesting"},
      {"g:1", "<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>", "entity"},
      {"g:2", "1 2\n" + std::string(kMaxLineBytes + 1, '1'), "length is over the limit"},
  });
  constexpr std::size_t kLimit = 1 << 20;
  CHECK(unpacked(gzipped(std::string(kLimit, ' ')), "g", kLimit).size() == kLimit);
  CHECK_THROWS_WITH(unpacked(gzipped(std::string(kLimit + 1, ' ')), "g", kLimit),
                    Contains("unpacked size is over the limit"));
  CHECK_THROWS_WITH(unpacked(compressed(std::string(kLimit + 1, ' '), ".xz"), "g", kLimit),
                    Contains("unpacked size is over the limit"));
  CHECK_THROWS_WITH(read_bytes("/dev/zero", kLimit), Contains("limit"));
}

}  // namespace
}  // namespace mcsolve::io::testing
