"""Fits a noisy cost whose least point is known."""

import math
import random
import unittest

from tune import Parameter, fit


def bowl(setting, file, seed):
    distance = math.log(setting["a"] / 3) ** 2 + math.log(setting["b"] / 0.5) ** 2
    noise = random.Random(f"{seed} {setting}").gauss(0, 0.05)
    return len(file) * math.exp(distance / 2 + noise)


class FitTest(unittest.TestCase):
    def test_it_finds_the_least_point_on_files_of_any_size(self):
        parameters = {"a": Parameter(1, 0, 10), "b": Parameter(1, 0, 10)}
        best = fit(parameters, ["f", "f" * 1000], bowl, 200)
        self.assertAlmostEqual(best["a"], 3, delta=0.2)
        self.assertAlmostEqual(best["b"], 0.5, delta=0.04)

    def test_it_keeps_to_the_range(self):
        best = fit({"a": Parameter(1, 0, 2), "b": Parameter(1, 0.8, 10)}, ["f"], bowl, 200)
        self.assertTrue(1.7 < best["a"] <= 2)
        self.assertTrue(0.8 <= best["b"] < 0.95)


if __name__ == "__main__":
    unittest.main()
