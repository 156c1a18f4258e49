# SPDX-License-Identifier: GPL-2.0-only
"""Installs into clean Debian roots, and boots what came out in the rig.

The roots have the host's architecture, with the rig's arm64 headers and a cross
compiler beside them, so DKMS builds for arm64 without an emulator.
"""

import os
import re
import shlex
import shutil
import subprocess

import pytest

from add_helpers import complaints
from conftest import finish
from rig import build, debian, kernels, models, release, system
from rig.display import Display
from rig.host import ROOT, environment, run
from rig.machine import Machine
from rig.models import hc595, max7219
from rig.overlay import Overlay

pytestmark = pytest.mark.extended
from_a_clone = pytest.mark.xdist_group("install-clone")
as_a_package = pytest.mark.xdist_group("install-deb")

VERSION = re.search(r"\((.*?)\)", (ROOT / "debian/changelog").read_text())[1]

# Under /etc: a display that was added, a bad file, and a service for that display.
SAVED = [("segdisp/added.conf", "oho-dy1 data_pin=rig:5 clock_pin=rig:6 latch_pin=rig:13"),
         ("segdisp/a-bad-one.conf", "no-such-board"),
         ("default/segdisp-cycle",
          'DISPLAY_OPTIONS="-d added"\nCOMMAND_OPTIONS="--each 1 \'show A\' \'show b\'"'),
         ("systemd/system/multi-user.target.wants/segdisp@cycle.service",
          "/lib/systemd/system/segdisp@.service")]


def shell_blocks(page):
    return re.findall(r"^```sh\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def readme():
    """What installs it, and each line that is typed after that."""
    first, *others = shell_blocks("README.md")
    return first, "".join(others).replace("PA12", "rig:17").replace("PA11", "rig:27").splitlines()


def give_source(given):
    repository = given / "repository"
    build.mirror(build.project_files(
        "Makefile", "README.md", "Documentation", "debian", "drivers", "dts",
        "packaging", "scripts", "tools"), repository)
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Snapshot"]):
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost",
            *command, cwd=repository)
    (given / "readme").write_text(readme()[0])
    (given / "linux/drivers/auxdisplay").mkdir(parents=True)
    for file in kernels.source_tree().glob("drivers/auxdisplay/line-display.[ch]"):
        shutil.copy(file, given / "linux/drivers/auxdisplay")


def install(way, directory):
    given, kernel = directory / "given", kernels.stock()
    (given / "released").mkdir(parents=True)
    shutil.copy(ROOT / "tests/install-check", given)
    packages = ["systemd", "sudo", "libelf1", "libssl3"]
    if debian.host_architecture() != "arm64":
        packages.append("gcc-aarch64-linux-gnu")
    if way == "deb":
        run("scripts/build/deb", given, cwd=ROOT)
        shutil.copy(release.package(), given / "released")
    else:
        give_source(given)
        shutil.copy(release.archive(), given / "released")
        packages += ["git", "adduser"]

    headers = kernel.build.parents[2]
    modules = f"/lib/modules/{kernel.name}"
    hooks = [
        f"copy-in {given} /",
        f"sync-in {headers}/usr /usr",
        f'sed -i "s|{headers}||; 1i export {kernels.FAST_BUILD}" '
        f'"$1/usr/src/{kernel.build.name}/Makefile"',
        f'mkdir -p "$1{modules}"',
        f'ln -sfn /usr/src/{kernel.build.name} "$1{modules}/build"',
        'chroot "$1" chown -R 0:0 /given',
        f'chroot "$1" env -u APT_CONFIG "{kernels.FAST_BUILD}" '
        f"/given/install-check {way} {kernel.name}",
        f"copy-out /result {directory}"]
    run("mmdebstrap", "--variant=apt", f"--include={','.join(packages)}",
        "--hook-dir=/usr/share/mmdebstrap/hooks/merged-usr",
        *debian.MMDEBSTRAP_OPTIONS, "--aptopt=APT::Get::Assume-Yes true",
        "--dpkgopt=force-unsafe-io", "--format=null",
        *(f"--customize-hook={hook}" for hook in hooks),
        debian.STABLE, "/dev/null", *debian.sources(debian.STABLE))
    return directory / "result"


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    return install("clone", tmp_path_factory.mktemp("clone"))


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    return install("deb", tmp_path_factory.mktemp("deb"))


def start(installation, directory, *boards, files=()):
    setup = system.setup(installation, directory)
    setup.arguments += models.rig_arguments(boards[0])
    for name, content in files:
        path = directory / "debian/etc" / name
        path.parent.mkdir(exist_ok=True)
        path.symlink_to(content) if "wants" in name else path.write_text(content)
    machine = Machine(setup, *boards)
    machine.run("udevadm settle")
    return machine


@pytest.fixture(scope="module")
def readme_pi(clone, tmp_path_factory, request):
    board = models.board_for("tm1637")
    machine = start(clone / "readme.tar", tmp_path_factory.mktemp("pi"), board)
    request.addfinalizer(lambda: finish(machine))
    machine.run(typed("pi", readme()[1][0]))
    assert complaints(machine) == []
    return Display(machine, board)


@pytest.fixture(scope="module")
def upgraded_pi(deb, tmp_path_factory):
    boards = (models.board_for("tm1637"), max7219.Fc16(4, spi=True),
              hc595.OhoDy1(1, data=5, clock=6, latch=13))
    machine = start(deb / "package.tar", tmp_path_factory.mktemp("pi"), *boards, files=SAVED)
    yield Display(machine, boards[0], "clock"), Display(machine, boards[1])
    # The TM1638 is there for its input device, and has no board on its lines.
    others = [line for line in complaints(machine)
              if not re.match("segdisp-tm1628 .* does not respond", line)]
    finish(machine)
    assert others == []


def typed(user, line):
    return f"su - {user} -c {shlex.quote(line)}"


def module_names(paths):
    return sorted(os.path.basename(path).split(".ko")[0] for path in paths)


def all_modules():
    return module_names(build.driver_modules(kernels.stock()))


def unpacked(result, name, into):
    """Checks what every installation must have, and returns its modules."""
    run("tar", "-xf", result / f"{name}.tar", "-C", into)
    assert (result / f"{name}.unit").read_text() == ""
    assert (result / f"{name}.command").read_text() == f"segdisp {VERSION}\n"
    assert set(re.findall(r"\d+\.\d+\.\d+$", (result / f"{name}.versions").read_text(),
                          re.M)) == ({VERSION} if name != "offline" else set())
    help_text = (into / "boot/firmware/overlays/README").read_text()
    assert sorted(re.findall(r"^Name:   (.*)", help_text, re.M)) == sorted(
        ["act-led"] + [path.stem for path in (ROOT / "dts").glob("*.dtso")])
    return list((into / "lib/modules").rglob("*.ko*"))


def assert_second_kernel_and_clean_removal(result):
    assert module_names((result / "second-kernel").read_text().split()) == [
        name for name in all_modules() if name != "line-display"]
    assert "segdisp-own.dtbo" in (result / "before").read_text()
    assert sorted((result / "after").read_text().split()) == sorted(
        (result / "before").read_text().split())


def state(machine, unit):
    return machine.run(f"systemctl show --value -p ActiveState {unit}").strip()


@from_a_clone
def test_the_readme_lights_a_tm1637(readme_pi):
    display, machine = readme_pi, readme_pi.machine
    assert machine.run("cat /proc/1/comm") == "systemd\n"
    assert display["message"].startswith("Linux ") and display.look()
    assert machine.run(f"ls {display.path}/device/linedisp.*/message")

    _, message, service = readme()[1]
    machine.run(typed("pi", message))
    assert display.look() == display.glyphs("1234", colon=True)
    assert "in order" in machine.run(typed("pi", "sudo segdisp doctor"))

    machine.run("date -s 21:43:00; " + typed("pi", service))
    machine.sleep(3000)
    assert display.look() == display.glyphs("2143", colon=True)
    machine.run(typed("pi", service.replace("enable", "disable")))
    assert display.look() == 0
    assert state(machine, "segdisp@clock") == "inactive"


@from_a_clone
def test_the_cookbooks_clock_service(readme_pi):
    display, machine = readme_pi, readme_pi.machine
    recipe, = [block for block in shell_blocks("Documentation/cookbook.md")
               if "systemctl" in block]
    machine.run(f"date -us '2027-01-15 14:05:00'; {recipe} sleep 3")
    assert {lit for _, lit in display.film(2000)} == {
        display.glyphs(" 905", colon) for colon in (False, True)}
    machine.run("systemctl disable --now segdisp@clock; rm /etc/default/segdisp-clock")


@from_a_clone
@pytest.mark.parametrize("name", ["readme", "offline"])
def test_make_install(clone, boot, tmp_path, name):
    modules = unpacked(clone, name, tmp_path)
    assert module_names(modules) == [module for module in all_modules()
                                     if (module, name) != ("line-display", "offline")]
    display = boot("alnum4",
                   Overlay(tmp_path / "boot/firmware/overlays/segdisp-alnum4.dtbo"),
                   modules=(*modules, *build.rig_modules(kernels.stock())))
    assert display.show("AREA") == display.glyphs("AREA")


@from_a_clone
def test_make_install_says_what_it_could_not_do(clone):
    said = (clone / "offline.log").read_text()
    assert "cannot get linux-source-6.12" in said and "segdisp: installed" in said
    assert "past column 98" in said
    assert "past column 98" not in (clone / "readme.log").read_text()
    said = (clone / "broken.log").read_text()
    assert "not downloading" in said and "The source is broken" in said


@from_a_clone
def test_make_install_follows_a_new_kernel_and_leaves_no_trace(clone):
    assert_second_kernel_and_clean_removal(clone)


@as_a_package
def test_the_package_replaces_the_release(deb, tmp_path):
    assert module_names(unpacked(deb, "package", tmp_path)) == all_modules()
    assert_second_kernel_and_clean_removal(deb)


@as_a_package
def test_the_download_can_be_refused_for_good(deb):
    assert "downloading linux-source-6.12 (" in (deb / "upgrade.log").read_text()
    assert "not downloading" in (deb / "new-kernel.log").read_text()
    assert (deb / "opted-out").read_text() == ""


@as_a_package
def test_the_package_names_missing_headers(deb):
    assert "no kernel headers" in (deb / "opt-out.log").read_text()
    assert "no kernel headers" not in (deb / "upgrade.log").read_text()


@as_a_package
def test_a_saved_display_is_there_before_its_service(upgraded_pi):
    machine = upgraded_pi[0].machine
    added = Display(machine, machine.boards[2], "added")
    machine.sleep(2000)
    assert {lit for _, lit in added.film(2500)} == set(map(added.glyphs, "Ab"))
    assert machine.run("systemctl show --value -p NRestarts segdisp@cycle") == "0\n"
    assert "a-bad-one.conf is not added" in machine.run("journalctl -u segdisp-add")
    machine.run("systemctl stop segdisp@cycle")
    assert added.look() == 0


@as_a_package
def test_udev_opens_the_files_to_the_group_alone(upgraded_pi):
    clock, matrix = upgraded_pi
    machine = clock.machine

    def may(user, line):
        return not machine.attempt(typed(user, line)).status

    assert may("pi", "segdisp -d clock show LEFT")
    assert may("pi", f"echo 1 >{clock.path}::colon/brightness")
    assert not may("stranger", f"echo NO >{clock.path}/message")
    assert may("pi", f"cat {clock.path}/device/linedisp.*/message")
    assert not may("pi", f"echo NO >{clock.path}/device/linedisp.*/message")
    assert clock.look() == clock.glyphs("LEFT", colon=True)
    assert may("pi", f"echo 0 >{clock.path}::colon/brightness")

    assert may("pi", "segdisp -d clock blink 500 700")
    assert clock["delay_off"] == "700"
    assert may("pi", "segdisp -d clock blink off")

    files = f"find {clock.path}/ {matrix.path}/ -maxdepth 2 -type f -perm -200"
    assert "/message" in machine.run(files)
    closed = machine.run(typed("pi", f"{files} ! -writable ! -path '*/power/*'"))
    assert closed.split() == [f"{clock.path}/uevent", f"{matrix.path}/uevent"]


@as_a_package
def test_udev_lets_the_group_read_the_keys(upgraded_pi):
    machine = upgraded_pi[0].machine
    event = machine.run("basename /sys/class/leds/keys/device/input/*/event*").strip()
    for user, redirection, allowed in (("pi", "<", True), ("pi", ">", False),
                                       ("stranger", "<", False)):
        reply = machine.attempt(typed(user, f"true {redirection}/dev/input/{event}"))
        assert reply.status == 0 if allowed else "Permission denied" in reply.text


@as_a_package
def test_a_member_of_the_group_can_follow_the_cookbook(upgraded_pi):
    clock, _ = upgraded_pi
    machine = clock.machine
    sections = (ROOT / "Documentation/cookbook.md").read_text().split("\n## ")
    recipes = [recipe for section in sections if "as root" not in section
               for recipe in re.findall(r"```sh\n(.*?)```", section, re.S)
               if re.search(r"> \w+$", recipe, re.M)]
    assert any("> delay_on" in recipe for recipe in recipes)
    for recipe in recipes:
        clock.reset()
        machine.write("/tmp/recipe", recipe)
        # Some never end.
        reply = machine.attempt(typed(
            "pi", f"cd {clock.path}; timeout 0.5 bash -e /tmp/recipe"))
        assert (reply.text, reply.status) in (("", 0), ("", 124)), recipe
        assert clock.look(), recipe
    clock.reset()


@as_a_package
def test_the_service_minds_only_its_own_text(upgraded_pi):
    clock, matrix = upgraded_pi
    machine = clock.machine
    machine.write("/etc/default/segdisp-clock", 'DISPLAY_OPTIONS="-d clock"')
    machine.write("/etc/default/segdisp-show",
                  'DISPLAY_OPTIONS="-d clock"\nCOMMAND_OPTIONS="FULL"')
    machine.write("/etc/default/segdisp-temp",
                  'DISPLAY_OPTIONS="-d clock"\nCOMMAND_OPTIONS="--no-such-option"')
    matrix["message"] = ""

    def systemctl(arguments):
        machine.run(f"systemctl {arguments}; sleep 3")
        return clock.look()

    assert systemctl("start segdisp@show") == clock.glyphs("FULL")
    assert state(machine, "segdisp@show") == "inactive"
    assert systemctl("start segdisp@temp") == clock.glyphs("FULL")
    assert state(machine, "segdisp@temp") == "failed"

    machine.run("date -s 21:43:00")
    assert systemctl("start segdisp@clock") == clock.glyphs("2143", colon=True)
    assert machine.run("stat -c %u /proc/$(systemctl show --value -p MainPID "
                       "segdisp@clock)") != "0\n"
    assert systemctl("stop segdisp@clock") == 0

    # Held still, so that it cannot write again between the two.
    systemctl("start segdisp@clock")
    machine.run("systemctl kill --kill-who=main -s STOP segdisp@clock")
    clock["message"] = "ELSE"
    assert systemctl("stop segdisp@clock") == clock.glyphs("ELSE")
    assert state(machine, "segdisp@clock") == "inactive"


@as_a_package
def test_the_service_loads_a_font(upgraded_pi):
    _, matrix = upgraded_pi
    machine = matrix.machine
    machine.write("/etc/my.bdf", "\n".join((
        "STARTFONT 2.1", "FONTBOUNDINGBOX 8 8 0 0", "CHARS 1", "STARTCHAR L",
        "ENCODING 76", "DWIDTH 8 0", "BBX 8 8 0 0", "BITMAP", *["FF"] * 8, "ENDCHAR",
        "ENDFONT")))
    machine.write("/etc/default/segdisp-font",
                  'DISPLAY_OPTIONS="-d display"\nCOMMAND_OPTIONS="load /etc/my.bdf"')
    machine.run("systemctl start segdisp@font; sleep 3")
    assert matrix.show("L") == (1 << 64) - 1
    matrix["message"] = ""


@as_a_package
def test_the_service_survives_an_unbind(upgraded_pi):
    clock, _ = upgraded_pi
    machine = clock.machine
    machine.write("/etc/default/segdisp-clock", 'DISPLAY_OPTIONS="-d clock"')
    machine.run("date -s 21:43:00; systemctl start segdisp@clock; sleep 3")
    assert clock.look() == clock.glyphs("2143", colon=True)
    bind = clock.unbind()
    machine.sleep(12000)
    assert clock.look() == 0
    machine.run(f"date -s 22:10:00; {bind}; sleep 12")
    assert clock.look() == clock.glyphs("2210", colon=True)
    machine.run("systemctl stop segdisp@clock")


@pytest.mark.parametrize("architecture, kernel, advice", [
    ("armhf", "6.12.25+rpt-rpi-v8", "arm_64bit=0"),
    ("armhf", "6.12.25+rpt-rpi-2712", "64-bit Raspberry Pi OS"),
    ("armhf", "6.12.25+rpt-rpi-v7", "apt install linux-headers-6.12.25+rpt-rpi-v7"),
    ("arm64", "6.12.25+rpt-rpi-v8", "apt install linux-headers-6.12.25+rpt-rpi-v8"),
    ("arm64", "6.12.30-v8+", "rpi-update"),
    ("arm64", "6.12.9-current-sunxi64", "apt install linux-headers-current-sunxi64")])
def test_advice_for_missing_headers(tmp_path, architecture, kernel, advice):
    (tmp_path / "dpkg").write_text(f"#!/bin/sh\necho {architecture}\n")
    (tmp_path / "dpkg").chmod(0o755)
    done = subprocess.run([ROOT / "scripts/build/check-headers", tmp_path, kernel],
                          env={"PATH": f"{tmp_path}:{environment()['PATH']}"},
                          capture_output=True, text=True)
    assert done.returncode and advice in done.stderr
    assert ("apt install" in done.stderr) == ("apt install" in advice)
