"""A share of the benchmark's generated datafiles: each reads as in the real Evolver, or is refused."""
import sys
import unittest

from programs import BUILD, ROOT, main

sys.path.append(str(ROOT / "tests/bench"))


class Reading(unittest.TestCase):
    def test_generated_datafiles(self):
        from reading import OUTCOMES, outcome_of
        outcomes = {seed: outcome_of(seed, BUILD) for seed in range(300)}
        self.assertEqual({seed: outcome for seed, outcome in outcomes.items() if outcome not in OUTCOMES}, {})
        self.assertGreater(list(outcomes.values()).count("same"), 100)


main("evolver")
