# For each form, a read-back of one example as a crew might word it. Each slip replaces some of
# its words, and must be flagged.
calls:
  - example: artc-train-authority/relief-from-rear
    said: Control, I read back. Train Authority four three, dated the fourteenth of March twenty
      twenty-six, issued fourteen thirty-five hours. Train eight three oh five, loco November Romeo
      seven four, at Maroona, M-A-R-O-O-N-A. Proceed from Maroona to the rear of disabled train
      niner seven six two at two five four decimal three kilometres, length eight six zero metres.
      Take the disabled train to Maroona. The disabled train is in possession of Train Authority
      number three seven to proceed to Hamilton, H-A-M-I-L-T-O-N. Over.
    slips:
      - [the rear of, the front of]
      - [two five four decimal, two four five decimal]
      - [eight six zero metres, six eight zero metres]
      - [train to Maroona, train to Willaura]
      - [number three seven, number seven three]
      - [", length eight six zero metres", ""]
  - example: artc-train-authority/relief-from-advance
    said: Train Authority number four four, date fourteen March twenty twenty-six, time one four
      three five. Train eight three zero five, locomotive N R seven four, at Willaura. Proceed from
      Willaura to the front of disabled train nine seven six two at two five four point three
      kilometres, length eight hundred and sixty metres, and take the disabled train to Willaura.
      We hold master key one seven.
    slips:
      - [key one seven, key seven one]
      - [We hold master key one seven., ""]
  - example: artc-train-authority/work-to-obstruction
    said: Train Authority four five, fourteenth of March twenty twenty-six, issued at one four three
      five. Train eight three zero five, engine N R seven four, at Maroona. Proceed from Maroona to
      the obstruction at two five four point three kilometres and come back to Maroona. The
      obstructed train is nine seven six two. It is in possession of Train Authority three seven to
      proceed to Hamilton.
    slips:
      - [to the obstruction, past the obstruction]
      - [to Hamilton, to Dunkeld]
  - example: artc-train-authority/set-back
    said: Authority number four six, dated fourteenth March twenty twenty-six, time issued one four
      three five, train eight three zero five, loco N R seven four, at Maroona. Set back from two
      five four point three zero zero kilometres to Maroona.
    slips:
      - [Set back, Proceed]
      - [kilometres to Maroona, kilometres to Tatyoon]
  - example: artc-drivers-relief-authority/disabled
    said: I read back. Driver's Relief Authority, train nine seven six two, loco Golf five two
      eight, at two five four point three kilometres, length eight six zero metres. The train is
      disabled between Maroona and Willaura, and it will not be moved until the relief train
      arrives. Over.
    slips:
      - [will not be moved, will be moved]
      - [point three, point eight]
      - [eight six zero, eight six five]
      - [and Willaura, and Ararat]
      - [disabled between, derailed between]
  - example: pta-verbal-authority/attach-parted-portion
    said: Train eight three zero five, set back towards Ararat to the stationary portion at two
      seven one point six kilometres and couple.
    slips:
      - [two seven one, two one seven]
      - [Ararat, Great Western]
  - example: pta-wrong-direction-authority/set-back
    said: Wrong Direction Authority number four two, dated fourteenth of March twenty twenty-six,
      time one four three five, train eight three zero five. Set back in the wrong direction on the
      up main from two seven one point six kilometres to Ararat. Don't exceed twenty-five
      kilometres an hour.
    slips:
      - [up main, down main]
      - [up main, up loop]
      - [twenty-five, thirty-five]
      - [in the wrong direction, in the right direction]
  - example: pta-half-pilot-key/set-back
    said: Train eight three zero five, set back from two seven one point six kilometres to Ararat.
      I hold the Half Pilot Key from Ararat. Do not exceed two five kilometres per hour.
    slips:
      - [Key from Ararat, Key from Great Western]
      - [Half Pilot, Pilot]
  - example: brookfield-verbal-authority/with-train-order
    said: Train eight three zero five, set back to Willaura, we hold Train Order four two.
    slips:
      - [Order four two, Order two four]
  - example: brookfield-rrta/set-back
    said: Relief Rail Traffic Authority four two, fourteenth of March twenty twenty-six, issued one
      four three five hours, train eight three zero five. Set back on the up main line from two
      seven one point six kilometres to Ararat at restricted speed.
    slips:
      - [up main, down main]
      - [" at restricted speed", ""]
      - [Authority four two, Authority four three]
  - example: brookfield-half-pilot-key/set-back
    said: Train eight three zero five, set back from two seven one point six kilometres to Ararat at
      restricted speed. We hold the Half Pilot Key from Ararat.
    slips:
      - [We hold, We do not hold]
  - example: brookfield-train-order/shunt-beyond-limits
    said: Train Order number four three, date fourteenth March twenty twenty-six, time one four
      three five, train eight three zero five. Shunt outside station limits to two six three point
      four kilometres and return to Willaura.
    slips:
      - [outside, inside]
      - [number four three, number three four]
  - example: pta-restraint-authority/restrain
    said: Restraint Authority four two, dated fourteenth of March twenty twenty-six, issued at one
      four three five, train nine seven six two. Stay at two seven one point six kilometres between
      Ararat and Great Western. Don't move until this authority is cancelled.
    slips:
      - [Don't move, Move]
      - [until, unless]
      - [Great Western, Deep Lead]
  - example: pta-rrta/single-advance-to-rear
    said: R R T A number four eight, dated fourteenth of March twenty twenty-six, time one four
      three five, train eight three zero five, at Great Western. Proceed from Great Western to the
      front of disabled train nine seven six two at two seven one point six kilometres, protected
      by a handsignaller. Push it to Ararat. We hold the Half Pilot Key from Ararat.
    slips:
      - [Push it, Haul it]
      - [it to Ararat, it to Great Western]
      - [Key from Ararat, Key from Great Western]
      - [train nine seven six two, train eight three zero five]
  - example: pta-relief-permission/enter-location
    said: Train eight three zero five, enter Ararat with disabled train nine seven six two.
    slips:
      - [with disabled, without disabled]
  - example: artc-special-proceed-authority/wrong-direction
    said: Special Proceed Authority number four two, fourteenth of March twenty twenty-six, time
      issued one four three five, train eight three zero five. Propel in the wrong running direction
      on the up main from two seven one point six kilometres to Ararat.
    slips:
      - [up main, down main]
      - [to Ararat, to Maroona]
  - example: artc-spoken-authority/partial-overrun
    said: Train eight three zero five, set back to platform two at Ararat. Do not set back past the
      arrival end.
    slips:
      - [platform two, platform one]
      - [arrival end, departure end]
