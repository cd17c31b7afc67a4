; 8:8 multiply: the middle 16 bits of the signed 32-bit product.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18, r19, r20, r21
;
; Right on every input, and one cycle slower than fixlab's own. Can you find the cycle?

        .global mul88
mul88:
        movw    r20, r24        ; mulsu reaches only r16-r23
        muls    r21, r23        ; high * high
        mov     r19, r0
        mul     r20, r22        ; low * low
        mov     r18, r1
        mulsu   r21, r22        ; high a * low b
        add     r18, r0
        adc     r19, r1
        mulsu   r23, r20        ; high b * low a
        add     r18, r0
        adc     r19, r1
        movw    r24, r18
        clr     r1              ; avr-gcc expects zero here
        ret
