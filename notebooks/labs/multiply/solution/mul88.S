; 8:8 multiply: the middle 16 bits of the signed 32-bit product.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r20, r21
mul88:
        movw    r20, r24        ; mulsu reaches only r16-r23
        mulsu   r21, r22        ; the cross products count in full
        movw    r24, r0
        mulsu   r23, r20
        add     r24, r0
        adc     r25, r1
        mul     r21, r23        ; high * high: only its low byte counts
        add     r25, r0
        mul     r20, r22        ; low * low: only its high byte counts
        add     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        ret
