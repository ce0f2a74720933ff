"""Seeded datafiles that use Evolver's language in every way that the reader knows, and in some wrong ways."""
import random
import re
from collections.abc import Sequence

NUMBERS = "0 1 2 3 5 7 17 0.5 .25 2. 1e1 2.5E-1 1.e+1 010 0x1F 101b pi".split()
ODD_NUMBERS = "0xFFFFFFFF 3000000000 1.5D2 1e-3 1e400 0.0 1e 1.5.5 red G".split()
OPERATORS = "+ - * / + - * mod % imod idiv ^ ** < > <= >= == != and or && || =".split()
FUNCTIONS = "abs sqr sqrt sin cos tan asin acos atan log exp sinh cosh tanh asinh acosh atanh ceil floor".split()
ODD_GAPS = ["\t", "  ", "/**/", " /* c */", "/* read { */ ", "\\\n", " \\\n", " \\\n ", " /* a\nb */ ", ":", ": ", ",",
            ", ", ";", "\n", " // c\n"]
SETTINGS = ["linear", "keep_originals", "keep_macros", "symmetric_content", "merit_factor 1", "interp_bdry_param",
            "runge_kutta", "area_normalization", "effective_area", "scale 0.1", "scale: 0.2 fixed", "scale_limit 2",
            "gravity_constant 3", "gap_constant 2", "constraint_tolerance 1e-9", "total_time 1", "diffusion 0.1",
            "zoom_radius 2", "integral_order 3", "vertices_predicted 9", 'evolver_version "2.10"',
            "slice_coeff = {1, 0, -1}", "define table real[2][2] = {{1, 2},\n{3, -4}}", "define row integer[3]",
            'parameter title = "a { read"', "function real twice(real aa) { return 2*aa }",
            "procedure hello();", "function real thrice(real aa) {\n return 3*aa;\n}"]
OTHER_METHODS = ["edge_scalar_integral\nscalar_integrand: x^2 + y", "vertex_scalar_integral scalar_integrand x1 -1",
                 "edge_vector_integral\nvector_integrand:\nq1: 1\nq2: -x\nq3: 0", "density_edge_length"]


class Generator:
    """`oddity` is the chance, at each choice, of a spelling that is rare or wrong."""

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.oddity = self.rng.choice([0, 0.005, 0.02, 0.05])
        self.dimension = self.rng.choice([2, 2, 3])
        self.values: list[str] = []
        self.instances: list[str] = []
        self.quantities: list[str] = []
        self.attributes: dict[str, list[str]] = {"vertex": [], "edge": []}
        self.names = 0

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def pick(self, usual: Sequence[str], odd: Sequence[str] = ()) -> str:
        return self.rng.choice(odd if odd and self.chance(self.oddity) else usual)

    def words(self, *words: str) -> str:
        cased = (word.upper() if word.isalpha() and word.islower() and self.chance(0.1) else word
                 for word in words if word)
        return "".join(word + self.pick([" "], ODD_GAPS) for word in cased).rstrip(" ")

    def name(self, stem: str) -> str:
        self.names += 1
        return self.pick([f"{stem}{self.names}"], [f"{stem}1", "pi", "fixed", "a", "spread"])

    def expression(self, depth: int = 2) -> str:
        def gap() -> str:
            return self.pick(["", "", " "], ODD_GAPS)

        def part() -> str:
            return self.expression(depth - 1)

        kind = self.rng.randrange(12) if depth > 0 else 0
        if kind < 3:
            return self.pick(NUMBERS + self.values * 3, ODD_NUMBERS)
        if kind < 7:
            operator = self.pick(OPERATORS)
            space = " " if operator.isalpha() else self.pick(["", " "])
            return part() + space + self.pick([""], ["", " "]) + operator + (space or gap()) + part()
        if kind == 7:
            return self.pick(["-", "-", "!", "not "], ["+", "--"]) + gap() + part()
        if kind == 8:
            return f"({gap()}{part()}{gap()})"
        if kind == 9:
            return f"{part()}{gap()}?{gap()}{part()}{gap()}:{gap()}{part()}"
        if kind == 10:
            return f"{self.pick(FUNCTIONS)}({self.pick([part(), '0.5', '1'])})"
        return f"{self.pick(['atan2', 'pow', 'minimum', 'maximum'])}({part()},{gap()}{part()})"

    def positive(self) -> str:
        return self.pick(["1", "2", "3", "0.5", "2*3", "5 - 1", f"1+abs({self.expression(1)})"], ["0", "5 -1", "-1"])

    def method(self, is_energy: bool) -> list[str]:
        if self.instances and self.chance(0.4):
            return [self.pick(self.instances), self.pick(["", "", f"modulus {self.positive()}"], ["global"])]
        method = self.pick(["edge_length"] + ([] if is_energy else OTHER_METHODS), OTHER_METHODS)
        method = method.removesuffix("\nq3: 0") if self.dimension == 2 else method
        options = [self.pick(["global", f"modulus {self.positive()}"]) for _ in range(self.rng.randrange(3))]
        return [method, *options]

    def quantity(self) -> str:
        name, is_energy = self.name("qq"), self.chance(0.7)
        words = ["quantity", name, "energy" if is_energy else "info_only"]
        for _ in range(self.rng.choice([0, 0, 1, 2])):
            words += [self.pick(["modulus", "modulus", "tolerance", "lagrange_multiplier"]), self.positive()]
        for _ in range(self.rng.choice([1, 1, 1, 2])):
            words += [self.pick(["method", "method", "global_method"]), *self.method(is_energy)]
        self.quantities.append(name)
        return self.words(*words)

    def declaration(self) -> str:
        kind = self.rng.randrange(10)
        if kind < 3:
            name = self.name("pp" if kind < 2 else "Macro")
            text = (self.words("parameter", name, "=", self.expression(), self.pick(["", "", "", "pdelta = 1", ";"]))
                    if kind < 2 else f"\n#define {name} {self.expression(1)}\n")
            self.values.append(name)
            return text
        if kind < 6:
            return self.quantity()
        if kind == 6:
            name = self.name("mm")
            text = self.words("method_instance", name, "method", "edge_length", *self.method(True)[1:])
            self.instances.append(name)
            return text
        if kind == 7:
            element, name, size = self.pick(["vertex", "edge"]), self.name("extra"), self.pick(["", "[2]"])
            values = self.pick([" {1, -2}"], [" 1 2"]) if size else " 4"
            self.attributes[element].append(name + values)
            return self.words("define", element, "attribute", name, self.pick(["real", "integer"]) + size)
        side = self.dimension + 1
        matrix = "view_matrix " + "\n".join(" ".join(self.pick(["0", "1", "-1"]) for _ in range(side))
                                            for _ in range(side))
        return self.pick([*SETTINGS, matrix], ["everything_quantities", "conj_grad", 'version "2"', "torus"])

    def some(self, usual: list[str], odd: Sequence[str]) -> list[str]:
        return [self.pick(usual, odd) for _ in range(self.rng.choice([0, 0, 1, 1, 2, 3]))]

    def number(self, value: int) -> str:
        return self.pick([str(value)], [f"{value}.0", hex(value), f"0{value}", f" {value}", f"/**/{value}"])

    def elements(self, has_weights: bool) -> list[str]:
        ids = self.rng.sample(range(1, 30), self.rng.randint(2, 4))
        lines = [self.words("vertices")]
        for i, vertex in enumerate(ids):
            at = [self.expression(self.rng.choice([0, 1, 2, 3])) for _ in range(self.dimension)]
            usual = ["original 3", "bare", *self.attributes["vertex"]] + [f"weight {self.positive()}"] * 4 * has_weights
            lines.append(self.words(self.number(vertex), *at, "fixed" * (i < 2 or self.chance(0.7)),
                                    *self.some(usual, ["no_refine", "color red", "weight 2", *self.quantities])))
        lines.append(self.words("edges"))
        for i in range(1, len(ids)):
            usual = [f"density {self.positive()}", f"tension {self.positive()}", "fixed", "color red", "color 3",
                     "no_refine", "orientation -1", *self.attributes["edge"], *(self.quantities + self.instances) * 3]
            lines.append(self.words(self.number(i), self.number(self.rng.choice(ids[:i])), self.number(ids[i]),
                                    *self.some(usual, ["5", "hit_partner", "original 2.5"])))
        return lines + [self.pick(["", "", "faces\nbodies", "read\n"])]

    def files(self) -> dict[str, str]:
        """The datafile st.fe, and any file that it includes."""
        has_weights = self.chance(0.5)
        top = ["string", self.words("space_dimension", str(self.dimension))]
        top += ["define vertex attribute weight real"] * has_weights
        top += [self.declaration() for _ in range(self.rng.randrange(6))]
        lines = ["".join(text + self.pick(["\n"] * 5 + [" "]) for text in top), *self.elements(has_weights)]
        files = {}
        if self.chance(0.1):
            moved = self.rng.randrange(len(lines))
            files["part.inc"], lines[moved] = lines[moved] + self.pick(["", "\n"]), '#include "part.inc"'
        text = "\n".join(lines) + "\n"
        if self.chance(4 * self.oddity):  # a slip of the pen: one word is lost, doubled or put in another's place
            words = re.findall(r"\w+|.", text, re.DOTALL)
            at = self.rng.randrange(len(words))
            words[at] = self.pick(["", f"{words[at]} {words[at]}", self.rng.choice(words)])
            text = "".join(words)
        return {"st.fe": text, **files}
