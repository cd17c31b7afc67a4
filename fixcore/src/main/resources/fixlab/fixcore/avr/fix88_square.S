; 8:8 square. The two cross products are equal, and fmulsu doubles for free.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r20, r21

        .text
        .global fix88_square
fix88_square:
        movw    r20, r24        ; fmulsu reaches only r16-r23
        mul     r20, r20        ; low * low: only its high byte counts
        mov     r24, r1
        mul     r21, r21        ; high * high: only its low byte counts
        mov     r25, r0
        fmulsu  r21, r20
        add     r24, r0
        adc     r25, r1
        clr     r1
        ret
