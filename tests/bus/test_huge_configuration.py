"""A file that is as large as it may be, and all one mistake."""

import pytest
from harness import SEGMENTD, display_config, run


@pytest.mark.parametrize(
    "piece, words",
    [
        ('"', "ends in more than 5 quotes"),
        ("'", "ends in more than 5 quotes"),
        ("\"'", "text: "),
        ('"""""" ', "text: "),
        ("[", "text: "),
    ],
)
def test_a_million_of_one_thing_get_a_short_refusal(directory, piece, words):
    config = directory / "huge.toml"
    config.write_text(display_config("panel", "aip1642", "text = " + piece * (1_000_000 // len(piece))))
    error = run(SEGMENTD, "--check", "--config", config, status=78).stderr
    assert "huge.toml:5: " in error and words in error and len(error) < 500


def test_a_long_string_may_still_end_in_two_quotes_of_its_own(daemon):
    assert daemon.start_with("aip1642", 'text = """1"""""').get("Text") == '1""'
