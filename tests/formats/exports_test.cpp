// The files that other programs export.
#include "support/inputs.hpp"
#include "support/texts.hpp"

namespace wsmt::test {
namespace {

using namespace std::string_literals;

const std::string tsplib_nodes = "DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 4 0\n3 0 3\n";

ReadOptions skipping() {
  ReadOptions options;
  options.skip_missing = true;
  return options;
}

}  // namespace

TEST_CASE("points in brackets, JSON tables and the exports of pandas, R and GIS are read", "[formats]") {
  const std::string content = GENERATE(
      as<std::string>{}, "(0.5, -2)\n(4, 5)\n", "(0.5,-2), (4,5)", "[(0.5, -2),\n (4, 5)]\n", "(0.5 -2)\n(4 5)\n",
      "(0,5; -2)\n(4; 5)\n", "# sites\npoints = [\n  (0.5, -2),  # the 1st, 2 more\n  (4, 5),\n]\n",
      "A = (0.5, -2)\nB = (4, 5)\n", "St John's (0.5, -2)\nWell 2 (4, 5)\n", "(x, y)\n(0.5, -2)\n(4, 5)\n",
      "(y, x)\n(-2, 0.5)\n(5, 4)\n", "[('A, b', 0.5, -2), ('B)', 4, 5)]", "{0.5, -2, 0}\n{4, 5, 0}\n",
      "{0;0}\n0. {0.5, -2, 7}\n1. {4, 5, 7}\n", "{{0.5, -2}, {4, 5}}", "[[ 0.5 -2. ]\n [ 4.   5. ]]\n",
      "array([[ 0.5, -2. ],\n       [ 4. ,  5. ]], dtype=float32)\n", "P = [0.5 -2; 4 5];\n", "[0.5, -2\n 4, 5]\n",
      "[0.5,-2]\n[4,5]\n", "POINT (0.5 -2)\nPOINT (4 5)\n", "[[0.5,-2],[4,5]]", "[\n [\n  0.5,\n  -2\n ],\n [4, 5]\n]",
      R"([["A",0.5,-2],["B",4,5]])", R"([["y","x"],[-2,0.5],[5,4]])", R"([{"x":0.5,"y":-2},{"Y":"5","X":4}])",
      "{\"x\":0.5,\"y\":-2}\n{\"x\":4,\"y\":5}\n", R"([{"0":0.5,"1":-2},{"0":4,"1":5}])", R"({"x":[0.5,4],"y":[-2,5]})",
      R"({"x":{"9":0.5,"10":4},"y":{"9":-2,"10":5}})", R"({"0":{"0":0.5,"1":4},"1":{"0":-2,"1":5}})",
      R"({"0":{"x":0.5,"y":-2},"1":{"x":4,"y":5}})", R"({"columns":["y","x"],"index":[0,1],"data":[[-2,0.5],[5,4]]})",
      R"({"schema":{"fields":[{"name":"x"}]},"data":[{"index":0,"x":0.5,"y":-2},{"index":1,"x":4,"y":5}]})",
      R"({"count":2,"points":[[0.5,-2],[4,5]]})", R"({"points":[[0.5,-2],[4,5]]})", R"({"A":[0.5,-2],"B":[4,5]})",
      ",0,1\n  \n0,0.5,-2\n1,4,5\n", "\t0\t1\n0\t0.5\t-2\n1\t4\t5\n", ",Unnamed: 0,x,y\n0,7,0.5,-2\n1,8,4,5\n",
      "\"x\" \"y\"\n\"7\" 0.5 -2\n\"3\" 4 5\n", "x\ty\nA\t0.5\t-2\nB\t4\t5\n",
      "\"x\"\t\"y\"\n\"1\"\t0.5\t-2\n\"2\"\t4\t5\n", "\"V1\" \"V2\"\n\"1\" 0.5 -2\n\"2\" 4 5\n",
      "\"\";\"V1\";\"V2\"\n\"1\";0,5;-2\n\"2\";4;5\n", "X1,X2\n0.5,-2\n4,5\n", "0.5|-2\n4|5\n", "0,5|-2\n4|5\n",
      "| x | y |\n|---|--:|\n| 0.5 | -2 |\n| 4 | 5 |\n", "WKT,name\n\"POINT (0.5 -2)\",A\n\"POINT Z (4 5 0)\",B\n",
      "WKT,\n\"MULTIPOINT ((0.5 -2),(4 5))\"\n", "geometry\nPOINT (0.5 -2)\npoint m (4 5 9)\n",
      "id\tgeom\n1\tSRID=32633;POINT(0.5 -2)\n2\tSRID=32633;POINT(4 5)\n",
      feature("", "[0.5,-2]") + "\n" + feature("", "[4,5]") + "\n",
      "\x1e" + feature("", "[0.5,-2]") + "\n\x1e" + feature("", "[4,5]"),
      "[" + feature("", "[0.5,-2]") + "," + feature("", "[4,5]") + "]",
      R"({"format":"geojson","vertices":[1],"edges":2,)" +
          collection(feature("", "[0.5,-2]"), feature("", "[4,5]")).substr(1),
      "1\n2\n.5 -2\n4 5\n", "\"\",\"0\",\"1\"\n\"0\",\"0.5\",\"-2\"\n\"1\",\"4\",\"5\"\n",
      "\"WKT\",\"a\"\n\"POINT (0.5 -2)\",\"b\"\n\"POINT (4 5)\",\"c\"\n");
  CAPTURE(content);
  const Input input = parsed(content);
  CHECK(listed(input) == "(0.5 -2 1)(4 5 1)");
  CHECK_THAT(remarks_of(input), !contains("weight"));
}

TEST_CASE("brackets and records bring weights and names", "[formats]") {
  const std::string content = GENERATE(as<std::string>{}, "A: (1, 2, 3)\nB: (4, 5, 6)", R"([[1,2,3,"A"],[4,5,6,"B"]])",
                                       R"([{"name":"A","w":3,"x":1,"y":2},{"y":5,"x":4,"Name":"B","weight":6}])",
                                       "name;wkt;weight\nA;POINT(1 2);3\nB;POINT(4 5);6\n");
  const Input input = parsed(content);
  CHECK(listed(input) == "(1 2 3)(4 5 6)");
  CHECK(input.labels.names == std::vector<std::string>{"A", "B"});
}

TEST_CASE("brackets in a table's title and names leave it a table", "[formats]") {
  for (const std::string top : {"Sites (2020, 2021)\n", "Sites (2020\n", "[km]\n", "Sites\nof [2020\n", "(draft 2\n"})
    CHECK(listed(parsed(top + "name,x,y\n\"A (1, 2)\",3,4\n")) == "(3 4 1)");
  CHECK(listed(parsed("Well (old,3,4\n")) == "(3 4 1)");
  CHECK(listed(parsed("(1) 3 4\n(2) 5 6\n")) == "(3 4 1)(5 6 1)");
  CHECK(listed(parsed(",0,1\n,2,3\n")) == "(0 1 1)(2 3 1)");
}

TEST_CASE("an unknown column of numbers gives weights of 1 and one warning whose remedy works", "[formats]") {
  const std::string content = GENERATE(
      as<std::string>{}, "x,y,zone,Peak load\n1,2,N,3\n4,5,S,6\n", "Peak load;x;y;height\n3,0;1;2;-1\n6;4;5;0\n",
      "WKT,a,b\nPOINT (1 2),0,3\nPOINT (4 5),,6\n", R"([{"a":"N","x":1,"y":2,"z9":3},{"x":4,"y":5,"z9":"6"}])",
      collection(feature(R"("district":"N","pop":3)", "[1,2]"), feature(R"("pop":6,"a":null)", "[4,5]")),
      "NODE_COORD_SECTION\n1 1 2\n2 4 5\nDEMAND_SECTION\n2 6\n1 3\nDEPOT_SECTION\n1\n-1\nEOF\n");
  CAPTURE(content);
  Input input = parsed(content);
  std::erase_if(input.remarks, [](const std::string& remark) { return remark.find("--crs") != std::string::npos; });
  CHECK(listed(input) == "(1 2 1)(4 5 1)");
  REQUIRE(input.remarks.size() == 1);
  CHECK_THAT(input.remarks[0], contains("warning"));
  CHECK(listed(parsed(content, "in", remedy_in(input.remarks[0]))) == "(1 2 3)(4 5 6)");
}

TEST_CASE("that warning does not hang on the first row, nor on other choices", "[formats]") {
  for (const std::string& content : {"x,y,demand\n0,0,\n4,0,10\n"s, "x,y,demand\n0,0,n/a\n4,0,10\n"s,
                                     collection(feature("", "[1,2]"), feature(R"("demand":6)", "[4,5]"))}) {
    CHECK_THAT(remarks_of(parsed(content)), contains("warning") && contains("--columns weight=demand"));
    CHECK(remarks_of(parsed(content, "in", {"", "skip=demand"})).empty());
  }
  CHECK_THAT(remarks_of(parsed("a,b,c\n1,2,3\n", "in", {"", "x=a,y=b"})), contains("--columns x=a,y=b,weight=c"));
  CHECK_THAT(remarks_of(parsed("x,y,w,c\n1,2,3,4\n")), !contains("warning"));
}

TEST_CASE("a row or a column that may be misread gets a warning whose remedy works", "[formats]") {
  const auto [name, content, as_read, remedied] = GENERATE(table<std::string, std::string, std::string, std::string>(
      {{"in", "0,1\n7,8\n", "(0 1 1)(7 8 1)", "(7 8 1)"},
       {"in", "0;1;2\n7;8;9\n", "(0 1 2)(7 8 9)", "(7 8 9)"},
       {"in", ",0,1,2\n0,7,8,9\n", "(7 8 9)", "(7 8 1)"},
       {"in.XYZ", "0 0 12.5\n4 0 13\n", "(0 0 12.5)(4 0 13)", "(0 0 1)(4 0 1)"},
       {"in", "0|0|1\n4|0|2\n", "(0 0 1)(4 0 1)", "(0 0 1)(4 0 2)"},
       {"in", "  x y\n0 7 8\n1 5 6\n", "(7 8 1)(5 6 1)", "(0 7 8)(1 5 6)"}}));
  CAPTURE(content);
  const Input input = parsed(content, name);
  CHECK(listed(input) == as_read);
  REQUIRE_THAT(remarks_of(input), contains("warning") && contains("--columns "));
  const Input again = parsed(content, name, remedy_in(remarks_of(input)));
  CHECK(listed(again) == remedied);
  CHECK(remarks_of(again).empty());
}

TEST_CASE("a refusal's --columns works", "[formats]") {
  const std::string content = GENERATE(
      as<std::string>{}, "1,2,0\n4,5,0\n", "A 1 2 -3\nB 4 5 7\n", "(1, 2, 0)\n(4, 5, 0)\n", "[[1,2,0],[4,5,0]]",
      "{1, 2, 3}\n{4, 5, 6}\n", "x,y,Z (m)\n1,2,3\n4,5,6\n", "WKT,id\nPOINT Z (1 2 3),1\nPOINT Z (4 5 6),2\n",
      R"([{"x":1,"y":2,"z":3},{"x":4,"y":5,"z":6}])", collection(feature("", "[1,2,3]"), feature("", "[4,5,6]")),
      "id,Rechts,Hoch\n7,1,2\n9,4,5\n", "x,y,X\n1,2,3\n4,5,6\n", "x y\n1 1 2\n7 4 5\n", "a,x,y,Y\nb,1,2,3\nc,4,5,6\n",
      "a_lat,a_lon,b_lat,b_lon\n2,1,0,0\n5,4,0,0\n");
  CAPTURE(content);
  const std::string refusal = refusal_of(content);
  REQUIRE_THAT(refusal, contains("--columns "));
  CHECK(listed(parsed(content, "in", remedy_in(refusal))) == "(1 2 1)(4 5 1)");
}

TEST_CASE("rows without a point are refused, or skipped and counted", "[formats]") {
  const std::string content =
      GENERATE(as<std::string>{}, "name,x,y,w\nB,,,\nA,1,2,3\nC,NA,5,\n", "x y w\nNaN NaN 1\n1 2 3\n4 null 1\n",
               "WKT,w\nPOINT (1 2),3\n\"LINESTRING (0 0,1 1)\",\nPOINT EMPTY,\n", "[\n[null,null],[1,2,3],null]",
               "[\n{\"x\":null,\"y\":1},{\"x\":1,\"y\":2,\"w\":3},{\"name\":\"C\"}]",
               collection(R"({"type":"Feature","geometry":null},)" + feature(R"("w":3)", "[1,2]"),
                          feature("", "[[0,0],[1,1]]", "LineString")));
  CAPTURE(content);
  CHECK_THAT(refusal_of(content), contains("--skip-missing"));
  const Input input = parsed(content, "in", skipping());
  CHECK(listed(input) == "(1 2 3)");
  CHECK_THAT(remarks_of(input), contains("warning: 2 rows or features have no point"));
}

TEST_CASE("a refusal names the line and the format that it met", "[formats]") {
  const auto [content, line, cause] = GENERATE(table<std::string, int, std::string>(
      {{"(0, 0)\n(1, 1\n", 2, "never closed"},
       {"[[0,0],\n[1,1]", 1, "never closed"},
       {"(0, 0)\n(1, 1) 7\n(2, 2)", 2, "outside the brackets"},
       {"(0, 0)\n\uff081, 1\uff09\n(2, 2)", 2, "outside the brackets"},
       {"(0, 0)\n(1, 1, 2)\n", 2, "3 values"},
       {"(0, 0)\n(1, 1x)\n", 2, "'1x'"},
       {"x = [0, 4, 0]\ny = [0, 0, 3]\n", 1, "one coordinate"},
       {"[[0,1,2,3],[4,5,6,7]]", 1, "--columns"},
       {"[\n{\"a\":1,\"b\":2}]", 2, "--columns x=KEY,y=KEY"},
       {"// sites\n" + feature("", "[0,0]"), 2, "JSON"},
       {R"({"a":1})", 1, "no GeoJSON"},
       {R"({"type":"Topology"})", 1, "TopoJSON"},
       {R"({"features":[{"geometry":{"x":1,"y":2}}]})", 1, "Esri JSON"},
       {R"({"format":2,"method":"film"})", 1, "later release"},
       {feature("", "[0,0]") + "\noops", 2, "not valid JSON"},
       {"WKT,a\nPOINT (1 2),b\nPOINT (1),c\n", 3, "well-known text"},
       {"<?xml version='1.0'?>\n<!-- <a> -->\n<kml>\n10,50,0\n</kml>", 1, "this is KML"},
       {"<?xml version='1.0'?><ogr:FeatureCollection/>", 1, "GML"},
       {"<!DOCTYPE html>\n<html>1 2</html>", 1, "web page"},
       {"\x1f\x8b\x08\0"s, 1, "gzip"},
       {"\xd0\xcf\x11\xe0\0"s, 1, "Excel"},
       {"33D32945\nSECTION Terminals\nTerminals 0\nEND\nSECTION Coordinates\nDD 1 0 0\nEND\nEOF\n", 2, "no terminals"},
       {"2\n1\n0 0\n2\n1 1\n", 5, "OR-Library"},
       {"2\n1\n0 0\n1\n1 1\n", 1, "--instance NAME: '1' '2'"}}));
  CAPTURE(content);
  CHECK_THAT(refusal_of(content), starts_with(fmt::format("in:{}: ", line)) && contains(cause));
}

TEST_CASE("TSPLIB's demands and display data, and OR-Library's instances", "[formats]") {
  const ReadOptions by_demand{"", "weight=demand"};
  const Input depot = parsed(tsplib_nodes + "DEMAND_SECTION\n1 0\n2 3\n3 5\nDEPOT_SECTION\n1\n-1\n", "in", by_demand);
  CHECK(listed(depot) == "(0 0 3)(4 0 3)(0 3 5)");
  CHECK_THAT(remarks_of(depot), contains("depot"));
  CHECK_THAT(refusal_with(tsplib_nodes + "DEMAND_SECTION\n1 1\n2 0\n3 5\n", by_demand),
             starts_with("in:8: the demand is 0"));
  CHECK_THAT(refusal_with(tsplib_nodes, by_demand), contains("no DEMAND_SECTION"));
  const Input display =
      parsed("EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n4\nDISPLAY_DATA_SECTION\n1 0 0\n2 4 0\n");
  CHECK(listed(display) == "(0 0 1)(4 0 1)");
  CHECK_THAT(remarks_of(display), contains("warning") && contains("display"));
  CHECK(listed(parsed(" 2\n 1\n0 0\n 2\n1 1\n2 3\n", "in", {"2", ""})) == "(1 1 1)(2 3 1)");
}

}  // namespace wsmt::test
