"""Standard ML's dates in a local zone that has summer time."""
import os

from tests.system.support import ML, CommandTest

PRELUDE = """
open Date
fun show date =
  print (concat [fmt "%d %H:%M %Z " date, Bool.toString (valOf (isDst date)), " ",
                 Time.fmt 0 (toTime date), "\\n"])
fun noon month =
  date {year = 2021, month = month, day = 1, hour = 12, minute = 0, second = 0, offset = NONE};
"""
NEW_YORK = "EST5EDT,M3.2.0,M11.1.0"


class TimeZones(CommandTest):
    def lines(self, zone: str, program: str) -> list[str]:
        script = self.write("zone.sml", PRELUDE + program)
        return self.command(ML, script, env=os.environ | {"TZ": zone}).stdout.splitlines()

    def test_the_system_knows_when_it_is_summer(self) -> None:
        self.assertEqual(self.lines(NEW_YORK, "app (show o noon) [Jan, Jul];"),
                         ["01 12:00 EST false 1609520400", "01 12:00 EDT true 1625155200"])

    def test_the_hour_that_comes_twice_keeps_its_instant(self) -> None:
        program = "app (show o fromTimeLocal o Time.fromSeconds) [1636263000, 1636266600];"
        self.assertEqual(self.lines(NEW_YORK, program),
                         ["07 01:30 EDT true 1636263000", "07 01:30 EST false 1636266600"])

    def test_the_second_before_1970_is_no_failure(self) -> None:
        self.assertEqual(self.lines("UTC0", "show (fromTimeLocal (Time.fromSeconds ~1));"),
                         ["31 23:59 UTC false ~1"])

    def test_offsets_are_west_of_utc(self) -> None:
        program = "print (Time.fmt 0 (localOffset ()));"
        self.assertEqual(self.lines("WEST4", program), ["14400"])
        self.assertEqual(self.lines("EAST-5:30", program), ["~19800"])
