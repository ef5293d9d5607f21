# The words that every rule book shares. A grammar adds to them under its own `vocabulary`.
# In each entry `|` separates wordings with one meaning, and the first names it.
# Endings (-s, -ed, -ing) need not be listed.
version: 1

# Checked as strictly as digits. Each inner list holds words that are taken for one another.
conditions:
  - [after | only after | once | following, before | prior to, until | till | til, unless,
     when | as soon as, if | provided | providing | on condition | subject to, while | during,
     except]
qualifiers:
  - [not | dont | never | cannot | cant | mustnt | wont | shouldnt | isnt | hasnt | doesnt | no]
  - [up, down]
  - [main | mainline, loop | crossing loop, siding, branch]
  - [rear, advance | front]
  - [arrival | arrive, departure | depart]
  - [north | northern | northbound, south | southern | southbound,
     east | eastern | eastbound, west | western | westbound]
  - [wrong direction | wrong running direction | wrong road | wrong line,
     right direction | right running direction | normal direction]
  - [inside | within, outside]
  - [inner, outer]
  - [beyond | past, short of]
  - [behind, ahead of]
  - [clear, occupied, obstructed | blocked, foul]
  - [open, closed | close]
  - [locked | lock, unlocked | unlock]
  - [secured | secure, unsecured]
  - [protected, unprotected]
  - [normal, reverse]
  - [maximum | max, minimum]
  - [half, full]
  - [first, second, third]
  - [forward | forwards, backwards | backward]
  - [below | under | less than, above | more than, at least, at most]
  - [earlier, later]
  - [tomorrow]
  - [without]
  - [only]
  - [or]
  - [via]
  - [between]
  - [towards | toward]

# Each opens an instruction.
actions: [proceed | travel | run | continue | go | cleared to proceed | clear to proceed,
  stop | halt, wait | remain | stay, hold,
  return | go back | come back, set back | setback, propel | push, haul, assist, enter, cross,
  pass, follow, take, remove, report, obtain, collect, exceed, move, shunt, couple | attach,
  detach | uncouple, work, cancel | cancelled, fulfil | fulfill, observe, approach, refuge, contact,
  slow | slowly, reduce, protect, leave, meet, ignore | disregard, sound, watch, beware, inspect,
  give way, pick up, restore]

# Railway words that change an instruction when they are added to it.
nouns: [locomotive | loco | engine, authority | train authority, order | train order, signal,
  points, key, master, pilot, platform, road, track, yard, limit, junction, board, section,
  speed, restricted, caution | cautiously, level crossing, obstruction, disabled | failed,
  relief, worksite | work site, handsignaller | hand signaller, length | long, end, portion,
  permission, possession, home, whistle | horn, gang, bridge, tunnel, wagon, brake, flood, pace,
  prepared, further notice, expiry | expire, valid, midnight, noon, headlight]

# Each gives its role to the word that follows.
links: [from, to | into | onto | as far as | through to, at, by]
modals: [must | shall, may | can, is | are | has been | have been, was,
  to be | will be | is to be | are to be]

# Wording that carries no meaning. It may be added or left out.
light: [the, a, an, of, and, then, be, been, has, have, had, do, does, on, in, for,
  with, it, its, that, thats, this, you, your, youre, we, were, our, i, im, me, my, us, will, ill,
  well, so, just, now, also, please, which, who, there, theres, as, being, number, train, line,
  station, location, text, reads, follows, as follows, authorised | authorized, rail traffic, crew,
  driver, oh, yeah, yep, ok, right, righto, alright, all right, like, mate, basically, actually,
  i think, you know, too, again, all, here, total, metric, got, ive, weve, but, service]

# Talk that happens to use the words above.
chat: [no worries, no problem, no problems, not a problem, no dramas, not bad, not too bad,
  not sure, wait one, wait a moment, wait a minute, wait a second, wait a sec, one moment,
  one second, one sec, one minute, a second, two seconds, two secs, one more time, once more,
  once again, that one, this one, last one, good one, hold on, hang on, stand by, standby,
  standing by, go ahead, carry on, let me see, bear with me, loud and clear, all clear here,
  when ready, when youre ready, when you are ready, if youre ready, if you are ready,
  if you can, if you could, take care, take it easy, take your time, up here, down here,
  up there, down there, breaking up, broke up, written down, write down, take down, copied down,
  write that down, copy that down, that down, it down, this down, good run, safe run, safe travels,
  more to follow, more follows, to follow, end of message, end of text, end of authority,
  end of read back, end of readback, first part, second part, third part, part one, part two,
  part three, next part, ready to copy, thank you, thanks, cheers, five by five, the following,
  let me know, let me think, if not, here we go, good to go, get going, hold you up, hold up, you up, me up,
  down the track, up the track, down the line, up the line, down the road, see you later,
  catch you later, talk later, see you tomorrow]

procedure:
  over: [over, over and out, out]
  read-back: [i read back, read back | readback, reading back, i repeat back, repeating back,
    ill read back, i read that back, reading that back, i read it back, reading it back]
  correction: [correction, sorry, i mean, make that, or rather, rather, i say again, i repeat,
    scratch that, start again, starting again, should be, should read, my mistake, no wait, no sorry,
    no correction, no i mean,
    disregard that]
  negative: [negative, incorrect, not correct, not right, thats wrong, that is wrong]
  ask: [say again, repeat, confirm, please spell, what is, what was, whats]
  quote: [you said, i heard, was that, did you say, you read back, you read, you gave, you added,
    instead of, delete]
  spell: [i spell, spelt, spelled, spelling, spell]
  accept: [correct, repeated back, read back ok, readback ok, read back correct, readback correct,
    read back is correct, readback is correct, correctly, affirmative]
  acknowledge: [roger, copy, copied, wilco, understood, received, got that, acknowledged, yes]
  emergency: [emergency emergency emergency]
  control: [control, controller, network control, network controller, train control,
    train controller, signaller]
  this-is: [this is]
