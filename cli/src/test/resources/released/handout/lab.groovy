// The students' copy of this lab. Grading uses the instructor's, so a change here earns nothing.
lab version: 1, title: 'Halving', about: ''

task('half') {
  about ''
  routine 'half', file: 'half', accept: 'asm c'
  equal 'x >> 1', format: '8:8', rounding: 'truncate', overflow: 'wrap', mcu: 'atmega32'
  check 'x=0..100', name: 'positive', points: 2
  withheld points: 2
  cycles 6: 2, 10: 1
  budget 140000000000
  starter '''
; half(x) = x >> 1, in 8:8
; in: r25:r24 = x    out: r25:r24    keep r2-r17 and r28-r29; leave r1 zero
half:
        ret
'''
}
