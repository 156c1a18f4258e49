# SPDX-License-Identifier: GPL-2.0-only
import pytest

from helpers import intervals_ms, on, pin_events
from rig.trace import CE0, MS, SECOND

GRIFO = ("knd44", "kad08", "knd08-spi", "kad08-spi")


@pytest.fixture
def on_controller(display):
    """Changes the SPI controller, and has the driver meet it anew."""
    def on_controller(**parameters):
        bind = display.unbind()
        display.machine.set_rig(**{"spi_dma": 1, "spi_largest": 65536, "spi_percent": 100,
                                   **parameters})
        display.machine.run(bind)
        display["message"] = "88888888"
        display.machine.sleep(100)
    yield on_controller
    on_controller()


def scan(display, brightness):
    """The longest frame in ms, the transfers in each, and the LEDs' least and most duty."""
    display["brightness"] = brightness
    display.machine.sleep(45)
    display.machine.records.clear()
    frames = display.board.frames(*display.machine.sleep(65))
    assert {lit for _, lit in frames} == {display.glyphs("88888888")}
    start, end = frames[0][0], frames[-1][0]
    records = [record for record in display.machine.records if start <= record.time < end]
    transfers = sum(bool(a.levels & ~b.levels & 1 << CE0) for a, b in zip(records, records[1:]))
    duties = display.board.duties(start, end).values()
    return max(intervals_ms(frames)), transfers / (len(frames) - 1), min(duties), max(duties)


@on("kad08-spi")
@pytest.mark.parametrize("percent", [100, 78, 40])
def test_the_controller_scans_at_whatever_rate_it_has(display, on_controller, percent):
    on_controller(spi_percent=percent)
    for level in (3, 8, 15, 16):
        frame_ms, transfers, least, most = scan(display, level)
        assert 9.3 < frame_ms < 10.7 and transfers == 1
        assert most / least < 1.0001
        lightness = 20 + (level - 1) * 80 / 15
        assert most == pytest.approx(((lightness + 16) / 116) ** 3 / 4, rel=0.03, abs=0.004)


@on("kad08-spi")
def test_a_scan_follows_a_clock_that_changes(display, on_controller):
    on_controller()
    for percent in (62, 100):
        display.machine.set_rig(spi_percent=percent)
        display.machine.sleep(300)
        assert 9.3 < scan(display, 8)[0] < 10.7


@on("kad08-spi")
@pytest.mark.parametrize("lack", [{"spi_dma": 0}, {"spi_largest": 512}], ids=str)
def test_other_controllers_get_a_transfer_for_each_step(display, on_controller, lack):
    on_controller(**lack)
    frame_ms, transfers, least, most = scan(display, 8)
    assert frame_ms == pytest.approx(10, rel=0.01) and 8 <= transfers < 8.5
    assert [least, most] == pytest.approx([0.06] * 2, abs=0.004)


@on("kad08-spi")
def test_a_controller_that_is_too_slow_is_reported(display, on_controller):
    on_controller(spi_percent=6)
    # The transfer that times the bus takes a sixth of a second.
    display.machine.sleep(1000)
    assert scan(display, 16)[1] >= 4
    line, = display.machine.kernel_log(level=4)
    assert "too slow" in line


@on("kad08-spi")
def test_a_scan_ends_dark_when_nothing_follows(display):
    display.show("88888888")
    display.machine.set_rig(error=5)
    display.machine.sleep(11)
    assert display.board.ever_lit(*display.machine.sleep(50)) == 0
    display.machine.set_rig(error=0)
    display["brightness"] = 0
    display.machine.sleep(3500)
    assert len(display.machine.kernel_log()) == 2


@on("knd08-spi", "kad08-spi")
def test_each_scan_resynchronises(display):
    display.show("12345678")
    display.board.resyncs.clear()
    display.machine.sleep(50)
    times = display.board.resyncs
    assert len(times) >= 4 and max(b - a for a, b in zip(times, times[1:])) < 10 * MS


@on("knd44", "kad08")
def test_resynchronises_each_second(display):
    display.show("12345678")
    display.board.resyncs.clear()
    display.machine.sleep(2300)
    times = display.board.resyncs
    assert len(times) >= 2
    assert times[1] - times[0] == pytest.approx(SECOND, rel=0.01)


@on("kad08", "knd44")
def test_interrupts_stay_on(display):
    display.show("12345678")
    events = pin_events(display, 50)
    assert len(events) > 1000 and not any(event.flags for event in events)


@on(*GRIFO)
@pytest.mark.parametrize("slip", ["lost", "extra"])
def test_recovers_from_a_slipped_clock(display, slip):
    board, text = display.board, "8.8.8.8.8.8.8.8."
    display.show(text)
    usual = {state.lit for state, _ in board.spans(*display.machine.sleep(20))}
    while board.taken is not None:
        display.machine.sleep(0.3)
    start = display.machine.now
    if slip == "lost":
        # On SPI, the first four clocks are padding.
        board.lost_clocks = 5 if board.lines["SD"] != 17 else 1
    else:
        board.clock_in(start, 1)

    display.machine.sleep(1050)
    garbled = {state.lit for state, _ in board.spans(start, start + SECOND // 50)}
    assert board.faults or garbled - usual
    board.faults.clear()
    assert display.look() == display.glyphs(text)


@on("kad08")
def test_indicators_and_text_leave_each_other_alone(display):
    display.machine.write(f"{display.path}::indicator-3/brightness", 1)
    lit = display.show("23.5°C")
    assert display.board.lit_lamps(lit) == {"indicator-3"}
    assert display.board.masks(lit) == display.board.masks(
        display.glyphs("23.5°C"))
    display["brightness"] = 0
    assert display.look() == 0
