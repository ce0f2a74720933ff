// Telling what an input's coordinates are, and keeping them through every format that is read back.
#include "support/inputs.hpp"
#include "support/texts.hpp"
#include "wsmt/earth/chart.hpp"

namespace wsmt::test {
namespace {

constexpr double degree_east_at_60 = 55799.47039326;  // metres, by GeodSolve

ReadOptions with_crs(const std::string& crs, const std::string& columns = "") {
  return {"", columns, DecimalMark::detect, crs};
}

Problem problem_of(const std::string& content, const ReadOptions& options = {}, Method method = Method::film) {
  Input input = parsed(content, "in", options);
  return make_problem(input, method);
}

double length_of(const std::string& content, const ReadOptions& options = {}) {
  return solve(problem_of(content, options)).answer.totals.length;
}

std::string pair_in(const std::string& crs, const std::string& first = "[10,60]",
                    const std::string& second = "[11,60]") {
  return collection(feature("", first), feature("", second), crs);
}

}  // namespace

TEST_CASE("whatever says that it holds degrees is measured on the ground", "[formats]") {
  const auto [content, crs, columns] = GENERATE(table<std::string, std::string, std::string>(
      {{"Lat,Lon\n60,10\n60,11\n", "", ""},
       {"# lon lat\n10 60\n11 60\n", "", ""},
       {"stop_lat,stop_lon\n60,10\n60,11\n", "", ""},
       {"decimalLatitude,decimalLongitude\n60,10\n60,11\n", "", ""},
       {"x (deg),y (deg)\n10,60\n11,60\n", "", ""},
       {"X,Y,longitude,latitude\n5e5,6e6,10,60\n6e5,6e6,11,60\n", "", ""},
       {"lat;lon\n60\u00b000'00\"N;0\u00b0 30' W\nN60;0.5\u00b0 E\n", "", ""},
       {"lon,lat\n179.5,60\n-179.5,60\n", "", ""},
       {"lon,lat\n359.5,-60\n0.5,-60\n", "", ""},
       {"a,xlong,ylat\nA,10,60\nB,11,60\n", "", "x=xlong,y=ylat"},
       {"a,b\n10,60\n11,60\n", "", "lon=a,lat=b"},
       {"60 10\n60 11\n", "", "lat,lon"},
       {"lat,lon\n60,10\n60,11\n", "", "y,x"},
       {"10 60\n11 60\n", "lonlat", ""},
       {"(10, 60)\n(11, 60)\n", "epsg:4269", ""},
       {R"([{"lat":60,"lng":10},{"lat":60,"lng":11}])", "", ""},
       {"geom\nSRID=4326;POINT(10 60)\nSRID=4326;POINT(11 60)\n", "", ""},
       {"EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 60.00 -0.45\n2 60.00 0.15\n", "", ""},
       {"EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 60 10\n2 60 11\n", "lonlat", ""},
       {"STRING\nSPACE_DIMENSION 2\nvertices\n1 10 60 fixed\n2 11 60 fixed\nedges\n1 1 2\n", "lonlat", ""},
       {pair_in(""), "", ""},
       {pair_in("urn:ogc:def:crs:OGC:1.3:CRS84"), "", ""},
       {pair_in("urn:ogc:def:crs:EPSG::4258"), "lonlat", ""},
       {pair_in("http://www.opengis.net/def/crs/EPSG/0/7844"), "", ""},
       {pair_in("IGNF:RGF93G"), "", ""},
       {pair_in("EPSG:4807", "[0,66.66666666666667]", "[1.1111111111111112,66.66666666666667]"), "", ""},
       {pair_in("EPSG:3857", "[0,8399737.88981836]", "[111319.490793274,8399737.88981836]"), "", ""},
       {"0 8399737.88981836\n111319.490793274 8399737.88981836\n", "EPSG:900913", ""},
       {pair_in("EPSG:3395", "[0,8362698.54850075]", "[111319.490793274,8362698.54850075]"), "", ""}}));
  CAPTURE(content);
  CHECK(length_of(content, with_crs(crs, columns)) == Approx(degree_east_at_60).epsilon(1e-10));
  const std::string datafile = to_datafile(starting_answer(problem_of(content, with_crs(crs, columns))),
                                           problem_of(content, with_crs(crs, columns)).labels);
  CHECK(length_of(datafile) == Approx(degree_east_at_60).epsilon(1e-10));
}

TEST_CASE("all else is a plane", "[formats]") {
  CHECK(length_of("x,y\n10,60\n11,60\n") == 1);
  CHECK(length_of("lon,lat\n10,60\n11,60\n", with_crs("plane")) == 1);
  CHECK(length_of(pair_in("EPSG:4326"), with_crs("plane")) == 1);
  CHECK(length_of(pair_in("EPSG:32633")) == 1);
  CHECK(length_of(pair_in("EPSG:4647")) == 1);
  CHECK(length_of(pair_in("", "[10,95]", "[11,95]")) == 1);
  CHECK(length_of("lon,lat\n500000,60\n500001,60\n", with_crs("EPSG:32633")) == 1);
  CHECK_THAT(remarks_of(parsed("lon,lat\n500000,60\n500001,60\n")), starts_with("in:2: warning") && contains("plane"));
  CHECK_THAT(remarks_of(parsed("WKT\nPOINT (10.5 60)\n")), contains("--crs lonlat"));
  CHECK_THAT(remarks_of(parsed("X,Y\n-73.95,40.79\n-73.96,40.78\n-73.97,40.77\n")),
             contains("note") && contains("--crs lonlat"));
  CHECK(parsed("X,Y\n73.95,40.79\n3.96,4.78\n7.97,60.77\n").remarks.empty());
  const Problem plane = problem_of("10 60\n11 60\n");
  const Result result = solve(plane);
  CHECK(length_of(to_geojson(result.answer, plane.labels)) == 1);
  CHECK(length_of(to_json(result, plane.labels)) == 1);
  const std::string edge_as_text = R"({"type": "Feature", "properties": {"from": "1", "length": "1", "terminal": false},
      "geometry": {"type": "LineString", "coordinates": [["10", "60"], ["11", "60"]]}})";
  CHECK(length_of(collection(feature("", "[10,60]"), feature("", "[11,60]") + "," + edge_as_text, "")) == 1);
  CHECK(length_of(to_geojson(result.answer, plane.labels), with_crs("lonlat")) == Approx(degree_east_at_60));
}

TEST_CASE("columns of degrees that are put to another use leave the plane's columns in force", "[formats]") {
  const std::string table = "x,y,lat,lon\n0,0,50,10\n4,0,50,11\n4,3,51,10\n";
  const std::string objects =
      R"([{"x":0,"y":0,"lat":50,"lon":10},{"x":4,"y":0,"lat":50,"lon":11},{"x":4,"y":3,"lat":51,"lon":10}])";
  for (const char* columns : {"skip=lat,skip=lon", "skip=LON,skip=Lat", "name=lat,skip=lon", "weight=lat,skip=lon"}) {
    CAPTURE(columns);
    CHECK(totals(problem_of(table, with_crs("", columns)).start).length == 7);
    CHECK(totals(problem_of(objects, with_crs("", columns)).start).length == 7);
  }
}

TEST_CASE("degrees that only one heading speaks of get a warning", "[formats]") {
  const std::string rows = "0,0\n4,0\n4,3\n";
  const auto remarks = [&](const std::string& headings, const ReadOptions& options) {
    return remarks_of(parsed(headings + rows, "in", options));
  };
  CHECK_THAT(remarks("long,wide\n", with_crs("", "x=long,y=wide")),
             starts_with("in:1: warning") && contains("only 'long'") && contains("--crs plane"));
  CHECK_THAT(remarks("side,lat\n", with_crs("", "x=side,y=lat")), contains("only 'lat'"));
  CHECK(length_of("long,wide\n" + rows, with_crs("plane", "x=long,y=wide")) == near(6.766432568, 1e-9));
  for (const char* crs : {"plane", "lonlat"}) CHECK(remarks("long,wide\n", with_crs(crs, "x=long,y=wide")).empty());
  CHECK(remarks("long,wide\n", with_crs("", "lon=long,lat=wide")).empty());
  CHECK(remarks("long,lat\n", {}).empty());
}

TEST_CASE("degrees off the globe, and a --crs that contradicts the file, are refused", "[formats]") {
  CHECK_THAT(refusal_of("lon,lat\n10,60\n11,600\n12,61\n"),
             starts_with("in:3: the latitude 600") && contains("--crs plane"));
  CHECK_THAT(refusal_with("500000 60\n", with_crs("lonlat")), starts_with("in:1: the longitude 500000"));
  CHECK_THAT(refusal_with(pair_in("EPSG:32633"), with_crs("lonlat")), contains("EPSG:32633"));
  CHECK_THAT(refusal_with("lon,lat\n10,60\n", with_crs("EPSG:32633")), contains("degrees"));
  CHECK_THAT(refusal_of("lon,lat\n10N,60E\n"), contains("'10N'"));
  CHECK_THROWS_AS(parsed("0 0", "in", with_crs("utm")), std::invalid_argument);
  const std::string swapped = "lon,lat\n60,110\n60,111\n";
  CHECK(length_of(swapped, remedy_in(refusal_of(swapped))) == Approx(degree_east_at_60));
}

TEST_CASE("terminals keep every digit, and a system its name, through a datafile and through JSON", "[formats]") {
  const std::string crs = GENERATE(as<std::string>{}, "EPSG:4326", "EPSG:4258", "EPSG:3857", "EPSG:31983");
  const std::vector<Point> given{{10.100000000000001, 59.99999999999999}, {-0.30000000000000004, 61.7}, {3, 1e-9}};
  std::string rows = "x y name\n";
  for (const Point at : given) rows += fmt::format("{} {} \"a // at: 1 2\"\n", at.x, at.y);
  Problem problem = problem_of(rows, with_crs(crs));
  const double length = solve(problem).answer.totals.length;
  for (int round = 0; round < 4; ++round) {
    const Result result = solve(problem);
    problem = problem_of(round % 2 == 0 ? to_datafile(result.answer, problem.labels) : to_json(result, problem.labels));
    CHECK(starting_answer(problem).totals.length == Approx(length).epsilon(1e-9));
    CHECK(problem.labels.chart->crs.name == crs);
    CHECK(problem.labels.name(2) == "a // at: 1 2");
    CHECK(std::ranges::equal(given, std::span<const Point>(input_points(problem.start, problem.labels)).first(3)));
  }
}

TEST_CASE("a terminal that was moved in a datafile is where it now stands", "[formats]") {
  const Problem problem = problem_of(
      "// wsmt crs: \"EPSG:4326\"\n// wsmt centre: 10 0\nSTRING\nSPACE_DIMENSION 2\nvertices\n1 0 0 fixed // at: 10 0\n"
      "2 100 0 fixed // at: 11 0\nedges\n1 1 2\n");
  CHECK(input_points(problem.start, problem.labels)[1].x == Approx(10 + 100 / 111319.490793).epsilon(1e-12));
  CHECK(starting_answer(problem).totals.length == Approx(100).epsilon(1e-9));
}

TEST_CASE("one place under two names is one terminal", "[formats]") {
  CHECK(problem_of("lon,lat\n180,10\n-180,10\n170,20\n").start.terminals() == 2);
  CHECK(problem_of("lon,lat\n0,90\n77,90\n10,89\n").start.terminals() == 2);
}

TEST_CASE("a scale that varies by more than 1 % gets a warning with the figure", "[formats]") {
  for (const auto& [east, warning] :
       {std::pair{20, ""}, std::pair{60, "varies by 7.2 %"}}) {  // tan(15 degrees) squared
    Input input = parsed(fmt::format("lon,lat\n0,0\n{},0\n", east));
    take_terminals(input);
    CHECK(input.remarks.size() == (east > 20 ? 1 : 0));
    CHECK_THAT(remarks_of(input), contains(warning));
  }
}

TEST_CASE("a bound from the plane allows for its scale, and says nothing beyond a hemisphere", "[formats]") {
  const auto share_of = [](const std::string& rows) {
    const Result result = solve(problem_of("lon,lat\n" + rows), {Method::exact, 0, {}, false});
    return result.lower_bound.value_or(-1) / result.answer.totals.weighted_length;
  };
  const double town = share_of("10,60\n10.1,60\n10.1,60.05\n10,60.05\n");
  CHECK((town > 1 - 1e-5 && town <= 1));
  const double continent = share_of("-9,38\n37,55\n23,38\n10,60\n");
  CHECK((continent > 0.97 && continent < 1));
  CHECK(share_of("0,0\n120,10\n-120,-10\n0,80\n0,-80\n") == 0);
}

}  // namespace wsmt::test
