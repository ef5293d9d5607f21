"""What is kept of talk between exchanges, and how it reaches an exchange."""

import numpy as np
import pytest

from readback.audio.devices.feed import Gap
from readback.audio.samples import SAMPLE_RATE_HZ
from readback.call import Turn
from readback.console.demo import demo_authority
from readback.forms.script import say_all
from readback.live.call.live_call import LiveCall
from readback.live.channel.offers import offer_for
from readback.live.channel.watch import KEPT_S
from readback.live.monitor import Monitor
from tests.live.radio import FORMS, Murmur, a_word


def quiet(duration_s):
    return np.zeros((round(duration_s * SAMPLE_RATE_HZ), 2), np.float32)


def crew_speaks():
    return np.stack([a_word() * 0, a_word()], axis=1)


def monitor_that(listens):
    monitor = Monitor(None)
    monitor.keep_watch(FORMS, between_exchanges=listens)
    return monitor


def test_talk_between_exchanges_is_forgotten():
    monitor = monitor_that(listens=True)
    for sound in (crew_speaks(), quiet(2)):
        monitor.take(sound)
    assert monitor.watch.work(Murmur(), None)
    assert monitor.watch.intake.sound.read().any() and monitor.watch.turns
    for _ in range(2):
        monitor.take(quiet(KEPT_S / 2))
    assert not monitor.watch.intake.sound.read().any() and not monitor.watch.turns


@pytest.mark.parametrize("before", ["", "Emergency, emergency, emergency, car on the crossing."])
def test_a_relief_authority_is_offered_whatever_the_crew_said_before_it(before):
    said = "Driver's Relief Authority for train 8305, locomotive NR74, at 254.3 kilometres. Over."
    offer = offer_for([(0.0, Turn.typed("crew", f"{before} {said}"))], {}, FORMS)
    assert offer.form.id == "artc-drivers-relief-authority"


def offered_key(said):
    offer = offer_for([(0.0, Turn.typed("controller", said))], {"ours": demo_authority()}, FORMS)
    return offer and offer.key


def test_a_dictation_is_offered_however_its_names_were_written():
    said = say_all(demo_authority()).replace("Maroona", "Moruder").replace("Glenthompson", "Gunton")
    assert offered_key(said.replace("after arrival", "off a rival")) == "ours"


def test_places_alone_do_not_make_talk_fit_an_authority():
    heading = "Authority number five five, train two four one one, locomotive G five three,"
    assert offered_key(f"{heading} at {say_all(demo_authority()).partition(' at ')[2]}") is None


def test_the_setting_turns_it_off():
    monitor = monitor_that(listens=False)
    for sound in (crew_speaks(), quiet(2)):
        monitor.take(sound)
    assert not monitor.watch.work(Murmur(), None)
    assert not len(monitor.watch.intake.sound.read())


@pytest.mark.parametrize("fault", [None, "the input overflowed"])
def test_speech_under_way_goes_whole_into_the_exchange_with_its_faults(fault):
    monitor, call = monitor_that(listens=True), LiveCall(demo_authority())
    for item in (crew_speaks(), quiet(10)):
        monitor.take(item)
    monitor.watch.work(Murmur(), None)
    for item in (crew_speaks(), *([Gap(fault)] if fault else []), quiet(0.1)):
        monitor.take(item)
    monitor.follow(call)
    monitor.take(quiet(2))
    [speech] = [each for each in call.intake.waiting if len(each.samples)][:1]
    assert speech.fault == fault
    assert np.abs(call.journal.sound.read()).sum() == pytest.approx(np.abs(a_word()).sum(), 0.01)
    call.close()
