lab version: 1, title: 'Square roots in 8:8', about: '''
    An exact root costs a loop. A rough one, on a known range, costs two multiplies.
    '''

task('sqrt88') {
  about '''
    The result is the integer root of 256 times the bits of a, and 0 if a is not positive. Find it as
    on paper: bring down two bits at a time, and try whether the next bit of the root can be a 1.
    '''
  routine 'sqrt88'
  equal 'sqrt(a)'
  check 'a=0..127.99609375', name: 'close', tolerance: 2, points: 3
  check 'a=0..127.99609375', name: 'exact', points: 3
  check 'a=-128..0', name: 'not positive', points: 1, hidden: true
  cycles 240: 3, 400: 2, 1500: 1
}

task('rough') {
  about 'Fit a polynomial to the root between 1 and 4. Mind the rounding of its coefficients.'
  expression 'rough', allow: '+ - * << >>'
  equal 'sqrt(x)'
  check 'x=1..4', name: 'a line will do', tolerance: 14, points: 2
  check 'x=1..4', name: 'a parabola will do', tolerance: 4, points: 2
  cycles 36: 1
}
