half: adc r25, r24
 ret
