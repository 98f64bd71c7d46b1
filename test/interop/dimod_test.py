"""dimod's models, sample sets and samplers, against its own exact solvers."""

import itertools
import random

import dimod
import dimod.testing
import numpy
from strict import StrictTest

import mcsolve
from mcsolve.dimod import Sampler

LABELS = ["a", 0, "ab", "b", 7, 2.5, -1]


def random_bqm(rng):
    labels = rng.sample(LABELS, rng.randint(1, len(LABELS)))
    return dimod.BQM({v: rng.randint(-8, 8) / 4 for v in labels},
                     {pair: rng.randint(-8, 8) / 4 for pair in itertools.combinations(labels, 2)
                      if rng.random() < 0.6}, rng.randint(-3, 3), rng.choice(["SPIN", "BINARY"]))


def random_cqm(rng):
    makers = rng.choice([[dimod.Spin], [dimod.Binary], [dimod.Binary, dimod.Spin, None]])
    x = [make(f"x{k}") if (make := rng.choice(makers))
         else dimod.Integer(f"x{k}", lower_bound=rng.randint(-2, 0), upper_bound=rng.randint(1, 3))
         for k in range(4)]

    def expression(products):
        return (sum(rng.randint(-3, 3) * each for each in x) + rng.randint(-2, 2)
                + sum(rng.randint(-3, 3) * rng.choice(x) * rng.choice(x) for _ in range(products)))

    cqm = dimod.CQM()
    cqm.set_objective(expression(4))
    for _ in range(rng.randint(1, 2)):
        cqm.add_constraint(expression(rng.randint(0, 2)), rng.choice(["<=", ">=", "=="]),
                           rng.randint(-2, 2))
    return cqm


def states(sampleset):
    return {frozenset(sample.items()) for sample in sampleset.samples()}


@dimod.testing.load_sampler_bqm_tests(Sampler)
class Samplers(StrictTest):
    def assert_same_optima(self, found, exact):
        self.assertEqual(found.info["status"], "optimal")
        self.assertEqual(states(found), states(exact.lowest()))
        numpy.testing.assert_allclose(found.record.energy, exact.first.energy)

    def test_the_interface(self):
        dimod.testing.assert_sampler_api(Sampler())
        self.assertRaises(dimod.exceptions.SamplerUnknownArgWarning, Sampler().sample_qubo,
                          {(0, 1): 1}, chain_strength=2)
        fixed = dimod.TruncateComposite(Sampler(), 2).sample_ising({0: 1}, {(0, 1): 2}, best=4)
        self.assertEqual(list(fixed.record.energy), [-3, -1])

    def test_binary_quadratic_models(self):
        rng = random.Random(1)
        for _ in range(300):
            bqm = random_bqm(rng)
            exact = dimod.ExactSolver().sample(bqm)
            self.assert_same_optima(Sampler().sample(bqm, all=True), exact)
            found = Sampler().sample(bqm, num_reads=3)
            dimod.testing.assert_sampleset_energies(found, bqm)
            self.assertEqual(list(found.record.energy), sorted(exact.record.energy)[:3])
            for form in (bqm.to_qubo(), bqm.to_ising()):
                self.assertEqual(mcsolve.solve(form).value, exact.first.energy)
            self.assertEqual(mcsolve.evaluate(bqm, exact).values, list(exact.record.energy))

    def test_polynomials(self):
        rng = random.Random(2)
        for _ in range(200):
            terms = {tuple(rng.sample(LABELS, rng.randint(0, 5))): rng.randint(-9, 9)
                     for _ in range(8)}
            polynomial = dimod.BinaryPolynomial(terms, rng.choice(["SPIN", "BINARY"]))
            self.assert_same_optima(Sampler().sample_poly(polynomial, all=True),
                                    dimod.ExactPolySolver().sample_poly(polynomial))
        self.assertEqual(mcsolve.solve(dimod.BinaryPolynomial({"ab": 1}, "SPIN")).value, -1)
        self.assertEqual(Sampler().sample_hising({0: 1}, {(0, 1, 2): 2}).first.energy, -3)

    def test_constrained_models(self):
        rng = random.Random(3)
        for _ in range(200):
            cqm = random_cqm(rng)
            exact = dimod.ExactCQMSolver().sample_cqm(cqm).filter(lambda row: row.is_feasible)
            found = Sampler().sample_cqm(cqm, all=True)
            if len(exact):
                self.assert_same_optima(found, exact)
                self.assertTrue(found.record.is_feasible.all())
            else:
                self.assertEqual((found.info["status"], len(found)), ("infeasible", 0))

    def test_rounded_fractions_and_real_variables(self):
        x = list(dimod.Binaries(range(5)))
        cqm = dimod.CQM()
        cqm.set_objective(sum(x))
        cqm.add_constraint(sum(x) / 3 + 1 / 7 == 8 / 7)
        self.assertEqual(mcsolve.solve(cqm).value, 3)
        self.assertEqual(mcsolve.solve(cqm, exact_rows=True).status, "infeasible")
        cqm.add_constraint(dimod.Real("half") - sum(x) / 2 == 0)
        self.assertEqual(Sampler().sample_cqm(cqm).first.sample["half"], 1.5)

    def test_discrete_models(self):
        rng = random.Random(4)
        for _ in range(100):
            dqm = dimod.DQM()
            for label in "abcd":
                dqm.add_variable(cases := rng.randint(1, 4), label)
                dqm.set_linear(label, [rng.randint(-3, 3) for _ in range(cases)])
            for u, v in rng.sample(list(itertools.combinations("abcd", 2)), 4):
                dqm.set_quadratic_case(u, rng.randrange(dqm.num_cases(u)),
                                       v, rng.randrange(dqm.num_cases(v)), rng.randint(-5, 5))
            dqm.offset = 2
            exact = dimod.ExactDQMSolver().sample_dqm(dqm)
            self.assert_same_optima(Sampler().sample_dqm(dqm, all=True), exact)
            self.assertEqual(mcsolve.evaluate(dqm, exact).values, list(exact.record.energy))

    def test_an_energy_is_no_count(self):
        bqm = dimod.BQM({"a": 1, "b": 2}, {}, 5, "BINARY")
        sampleset = dimod.SampleSet.from_samples_bqm([{"a": 1, "b": 0}, {"a": 1, "b": 1}], bqm,
                                                     num_occurrences=[3, 1])
        for samples in (sampleset, sampleset.data()):
            self.assertEqual(mcsolve.evaluate(bqm, samples).mean.value, 6.5)
        self.assertEqual(mcsolve.evaluate(bqm, sampleset.data(["sample", "energy"])).mean.value, 7)
        self.assertRaisesRegex(ValueError, "energy", mcsolve.evaluate, bqm,
                               sampleset.data(["sample", "energy"], name=None))
