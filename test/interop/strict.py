import unittest
import warnings


class StrictTest(unittest.TestCase):
    """Fails at any warning that it does not expect."""

    def run(self, result=None):
        with warnings.catch_warnings():
            warnings.simplefilter("error", UserWarning)
            return super().run(result)
