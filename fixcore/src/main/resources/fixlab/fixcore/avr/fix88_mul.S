; 8:8 multiply: the middle 16 bits of the signed 32-bit product.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r20, r21

        .text
        .global fix88_mul
fix88_mul:
        movw    r20, r24        ; mulsu reaches only r16-r23
        mul     r20, r22        ; low * low: only its high byte counts
        mov     r24, r1
        mul     r21, r23        ; high * high: only its low byte counts
        mov     r25, r0
        mulsu   r21, r22        ; the cross products count in full
        add     r24, r0
        adc     r25, r1
        mulsu   r23, r20
        add     r24, r0
        adc     r25, r1
        clr     r1
        ret
