; Degrees in 8:8 from a reading: adc * (82 + 149/256), less 50 degrees.
; in: r25:r24 = adc, up to 550    out: r25:r24    clobbers: r0, r18-r21
celsius:
        ldi     r18, 82
        ldi     r19, 149
        movw    r20, r24
        mul     r20, r18        ; the whole part of the factor
        movw    r24, r0
        mul     r21, r18
        add     r25, r0
        mul     r21, r19        ; its fraction counts a byte lower
        add     r24, r0
        adc     r25, r1
        mul     r20, r19
        add     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        subi    r25, 50         ; the sum may have passed 127, and comes back into range
        ret
