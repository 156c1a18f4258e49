# SPDX-License-Identifier: GPL-2.0-only
"""The overlays as files: on the Raspberry Pi's tree, in its help, in the manual."""

import re

import pytest

from rig import build, fdt, overlay, qemu, raspberry
from rig.host import ROOT, RigError, run
from rig.overlay import Overlay

each_overlay = pytest.mark.parametrize("name", overlay.names())
SPI = [name for name in overlay.names()
       if "spi0" in (ROOT / f"dts/segdisp-{name}.dtso").read_text()]
PAGES = [ROOT / "README.md", *(ROOT / "Documentation").rglob("*.md")]

# Parameters that take neither a number nor "on", with a value that is no default.
WORDS = {"common": "pnp", "label": "x"}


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


def lines(shipped):
    """Each GPIO line, by its property and its place there."""
    return {(key, place): line for node in shipped.root.walk()
            for key in node.properties
            if key.endswith("-gpios") and node.name != "__overrides__"
            for place, line in enumerate(node.cells(key)[1::3])}


def content(shipped):
    return [(node.name, node.properties) for node in shipped.root.walk()]


@each_overlay
def test_applies_to_a_raspberry_pi_4(tmp_path, name):
    shipped = Overlay(name)
    before, tree = on_a_pi(tmp_path), on_a_pi(tmp_path, shipped)
    labels = {label: path.decode().rstrip("\0") for label, path in
              before["/__symbols__"].properties.items()}
    bus = ("spi0" if name in SPI else "uart0" if name == "klais16" else
           "i2c1" if "i2c1" in shipped.root.child("__fixups__").properties else None)

    path, = displays(tree)
    parent = path.rpartition("/")[0] or "/"
    assert tree[parent].properties.get("status", b"okay\0") == b"okay\0"
    assert parent == labels[bus] if bus else parent == "/" or parent not in before
    assert changed(before, tree) <= {labels.get(bus), labels["spidev0"]}

    controller, = before[labels["gpio"]].cells("phandle")
    for path in set(tree) - set(before):
        for key in tree[path].properties:
            if key.endswith("-gpios"):
                assert set(tree[path].cells(key)[::3]) == {controller}


@each_overlay
def test_no_label_reaches_another_node(tmp_path, name):
    plain = on_a_pi(tmp_path, Overlay(name))
    path, = displays(plain)
    for label in ("timer", "leds", "memory", "soc", "spidev@0"):
        tree = on_a_pi(tmp_path, Overlay(name, label=label))
        assert set(tree) == set(plain) and changed(plain, tree) == {path}
        assert tree[path].properties["label"] == f"{label}\0".encode()


@pytest.mark.parametrize("name", [name for name in overlay.names() if name in SPI
                                  or "_pin" in " ".join(help_for(name))])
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
    before, tree = on_a_pi(tmp_path), on_a_pi(tmp_path, Overlay(name, cs=cs))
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
    shipped, described = Overlay(name), help_for(name)
    assert list(described) == list(shipped.parameters)
    pins = set()
    for parameter, words in described.items():
        after = Overlay(name, **{parameter: WORDS.get(parameter, 31)})
        if parameter.endswith("_pin"):
            (place, line), = lines(after).items() - lines(shipped).items()
            assert line == 31 and f"(default {lines(shipped)[place]})" in words
            pins.add(place)
        elif "(default off)" in words:
            assert after.display != shipped.display, parameter
        else:
            assert content(after) != content(shipped), parameter
    assert pins == set(lines(shipped))


@each_overlay
def test_off_means_off(name):
    for parameter in switches(name):
        for value in ("off", "no", "n", "false", 0):
            assert content(Overlay(name, **{parameter: value})) == content(
                Overlay(name)), (parameter, value)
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
    source = tmp_path / "segdisp-own.dtso"
    source.write_text('/* Mine. */\n/dts-v1/;\n/ {\n\t__overrides__ {\n'
                      '\t\tspeed = <&display>, "speed:0";\n\t};\n};\n')
    with pytest.raises(RigError, match="speed has no comment"):
        run(ROOT / "scripts/build/overlay-help", source)


def test_the_manual_knows_every_overlay_and_parameter():
    pages = "".join(path.read_text() for path in PAGES)
    for name in overlay.names():
        assert f"`segdisp-{name.removesuffix('-spi')}`" in pages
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
        assert pins <= set(lines(loaded).values())


def test_links_in_the_manual_lead_somewhere():
    for page in PAGES:
        for link in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / link).exists(), (page.name, link)
