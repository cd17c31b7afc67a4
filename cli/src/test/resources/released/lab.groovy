lab version: 1, title: 'Halving'

task('half') {
  routine 'half'
  equal 'x >> 1'
  check 'x=0..100', name: 'positive', points: 2
  check name: 'all inputs', points: 2, hidden: true
  cycles 6: 2, 10: 1
}
