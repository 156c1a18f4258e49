# SPDX-License-Identifier: GPL-2.0-only
"""What "segdisp add" makes of words and sources as people write them, on the host."""

import pytest

from command_helpers import Files
from rig.overlay import Overlay

SOURCE = """/dts-v1/; /plugin/;
/include/ "beside.dtsi"
&{/} { display { label = "Küche"; cell-type = "7-segment"; }; };
"""


def add(directory, *words):
    return Files(directory).run("add", "--output", "out.dtbo", *words)


def written(directory, *words):
    done = add(directory, *words)
    assert (done.returncode, done.stderr) == (0, b"")
    return Overlay(directory / "out.dtbo")


@pytest.fixture
def source(tmp_path):
    (tmp_path / 'a "b\\').mkdir()
    path = tmp_path / 'a "b\\' / "mine.dtso"
    path.with_name("beside.dtsi").write_text("&{/} { included { }; };\n")
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_source_however_it_was_saved(tmp_path, source, encoding, end):
    source.write_text(SOURCE, encoding=encoding, newline=end)
    overlay = written(tmp_path, source)
    assert overlay.display.properties["label"] == "Küche\0".encode()
    assert "included" in [node.name for node in overlay.nodes()]


@pytest.mark.parametrize("name", ["MINE.DTSO", "Mine.Dts"])
def test_a_source_whose_name_is_in_capitals(tmp_path, source, name):
    source.with_name(name).write_text(SOURCE)
    assert written(tmp_path, source.with_name(name)).display.properties["label"]


@pytest.mark.parametrize("content, reason", [
    (SOURCE.replace('"Küche";', "").encode("utf-16"), "mine.dtso:3."),
    (SOURCE.encode("utf-16")[:-1], "ends inside a character"),
    (SOURCE.encode() + b"\0", "not text")], ids=["syntax", "cut", "binary"])
def test_a_bad_source_is_named(tmp_path, source, content, reason):
    source.write_bytes(content)
    done = add(tmp_path, source)
    assert done.returncode == 1 and reason in done.stderr.decode()
    assert str(source) in done.stderr.decode() and b"/proc" not in done.stderr
    assert not (tmp_path / "out.dtbo").exists()


@pytest.mark.parametrize("value, label", [
    ('"hall"', "hall"), ("'hall'", "hall"), ("\"hall'", "\"hall'"), ('"', '"'), ("'a's'", "a's")])
def test_one_pair_of_quotes_is_dropped(tmp_path, value, label):
    overlay = written(tmp_path, "tm1637", f"label={value}", 'data_pin="5"')
    assert overlay.display.properties["label"] == f"{label}\0".encode()
    assert overlay.display.cells("data-gpios")[1] == 5
