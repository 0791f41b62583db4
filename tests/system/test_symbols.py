"""C has one name space: a function of ours silently takes the place of a library's namesake."""
import re
import unittest

from .support import EMULATED, ML, SANITIZED, CommandTest


@unittest.skipIf(SANITIZED, "the sanitizers replace library functions on purpose")
@unittest.skipIf(EMULATED, "ldd reads only this machine's programs")
class Symbols(CommandTest):
    def functions(self, *arguments):
        listing = self.command("nm", "--defined-only", "--extern-only", *arguments).stdout
        return set(re.findall(r" [TWi] ([a-z]\w*)", listing)) - {"data_start"}

    def test_no_function_hides_one_of_a_library(self):
        ours = self.functions(ML)
        self.assertIn("main", ours)
        for library in re.findall(r"=> (/\S+)", self.command("ldd", ML).stdout):
            self.assertEqual(ours & self.functions("--dynamic", library), set(), library)
