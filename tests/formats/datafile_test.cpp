#include <fmt/format.h>

#include "support/inputs.hpp"

namespace wsmt::test {
namespace {

/// `top` is line 2, the vertex 3 is on line 6, and `tail` starts on line 9.
std::string datafile(const std::string& top, const std::string& third = "0 1 fixed",
                     const std::string& tail = "2 2 3\n") {
  return "string space_dimension 2\n" + top + "\nvertices\n1 0 0 fixed\n2 1 0 fixed\n3 " + third + "\nedges\n1 1 2\n" +
         tail;
}

}  // namespace

TEST_CASE("expressions have the values that Evolver gives them", "[formats]") {
  const auto [written, x, y] =
      GENERATE(table<std::string, double, double>({{"1 MINUS", 1, -2},
                                                   {"1 -pp", 1, -3},
                                                   {"2^3^2 -2^2", 64, -4},
                                                   {"1,-2", 1, -2},
                                                   {"(1)-2 (3)", -1, 3},
                                                   {"0x1f 101b", 31, 5},
                                                   {"2*-3 -.5", -6, -0.5},
                                                   {"- 2^2 2**-1", -4, 0.5},
                                                   {"1- 2 3", -1, 3},
                                                   {"1 +2 4", 3, 4},
                                                   {"(1 -2) PP", -1, 3},
                                                   {"0 SUM*2", 0, 5},
                                                   {"(1?2:3) 1<2", 2, 1},
                                                   {"7 idiv 2 7%4", 3, 3},
                                                   {"17 mod 5 * 3 17 % 5*3", 2, 2},
                                                   {"17 imod 7*2 17 mod 7 idiv 2", 3, 2},
                                                   {"1 ? 2 : 0 ? 4 : 5 0", 2, 0},
                                                   {"3, - 4", 3, -4},
                                                   {"3 \\\n-4 5", -1, 5},
                                                   {"3 /**/-4 5", -1, 5},
                                                   {"3:-4 5", -1, 5},
                                                   {"(1)MINUS", 1, -2},
                                                   {"joined 5 = 3", 4, 2},
                                                   {"pp ? 1 : 1/(pp - 3) 0x7fffffff", 1, 2147483647},
                                                   {"cos(pi) maximum(1,-2)", -1, 1},
                                                   {"1 \\\n /* c */ 2 // c", 1, 2}}));
  CAPTURE(written);
  const Input input =
      parsed(datafile("#define MINUS -2\n#define SUM 1+2 // three\nPARAMETER pp = 3 parameter joined = 5 -1", written));
  CHECK(input.network.vertices[2].at == std::array{x, y, 0.0});
}

TEST_CASE("what would change the physics is refused by name and line", "[formats]") {
  const auto [content, line, cause] = GENERATE(table<std::string, int, std::string>(
      {{datafile("constraint 1\nformula: x = 0"), 2, "constraints"},
       {datafile("boundary 1 parameters 1"), 2, "boundaries"},
       {datafile("TORUS"), 2, "torus"},
       {datafile("metric 1 0 0 1"), 2, "metric"},
       {datafile("quadratic"), 2, "quadratic"},
       {datafile("quantity bend energy method sqcurve_string global"), 2, "sqcurve_string"},
       {datafile("quantity len fixed = 2 method edge_length global"), 2, "constraint"},
       {datafile("load_library \"x.so\""), 2, "load_library"},
       {datafile("parameter aa = 1 on_assign_call go"), 2, "on_assign_call"},
       {datafile("frobnicate"), 2, "frobnicate"},
       {datafile("", "0 1 constraint 1"), 6, "constraint"},
       {datafile("", "0 1", "faces\n1 1 2\n"), 10, "faces"},
       {datafile("", "0 1", "bodies\n1 1\n"), 10, "bodies"},
       {"vertices\n1 0 0 0\n", 1, "soapfilm"},
       {datafile("", "0"), 6, "coordinate"},
       {datafile("", "0 1 2"), 6, "'2'"},
       {datafile("", "1/0 1"), 6, "finite"},
       {datafile("", "1.5D1 1"), 6, "exponent"},
       {datafile("", "0 0xFFFFFFFF"), 6, "32 bits"},
       {datafile("", "0 3e9 idiv 2"), 6, "finite"},
       {datafile("", "0 minimum(1, sqrt(-1))"), 6, "finite"},
       {datafile("", "0 /*\n*/ 1"), 7, "spans lines"},
       {datafile("", "0 1", "/**/2 2 3\n"), 9, "passes over"},
       {datafile("", "0 1", "0x2 2 3\n"), 9, "passes over"},
       {datafile("#define GO re\\\nad"), 2, "inside a macro"},
       {datafile("#define BY *", "2 BY*2 1"), 6, "runs into"},
       {datafile("quantity qq info_only method vertex_scalar_integral scalar_integrand `g`,1"), 2, "'`'"},
       {datafile("quantity qq energy modulus 0 modulus 2 method sqcurve_string"), 2, "sqcurve_string"},
       {datafile("evolver_version \"2.10\" torus"), 2, "torus"},
       {datafile("", "0 1 weight 2"), 6, "define vertex attribute"},
       {datafile("define vertex attribute weight real", "0 1 fixed weight 0"), 6, "positive"},
       {datafile("", "0 1\n2 5 5"), 7, "twice"},
       {datafile("", "0 1", "2 2 9\n"), 9, "no vertex 9"},
       {datafile("/* open"), 2, "never closed"},
       {datafile("#define AA AA+1", "AA 1"), 6, "recursive"},
       {datafile("", std::string(500, '(') + "1"), 6, "nests"},
       {datafile("", "0 1", "2 2 3 density 2\n"), 9, "--method relax"},
       {datafile("", "0 1", "2 2 3\n3 3 1\n"), 10, "cycle"},
       {datafile("", "0 1 fixed", ""), 6, "disconnected"},
       {"string\nvertices\n1 0 0 0 fixed\n2 1 1 1 fixed\nedges\n1 1 2\n", 4, "three-dimensional"}}));
  CAPTURE(content);
  CHECK_THAT(refusal_of(content, "in.fe"), starts_with(fmt::format("in.fe:{}: ", line)) && contains(cause));
}

TEST_CASE("macros that multiply are cut short", "[formats]") {
  std::string top = "#define M0 1";
  for (int i = 1; i < 40; ++i) top += fmt::format("\n#define M{0} M{1}+M{1}", i, i - 1);
  CHECK_THAT(refusal_of(datafile(top, "M39 0"), "in.fe"), contains("limit"));
}

TEST_CASE("the length quantity of the paper's authors adds to the tension", "[formats]") {
  const Input input =
      parsed(datafile("quantity len energy method edge_length global", "0 1 FIXED", "2 2 3 TENSION 3\n"));
  CHECK(input.network.strings[0].tension == 2);
  CHECK(input.network.strings[1].tension == 4);
  CHECK(input.network.vertices[2].weight == 1);
}

TEST_CASE("quantities add the tension that Evolver gives them", "[formats]") {
  const std::string length = "quantity qq energy method edge_length";
  const std::string shared = "method_instance mm method edge_length modulus 3\nquantity qq energy method mm";
  const auto [top, named, tension] = GENERATE_COPY(table<std::string, std::string, double>(
      {{length, "qq qq", 2},
       {length + " global", "qq", 2},
       {length + " method edge_length modulus 2", "qq", 4},
       {"quantity qq energy modulus 2 modulus 3 method edge_length global", "", 4},
       {"quantity qq energy modulus 2 method edge_length modulus 5 modulus 3 global", "", 7},
       {"quantity rr info_only method edge_length global " + length + " global", "", 2},
       {"quantity rr info_only method edge_scalar_integral scalar_integrand x^2 " + length + " global", "", 2},
       {"define row real[2] = {1, 2} " + length + " global", "", 2},
       {shared, "mm qq", 4},
       {shared + " modulus 2", "mm", 7},
       {shared + "\nquantity rr energy method mm", "rr", 7},
       {shared + "\nquantity rr info_only global_method mm", "", 4}}));
  CAPTURE(top, named);
  const Input input = parsed(datafile(top, "0 1", "2 2 3 " + named + "\n"));
  CHECK(input.network.strings[1].tension == tension);
  CHECK(input.remarks.empty());
}

TEST_CASE("what only Evolver rejects opens with a warning", "[formats]") {
  const std::string third = GENERATE(as<std::string>{}, "3; 4", "3,+4", ",3 4", "3 2--2", "3 4 no_refine");
  const Input input = parsed(datafile("", third), "in.fe");
  CHECK(input.network.vertices[2].at == std::array{3.0, 4.0, 0.0});
  REQUIRE(input.remarks.size() == 1);
  CHECK_THAT(input.remarks[0], starts_with("in.fe:6: warning: Evolver itself does not accept"));
}

TEST_CASE("Evolver gets the user's own spelling, and every declaration", "[formats]") {
  const std::string content = datafile(
      "#define TWO (1 + 1) // two\nquantity seen info_only method edge_length\nparameter spread = 5 -1 scale_limit 2",
      "3, \\\n- /* c */ TWO Fixed", "2 2 3 color red seen\n");
  CHECK(inert_datafile(decode_text("in.fe", content + "read\ng 5\n")).text == content + "\n");
}

TEST_CASE("nothing that could run reaches Evolver", "[formats]") {
  const std::string top =
      "#define GO read\n#define BODY { quit }\nprocedure boom() { system \"x\" }\nprocedure bang() BODY\nkeep_macros\n"
      "/* 1read `quit` #include */ define edge attribute aa real function { system \"y\" }\n"
      "parameter re = 1\nparameter ad = 2";
  const std::string inert =
      inert_datafile(decode_text("in.fe", datafile(top, "re/**/ad", "2 2 3\nGO\nsystem \"z\"\n"))).text;
  for (const char* active : {"system", "read", "{ quit", "`", "include", "keep_macros"})
    CHECK_THAT(inert, !contains(active));
  CHECK(parsed(inert).network.vertices[2].at == std::array{1.0, 2.0, 0.0});
}

TEST_CASE("the largest id leaves room for Steiner points", "[formats]") {
  Input input = parsed(
      "string space_dimension 2\nvertices\n1 0 0 fixed\n2 2 0 fixed\n2147483647 1 2 fixed\n"
      "edges\n1 1 2\n2 2 2147483647\n");
  const Problem problem = make_problem(input, Method::film);
  const Answer answer = solve(problem).answer;
  const Input again = parsed(to_datafile(answer, problem.labels));
  CHECK(again.labels.ids == std::vector<std::int64_t>{1, 2, 2147483647, 3});
  CHECK(again.remarks.empty());
  CHECK(parsed(to_datafile(answer, {{}, {}, 2147483647})).labels.ids == std::vector<std::int64_t>{1, 2, 3, 4});
}

TEST_CASE("a method that drops a fixed edge says so", "[formats]") {
  for (const Method method : {Method::film, Method::search, Method::exact, Method::relax, Method::start}) {
    Input input = parsed(datafile("", "0 1 fixed", "2 2 3 fixed\n"), "in.fe");
    make_problem(input, method);
    const bool keeps = method == Method::relax || method == Method::start;
    REQUIRE(input.remarks.size() == (keeps ? 0 : 1));
    if (!keeps) CHECK_THAT(input.remarks[0], starts_with("in.fe:9: note: this edge is fixed"));
  }
}

TEST_CASE("a datafile and a JSON result read back exactly, with ids and names", "[formats]") {
  const Result result = solved(transformed(uniform(30, 77, 1), 1e-9 / 3, 0), Method::film);
  const Labels labels{{}, {"a \"b\"\n*/ \\", "", "</script> é"}, 41};
  Input input = parsed(GENERATE_REF(to_datafile(result.answer, labels), to_json(result, labels)));
  const Problem again = make_problem(input, Method::start);
  CHECK((again.start.points == result.answer.tree.points && again.start.edges == result.answer.tree.edges));
  CHECK(again.start.weights == result.answer.tree.weights);
  CHECK(again.labels.names == labels.names);
  CHECK(again.labels.id(2) == 43);
}

TEST_CASE("names stay text in CSV and GeoJSON", "[formats]") {
  const Answer answer = solved(rectangle(2), Method::film).answer;
  const Labels labels{{}, {"=1+1", "a,\"b\"", "@x", "-2"}};
  CHECK_THAT(to_csv(answer, labels),
             contains(",\"'=1+1\",") && contains(R"("a,""b""")") && contains("\"'@x\"") && contains("\"'-2\""));
  CHECK(parsed(to_geojson(answer, labels)).labels.names == labels.names);
}

}  // namespace wsmt::test
