lab version: 1, title: 'Multiplying in 8:8', about: '''
    The AVR multiplies bytes, in two cycles, into r1:r0. This lab builds 16-bit fixed-point products
    from that. `fixlab call mul88.S --entry mul88 a=1.5 b=-2.25 --trace` shows each step of a call.
    '''

task('mul88') {
  about '''
    With a = 256 ah + al and b = 256 bh + bl, the product has four parts, and the result is its
    middle 16 bits. The high bytes are signed and the low bytes are not: see `muls` and `mulsu`.
    '''
  routine 'mul88'
  equal 'a*b'
  check name: 'all pairs', points: 6
  cycles 20: 4, 22: 3, 26: 2, 32: 1
}

task('square88') {
  about 'In a square the two cross products are equal. One instruction multiplies and doubles.'
  routine 'square88'
  equal 'a*a'
  check 'a=0..11', name: 'positive', points: 2
  check name: 'all inputs', points: 2, hidden: true
  cycles 16: 2, 20: 1
}

task('times10') {
  about 'Many AVRs have no multiplier. Multiply by a constant without one.'
  expression 'times10', allow: '+ - << >>'
  equal '10*x'
  check points: 3
  cycles 13: 1
}
