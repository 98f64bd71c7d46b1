"""Pyomo's models, against enumeration by Pyomo's own evaluation."""

import itertools
import random

import pyomo.environ as pyo
from strict import StrictTest

import mcsolve.pyomo

SOLVER = pyo.SolverFactory(mcsolve.pyomo.Solver.name)


def random_model(rng):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(4), domain=pyo.Binary)
    model.n = pyo.Var(domain=pyo.Integers, bounds=(-1, 2))
    model.p = pyo.Param(initialize=rng.randint(1, 3), mutable=True)
    variables = [*model.x.values(), model.n]

    def linear():
        return sum(rng.choice([-3, -1, 1, 2]) * each for each in variables) + model.p

    model.square = pyo.Expression(expr=linear()**2 / 4)
    model.cost = pyo.Objective(expr=model.square - model.x[0] * model.x[1] * linear(),
                               sense=rng.choice([pyo.minimize, pyo.maximize]))
    model.block = pyo.Block()
    model.block.range = pyo.Constraint(expr=pyo.inequality(-2, linear(), model.p))
    model.product = pyo.Constraint(expr=model.n * linear() <= rng.randint(-6, 3))
    model.unused = pyo.Constraint(expr=model.n >= 9)
    model.unused.deactivate()
    model.x[3].fix(rng.randint(0, 1))
    return model


def is_feasible(model):
    return all(row.slack() >= 0 for row in model.component_data_objects(pyo.Constraint, True))


def feasible_values(model):
    free = [model.x[0], model.x[1], model.x[2], model.n]
    for point in itertools.product((0, 1), (0, 1), (0, 1), range(-1, 3)):
        for variable, value in zip(free, point):
            variable.set_value(value)
        if is_feasible(model):
            yield pyo.value(model.cost)


class Pyomo(StrictTest):
    def test_random_models(self):
        rng = random.Random(1)
        for _ in range(60):
            model = random_model(rng)
            values = list(feasible_values(model))
            results = SOLVER.solve(model, options={"threads": 1})
            if not values:
                self.assertEqual(results.solver.termination_condition, "infeasible")
                continue
            best = min(values) if model.cost.is_minimizing() else max(values)
            pyo.assert_optimal_termination(results)
            self.assertTrue(is_feasible(model))
            self.assertEqual((pyo.value(model.cost), results.problem.lower_bound,
                              results.problem.upper_bound), (best, best, best))

    def test_a_defined_real_a_start_and_loading_later(self):
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(3), domain=pyo.Binary)
        model.total = pyo.Var()
        model.define = pyo.Constraint(expr=model.total == sum(model.x.values()) / 4)
        model.gain = pyo.Objective(expr=model.total, sense=pyo.maximize)
        results = SOLVER.solve(model, load_solutions=False)
        self.assertIsNone(model.total.value)
        model.solutions.load_from(results)
        self.assertEqual(model.total.value, 0.75)
        self.assertTrue(pyo.check_optimal_termination(SOLVER.solve(model, warmstart=True)))

    def test_what_is_no_polynomial_is_refused_by_name(self):
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(2), domain=pyo.Binary)
        for expression in (pyo.exp(model.x[0]), 1 / (1 + model.x[0]), model.x[0]**0.5):
            model.cost = pyo.Objective(expr=expression)
            self.assertRaisesRegex(ValueError, "cost: .* not a polynomial", SOLVER.solve, model)
            del model.cost
        model.one = pyo.SOSConstraint(var=model.x, sos=1)
        self.assertRaisesRegex(ValueError, "SOSConstraint", SOLVER.solve, model)
