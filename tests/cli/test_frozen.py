"""Release 1's tests of the command line stand for the programs that were written against it.

They prove that such programs still work only while nobody adapts them, so they and their harness
stay byte for byte as released. If one fails, mend horarium-cli or its manual. New tests and helpers
go in other files.
"""

import hashlib

from harness import ROOT, main

RELEASED = {
    "test_commands.py": "ad2821eef2656471ea86a968882ca6b42068fa0caacf184e123455cb67796c41",
    "harness.py": "3e61f804adad0d3fd76570a01d6d0272388d18c2848444bd11e9e45f2bb16c5f",
}


def test_the_tests_of_release_1_are_as_released():
    for name, digest in RELEASED.items():
        found = hashlib.sha256((ROOT / "tests/cli" / name).read_bytes()).hexdigest()
        assert found == digest, f"tests/cli/{name} is frozen: undo the change, and use another file"


main(globals())
