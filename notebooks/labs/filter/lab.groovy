lab version: 1, title: 'A low-pass filter in 4:12', about: '''
    Samples lie between -1 and 1, so 4:12 spends its bits on the fraction. Each task is one step of a
    filter: x, x1 and x2 are the newest input and the two before it, y, y1 and y2 earlier outputs.
    '''

task('smooth') {
  about '''
    The simplest low-pass filter moves its output an eighth of the way to its input. Dividing by eight
    is a shift that keeps the sign.
    '''
  routine 'smooth'
  equal 'y + ((x - y) >> 3)', format: '4:12'
  check 'x=0.5..1 y=0..0.5', name: 'rising', points: 2
  check 'x=-1..1 y=random:256', name: 'any direction', points: 2, hidden: true
  cycles 14: 2, 20: 1
}

task('tap') {
  about '''
    A filter with any coefficients needs multiply and add. The 4:12 product is bits 12 to 27 of the
    32-bit one. Try C first, and then see what assembly gains.
    '''
  routine 'tap', accept: ['c', 'asm']
  equal 'k*x + y', format: '4:12'
  check 'k=-2..2:0.03125 x=-1..1:0.001 y=-1,0,0.75', name: 'samples', points: 3
  check 'k=random:512 x=random:512 y=random:4', name: 'whole range', points: 2, hidden: true, seed: 476
  cycles 40: 3, 80: 2, 150: 1
}

task('biquad') {
  about '''
    A second-order Butterworth low-pass filter, with its corner at a tenth of the sample rate. Written
    as it stands it has five multiplies. Its numerator is symmetric: three will do.
    '''
  expression 'biquad', allow: '+ - * << >>'
  equal '0.067455*x + 0.134911*x1 + 0.067455*x2 + 1.142981*y1 - 0.412802*y2', format: '4:12'
  check 'x=-1..1:0.17 x1=-1..1:0.19 x2=-1..1:0.23 y1=-1..1:0.11 y2=-1..1:0.13', name: 'accurate', tolerance: 8, points: 3
  cycles 90: 3, 130: 1
}
