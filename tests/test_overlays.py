# SPDX-License-Identifier: GPL-2.0-only
"""The overlays as files: on the Raspberry Pi's tree, in its help, in the manual."""

import re
from functools import cache

import pytest

from rig import build, fdt, overlay, qemu, raspberry
from rig.host import ROOT, RigError, run
from rig.overlay import Overlay

each_overlay = pytest.mark.parametrize("name", overlay.names())
PAGES = [ROOT / "README.md", *(ROOT / "Documentation").rglob("*.md")]

# Parameters that take neither a number nor "on", with a value that is no default.
WORDS = {"common": "pnp", "label": "x", "keys": "off", "digits_on": "low"}


def source(name):
    path = ROOT / f"dts/segdisp-{name}.dtso"
    included = re.findall(r'/include/ "(.*)"', path.read_text())
    return "".join(each.read_text() for each in [path, *(path.parent / i for i in included)])


SPI = [name for name in overlay.names() if "params-spi" in source(name)]


@cache
def a_pi():
    return dict(fdt.parse(raspberry.tree("bcm2711-rpi-4-b").read_bytes()).paths())


def on_a_pi(tmp_path, *overlays):
    merged = qemu.merge(raspberry.tree("bcm2711-rpi-4-b"), overlays, tmp_path)
    return dict(fdt.parse(merged.read_bytes()).paths())


def changed(before, after):
    """The paths of the nodes that were there, and are no longer as they were."""
    return {path for path, node in before.items()
            if node.properties != after[path].properties} - {"/__symbols__"}


def displays(tree):
    return {path: node for path, node in tree.items()
            if node.name.startswith("display") and "label" in node.properties}


@cache
def help_for(name):
    """Each parameter's description, from the columns that dtoverlay reads."""
    text = run(ROOT / "scripts/build/overlay-help", ROOT / f"dts/segdisp-{name}.dtso")
    assert max(map(len, text.splitlines())) <= 80
    assert re.match(rf"Name:   segdisp-{name}\nInfo:   \w.*\nLoad:   dto", text, re.S)
    assert text.endswith("\n\n\n") and "\n\n" not in text.rstrip()
    table = " " * 7 + text.split("\nParams:")[1]
    return {parameter: " ".join(words.split()) for parameter, words in
            re.findall(r"^ {8}(\w+) +(.*(?:\n {32}.*)*)", table, re.M)}


def switches(name):
    return [parameter for parameter, words in help_for(name).items()
            if "(default off)" in words]


def plain(name):
    """As it is after any parameter that changes nothing."""
    return Overlay(name, label="display")


def content(shipped):
    return [(node.name, node.properties) for node in shipped.root.walk()]


@each_overlay
def test_applies_to_a_raspberry_pi_4(tmp_path, name):
    shipped = Overlay(name)
    before, tree = a_pi(), on_a_pi(tmp_path, shipped)
    labels = {label: path.decode().rstrip("\0") for label, path in
              before["/__symbols__"].properties.items()}
    buses = {labels[bus] for bus in ("spi0", "uart0", "i2c1")
             if bus in shipped.root.child("__fixups__").properties}

    parents = {path.rpartition("/")[0] or "/" for path in displays(tree)}
    assert parents and parents & set(before) - {"/"} == buses
    for parent in parents:
        assert tree[parent].properties.get("status", b"okay\0") == b"okay\0"
    assert changed(before, tree) <= buses | {labels["spidev0"], labels["spidev1"]}

    controller, = before[labels["gpio"]].cells("phandle")
    for path in set(tree) - set(before):
        for key in filter(overlay.is_lines, tree[path].properties):
            assert set(tree[path].cells(key)[::3]) == {controller}


@each_overlay
def test_no_label_reaches_another_node(tmp_path, name):
    usual = on_a_pi(tmp_path, plain(name))
    named = {path for path, node in usual.items()
             if node.properties.get("label") == b"display\0"}
    assert named & set(displays(usual))
    for label in ("timer", "spidev@0"):
        tree = on_a_pi(tmp_path, Overlay(name, label=label))
        assert set(tree) == set(usual) and changed(usual, tree) == named
        assert {tree[path].properties["label"] for path in named} == {f"{label}\0".encode()}


@pytest.mark.parametrize("name", [name for name in overlay.names() if name in SPI
                                  or "&gpio" in source(name) and "&i2c1" not in source(name)])
def test_two_of_a_kind_in_either_order(tmp_path, name):
    pins = [key for key in Overlay(name).parameters if key.endswith("_pin")]
    moved = {pin: 30 + n for n, pin in enumerate(pins)}
    pair = [Overlay(name),
            Overlay(name, label="second", **moved, **{"cs": 1} if name in SPI else {})]
    for overlays in (pair, pair[::-1]):
        found = displays(on_a_pi(tmp_path, *overlays)).values()
        assert sorted(node.properties["label"] for node in found) == [
            b"display\0", b"second\0"]


@pytest.mark.parametrize("name", SPI)
@pytest.mark.parametrize("cs", [0, 1, 2])
def test_takes_only_its_own_chip_select(tmp_path, name, cs):
    before, tree = a_pi(), on_a_pi(tmp_path, Overlay(name, cs=cs))
    (path, display), = displays(tree).items()
    bus = path.removesuffix(f"/display@{cs}")
    assert display.cells("reg") == [cs]
    assert changed(before, tree) == {bus, f"{bus}/spidev@{cs}"} & set(before)
    if cs < 2:
        spidev = f"{bus}/spidev@{cs}"
        assert tree[spidev].properties == before[spidev].properties | {
            "status": b"disabled\0"}


@each_overlay
def test_each_parameter_sets_what_it_names(name):
    shipped, described = plain(name), help_for(name)
    assert list(described) == shipped.parameters
    pins = set()
    for parameter, words in described.items():
        value = "high" if "(default low)" in words else WORDS.get(parameter, 31)
        after = Overlay(name, **{parameter: value})
        if parameter.endswith("_pin"):
            (place, line), = after.lines().items() - shipped.lines().items()
            assert line == 31 and f"(default {shipped.lines()[place]})" in words
            pins.add(place)
        elif "(default off)" in words:
            assert after.display != shipped.display, parameter
        else:
            assert content(after) != content(shipped), parameter
    assert pins == set(shipped.lines())


@each_overlay
def test_off_means_off(name):
    for parameter in switches(name):
        for value in ("off", "no", "n", "false", 0):
            assert content(Overlay(name, **{parameter: value})) == content(
                plain(name)), (parameter, value)
        for value in ("on", "yes", "y", "true"):
            assert content(Overlay(name, **{parameter: value})) == content(
                Overlay(name, **{parameter: 1})), (parameter, value)


def test_a_wrong_value_is_refused():
    for name, parameters in (("bare4", {"common": "annode"}),
                             ("bare4", {"common_anode": "maybe"}),
                             ("tm1637", {"data_pin": "GPIO4"}),
                             ("kad08", {"keep_on": 1})):
        with pytest.raises(RigError):
            Overlay(name, **parameters)


def test_tm1637_lines_are_open_drain_with_a_pull_up():
    for name in ("tm1637", "tm1637-6", "tm1637-points"):
        for line in ("data-gpios", "clock-gpios"):
            assert Overlay(name).display.cells(line)[2] == 2 | 4 | 16


def test_help_refuses_a_parameter_without_a_comment(tmp_path):
    own = tmp_path / "segdisp-own.dtso"
    own.write_text('/* Mine. */\n/dts-v1/;\n/ {\n\t__overrides__ {\n'
                   '\t\tspeed = <&display>, "speed:0";\n\t};\n};\n')
    with pytest.raises(RigError, match="speed has no comment"):
        run(ROOT / "scripts/build/overlay-help", own)


def test_the_manual_knows_every_overlay_and_parameter():
    pages = "".join(path.read_text() for path in PAGES)
    listing = (ROOT / "Documentation/boards.md").read_text()
    for name in overlay.names():
        assert f"`{name.removesuffix('-spi')}`" in listing
        for parameter in Overlay(name).parameters:
            assert re.search(r"\d_pin", parameter) or f"`{parameter}" in pages


def test_the_firmware_reads_all_of_the_manuals_examples():
    text = "".join(path.read_text() for path in PAGES)
    examples = re.findall(r"^    (dtoverlay=segdisp-.*\n(?:    dtparam=.*\n)*)",
                          text, re.M)
    assert any("dtparam" in example for example in examples)
    for example in examples:
        config = example.replace("\n    ", "\n")
        assert max(map(len, config.splitlines())) <= overlay.CONFIG_COLUMNS
        loaded, = overlay.configured(config, build.overlays())
        pins = {int(pin) for pin in re.findall(r"_pin=(\d+)", config)}
        assert pins <= set(loaded.lines().values())


def test_links_in_the_manual_lead_somewhere():
    for page in PAGES:
        for link, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)", page.read_text()):
            target = page.parent / link if link else page
            assert target.exists(), (page.name, link)
            assert not anchor or anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading
                in re.findall(r"^#+ (.*)", target.read_text(), re.M)], (page.name, anchor)
