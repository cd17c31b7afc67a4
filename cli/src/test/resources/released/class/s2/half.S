half: lsr r25
 ror r24
 ret
