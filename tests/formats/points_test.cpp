#include <fmt/format.h>

#include "support/inputs.hpp"
#include "support/texts.hpp"

namespace wsmt::test {
namespace {

using namespace std::string_literals;

std::string stp(const std::string& name, const std::string& coordinates) {
  return "33D32945 STP File\nSECTION Comments\nName \"" + name +
         "\"\nEND\nSECTION Graph\nNodes 2\nEND\nSECTION Coordinates\n" + coordinates + "END\nEOF\n";
}

}  // namespace

TEST_CASE("the same points are read from every ordinary form", "[formats]") {
  const std::string content = GENERATE(
      as<std::string>{}, "1.5 -2 3\n4 5 6", "1.5\t-2  3\r\n\r\n 4\t5\t6\r\n", "1.5,-2,3\r4, 5, 6\r",
      "1,5;-2;3\n4;5;6;\n", "1,5 -2 3\n4 5 6\n", "1.5 -2 3;\n4 5 6;\n", "1.5 -2 3\n4,5,6\n",
      "+15e-1 \u22122 3\n4. 5.0 6\x1a", "2\n1.5 -2 3\n4 5 6\n", "% points\n1.5 -2 3 # first\n// more\n4 5 6\n",
      "1.5,-2,3 # first, of two\n4,5,6\n",
      "# Created by Octave\n# name: p\n# type: matrix\n# rows: 2\n# columns: 3\n 1.5 -2 3\n 4 5 6\n\n\n",
      "\xef\xbb\xbfX,Y,Weight\n1.5,-2,3\n4,5,6\n", "WEIGHT\ty\tx\n3\t-2\t1.5\n6\t5\t4\n",
      "# weight y x\n3 -2 1.5\n6 5 4\n", "# x y [weight]\n1.5 -2 3\n4 5 6\n",
      "Depots in 2026,,\n,,\nx (m),y (m),w\n1.5,-2,3\n,,\n4,5,6\n",
      "Table of the x and y of depots\nid x y weight\n7 1.5 -2 3\n9 4 5 6\n", "sep=;\nx;y;weight\n1,5;-2;3\n4;5;6\n",
      "\"x\",\"y\",\"weight\"\n\"1,5\",\"-2\",\"3\"\n\"4\",\"5\",\"6\"\n", ",x,y,weight\n0,1.5,-2,3\n1,4,5,6\n",
      "x,y,z,weight,remark\n1.5,-2,0,3,\"a\nb\"\n4,5,0,6\n", "Oslo 1.5 -2 3\nBern 4 5 6\n",
      "1.5,-2,3,New York\n4,5,6,Bern\n",
      "\xff\xfe"
      "1\0.\0"
      "5\0 \0-\0"
      "2\0 \0"
      "3\0\n\0"
      "4\0 \0"
      "5\0 \0"
      "6\0"s,
      collection(feature(R"("weight":3)", "[1.5,-2]"), feature(R"("Weight":"6")", "[4,5]")));
  CAPTURE(content);
  CHECK(listed(parsed(content)) == "(1.5 -2 3)(4 5 6)");
}

TEST_CASE("bad and doubtful point files are refused by line and cause", "[formats]") {
  const auto [content, line, cause] = GENERATE(table<std::string, int, std::string>(
      {{"", 1, "no points"},
       {"# nothing\n", 1, "no points"},
       {"x,y\n", 1, "no points"},
       {"0 0 1\n1 1 0\n", 2, "must be positive"},
       {"0 0 -3\n", 1, "must be positive"},
       {"0 0 1\n1 1 inf\n", 2, "not a finite"},
       {"0 0 nan\n1 1 nan\n", 1, "not a finite"},
       {"0 0\n1e999 1\n", 2, "not a finite"},
       {"0 0\n1e200 1\n", 2, "1e100"},
       {"0 0 1\n1 1\n", 2, "weight is missing"},
       {"0 0\n1 1 2\n", 2, "missing from line 1"},
       {"x,y,w\n1,,2\n", 2, "y is missing"},
       {"0 0\n7\n", 2, "y is missing"},
       {"0 0 1\n1 1 2kg\n", 2, "'2kg'"},
       {"0 0x 1\n1 1 2\n", 1, "'0x'"},
       {"0 abc\n1 1\n", 1, "'0 abc'"},
       {"O 0\n1 1\n", 1, "'O 0'"},
       {"0 0 heavy\n1 1 2\n", 1, "text"},
       {"0 0 heavy\n", 1, "'heavy'"},
       {"0 0 1\n1 1 2 oops\n", 2, "'oops'"},
       {"1 0 0 1\n2 1 1 2\n", 1, "--columns"},
       {"1 5.5 9.5\n2 7 3\n3 1 8\n4 2 2\n", 1, "--columns id,x,y"},
       {"a,b,c\n1,2,3\n", 1, "--columns"},
       {"x,y,X\n1,2,3\n", 1, "ambiguous"},
       {"x y z\n0 0 1\n1 1 2\n", 3, "three-dimensional"},
       {"1,234\t5,678\n", 1, "--decimal"},
       {"1.5;2\n1,5;3\n", 2, "--decimal"},
       {"10,20 3\n30,40 5\n", 1, "ambiguous"},
       {"name,x,y\nA,0,0\n#2,1,1\n", 3, "ambiguous"},
       {"name,x,y\n\"A,0,0\n", 2, "quote"},
       {"name,x,y\nA,1,2\nB,3,4\nGrand Total,4,6\n", 4, "totals"},
       {"name,x,y,w\nA,10,20,1\nB,300,410,2\nC,0,1,2\nMean Creek,103.3,143.7,1.667\n", 5, "means"},
       {"name,x,y,w\nA,1,2,3\nB,3,5,4\nTotal:,0,0,7\n", 4, "totals"},
       {feature(R"("weight":null)", "[0,0]"), 1, "weight is missing"},
       {"3\n0 0\n1 1\n", 1, "count is 3"},
       {"9000000000\n0 0\n", 1, "limit"},
       {"# name: a\n# rows: 1\n0 0\n# name: b\n1 1\n", 4, "second variable"},
       {"0 0\n" + std::string(limit::line_bytes + 1, '1'), 2, "longer than"},
       {"PK\3\4\0\0"s, 1, "zip archive"},
       {stp("a", "DDD 1 0 0 0\n"), 9, "three-dimensional"},
       {stp("a", "DD 1 0 0\n"), 11, "coordinates for 1"},
       {"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\n", 2, "no coordinates"},
       {"EDGE_WEIGHT_TYPE: EUC_3D\n", 1, "three-dimensional"},
       {"DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n", 1, "1 points follow"},
       {"{\n\"type\": oops}", 2, "not valid JSON"},
       {"{\"a\":" + std::string(5000, '['), 1, "nests"},
       {collection(feature(R"("weight":3)", "[0,0]"), feature("", "[1,1]")), 3, "weight is missing"},
       {collection(feature("", "[0,0,1]"), feature("", "[1,1,2]")), 3, "three-dimensional"},
       {collection(feature("", "[[0,0],[1,1]]", "LineString"), feature("", "[1,1]")), 2, "LineString"}}));
  CAPTURE(content.substr(0, 200));
  CHECK_THAT(refusal_of(content), starts_with(fmt::format("in:{}: ", line)) && contains(cause));
}

TEST_CASE("options settle a doubt", "[formats]") {
  CHECK(listed(parsed("1 0 2 7\n", "in", {"", "id,y,x,weight"})) == "(2 0 7)");
  CHECK(listed(parsed("a,b,c\n1,2,3\n", "in", {"", "x,-,y"})) == "(1 3 1)");
  CHECK(listed(parsed("E,N,Demand\n1,2,3\n", "in", {"", "x=e,y=N,weight=demand"})) == "(1 2 3)");
  CHECK(listed(parsed("x,y,demand\n1,2,3\n", "in", {"", "skip=demand"})) == "(1 2 1)");
  CHECK(listed(parsed("10,20 3\n30,40 5\n", "in", {"", "", DecimalMark::comma})) == "(10.2 3 1)(30.4 5 1)");
  CHECK(listed(parsed("1,234\t5\n", "in", {"", "", DecimalMark::point})) == "(1234 5 1)");
  CHECK(listed(parsed("1.234;5,5\n", "in", {"", "", DecimalMark::comma})) == "(1234 5.5 1)");
}

TEST_CASE("a last row is a point unless its numbers are totals too", "[formats]") {
  for (const std::string row : {"Total Depot,5,1,7", "Mean Creek,2,3,9", "Total,9,1,1"}) {
    const Input input = parsed("name,x,y,weight\nA,1,2,3\nB,3,4,4\n" + row + "\n");
    CHECK(input.network.vertices.size() == 3);
    CHECK(input.remarks.size() == (row.starts_with("Total,") ? 1 : 0));
  }
}

TEST_CASE("unknown members of a GeoJSON file are passed over, whatever they hold", "[formats]") {
  const std::string others = R"({"notes":[{"features":[1]},{"a":{}},[]],"bbox":null,)";
  CHECK(listed(parsed(others + collection(feature("", "[1,2]"), feature("", "[3,4]")).substr(1))) == "(1 2 1)(3 4 1)");
}

TEST_CASE("no-break spaces and apostrophes group thousands", "[formats]") {
  CHECK(listed(parsed("1\u00a0500,5;2'000\n")) == "(1500.5 2000 1)");
}

TEST_CASE("an STP file of several instances lists them", "[formats]") {
  const std::string both = stp("one", "DD 1 0 0\nDD 2 .5 1\n") + stp("two", "DD 1 3 4\nDD 2 5 6\n");
  CHECK_THAT(refusal_of(both), contains("--instance") && contains("'one' 'two'"));
  CHECK(listed(parsed(both, "in", {"two", ""})) == "(3 4 1)(5 6 1)");
}

TEST_CASE("names are kept, in any encoding", "[formats]") {
  const Input input = parsed("id;Name;x;y\n1;\"Z\xfcrich; \"\"HB\"\"\";0;0\n2;Well #3 \x80;1;1\n");
  CHECK(input.labels.names == std::vector<std::string>{"Zürich; \"HB\"", "Well #3 €"});
}

TEST_CASE("repeated points get a warning", "[formats]") {
  Input repeated = parsed("0 0 5\n1 1 2\n0 0 3\n");
  const Terminals terminals = take_terminals(repeated);
  REQUIRE(terminals.size() == 2);
  CHECK(terminals[0].weight == 3);
  CHECK_THAT(repeated.remarks.at(0), starts_with("in:3: warning") && contains("line 1"));
}

}  // namespace wsmt::test
