; Saturating Q15 add. A sum that overflows has the wrong sign, and C is set if both were negative.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24
addq15: add     r24, r22
        adc     r25, r23
        brvc    done
        ldi     r24, 0xff
        ldi     r25, 0x7f
        adc     r24, r1         ; with C, 0x7fff becomes 0x8000
        adc     r25, r1
done:   ret
