lab version: 1, title: 'Saturating in Q15', about: '''
    Q15 runs from -1 to just under 1. A signal that wraps jumps from one end to the other, which is far
    worse than clipping, so these routines return the nearest end instead. C can be right, but the points for
    cycles take assembly.
    '''

task('addq15') {
  about 'After the high bytes are added, V tells whether the sum has overflowed. Which way did it go?'
  routine 'addq15'
  equal 'a+b', format: 'Q15', overflow: 'saturate'
  check 'a=-0.5..0.499 b=-0.5,0,0.25', name: 'in range', points: 1
  check 'b=random:256', name: 'any sum', points: 2
  cycles 12: 2, 16: 1
}

task('mulq15') {
  about '''
    The product is rounded down: bits 15 to 30 of the 32-bit one. `fmul`, `fmuls` and `fmulsu` shift as they
    multiply, and leave in C the bit that they shift out. Just one pair of inputs overflows.
    '''
  routine 'mulq15'
  equal 'a*b', format: 'Q15', overflow: 'saturate'
  check 'a=-0.99..0.99:0.01 b=-0.99..0.99:0.001', name: 'in range', points: 3
  check 'a=-1', name: 'times -1', points: 1
  check name: 'all pairs', points: 2, hidden: true
  cycles 31: 3, 36: 2, 45: 1
  budget 200e9
}
