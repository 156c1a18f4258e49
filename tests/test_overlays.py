# SPDX-License-Identifier: GPL-2.0-only
import re

import pytest

from rig import fdt, kernels, overlay, qemu
from rig.host import ROOT, run
from rig.overlay import Overlay


@pytest.fixture(scope="module")
def pi4(tmp_path_factory):
    """Mainline's tree, with the label "spi0" that the vendor's adds."""
    source = kernels.source_tree()
    text = run("cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp",
               "-I", source / "scripts/dtc/include-prefixes",
               source / "arch/arm/boot/dts/broadcom/bcm2711-rpi-4-b.dts")
    path = tmp_path_factory.mktemp("pi4") / "pi4.dtb"
    run("dtc", "-q", "-@", "-I", "dts", "-o", path, "-",
        stdin=text + "spi0: &spi { };\n")
    return path


@pytest.mark.parametrize("name", overlay.names())
def test_applies_to_a_raspberry_pi_4(pi4, tmp_path, name):
    shipped = Overlay(name)
    tree = fdt.parse(qemu.merge(pi4, [shipped], tmp_path).read_bytes())
    parent, display = next((node, child) for node in tree.walk()
                           for child in node.children
                           if "cell-type" in child.properties)
    bus = ("spi0" if name.endswith("-spi") else
           "uart0" if name == "klais16" else "gpio")
    assert parent.name == {"spi0": "spi@7e204000", "gpio": "",
                           "uart0": "serial@7e201000"}[bus]
    assert parent.properties.get("status", b"okay\0") == b"okay\0"
    assert set(shipped.root.find("__fixups__").properties) <= {bus, "gpio"}

    controller = tree.find("gpio@7e200000").cells("phandle")[0]
    for lines in display.properties:
        if lines.endswith("-gpios"):
            assert set(display.cells(lines)[::3]) == {controller}


@pytest.mark.parametrize("name", overlay.names())
def test_each_parameter_sets_what_it_names(name):
    shipped = Overlay(name)
    before = shipped.display
    pins = set()
    for parameter in shipped.parameters:
        flag = parameter in ("forwards_packets", "left_to_right")
        after = Overlay(name, **{parameter: 1 if flag else 31}).display
        changed = [key for key, value in after.properties.items()
                   if before.properties.get(key) != value]
        assert changed, parameter
        if parameter.endswith("_pin"):
            key, = changed
            pins.add((key, after.cells(key)[1::3].index(31)))

    assert pins == {(key, i) for key in before.properties
                    if key.endswith("-gpios")
                    for i in range(len(before.cells(key)) // 3)}
    assert Overlay(name, label="x").display.properties["label"] == b"x\0"


def test_the_manual_knows_every_overlay_and_parameter():
    pages = "".join(path.read_text()
                    for path in (ROOT / "Documentation").rglob("*.md"))
    for name in overlay.names():
        assert f"`segdisp-{name.removesuffix('-spi')}`" in pages
        for parameter in Overlay(name).parameters:
            assert re.search(r"\d_pin", parameter) or f"`{parameter}" in pages


def test_links_in_the_manual_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "Documentation").rglob("*.md")]:
        for link in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / link).exists(), (page.name, link)
