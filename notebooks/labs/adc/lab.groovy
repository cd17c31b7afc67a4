lab version: 1, title: 'Scaling an ADC reading', about: '''
    A 10-bit converter gives 0 for 0 V and 1023 for its reference, here 3.3 V. Turning that into units
    needs no division: multiply by a constant, and choose its fraction bits by the error that you may make.
    '''

task('millivolts') {
  about '''
    Return `adc * 3300 / 1023`, which the formula below spells so that nothing overflows on the way.
    One count is 3300/1023 mV, and the product needs more than 16 bits. `fix(2.5, u8:8)` gives a number a
    format, and its product with `adc` is exact. The result is rounded down unless you see to it.
    '''
  expression 'millivolts', allow: '+ - * << >> fix wide'
  equal 'div(wide(adc) * 3300, 1023, uint16)', format: 'uint16'
  check 'adc=0..1023', name: 'within 5 mV', tolerance: 5, points: 2
  check 'adc=0..1023', name: 'within 0.6 mV', tolerance: 0.6, points: 2
  cycles 34: 2, 45: 1
}

task('celsius') {
  about '''
    A sensor gives 500 mV at 0 degrees, and 10 mV more for each degree. Return the temperature in 8:8,
    where an LSB is 1/256 of a degree. One count is then 82.58 LSBs: how much of the .58 do you need?
    It must hold for every reading from 0 to 550, whose 127.4 degrees still fit. C can be right, but the
    fewest cycles take assembly.
    '''
  routine 'celsius'
  equal 'div(wide(adc) * 330 - 50 * 1023, 1023, 8:8)', formats: [adc: 'uint16']
  check 'adc=155..310', name: '0 to 50 degrees, within half of one', tolerance: 128, points: 2
  check 'adc=155..310', name: '0 to 50 degrees, within 0.01', tolerance: 2.5, points: 2
  check 'adc=0..550', name: 'the whole range, within 0.01', tolerance: 2.5, points: 2, hidden: true
  cycles 23: 3, 30: 2, 100: 1
}
