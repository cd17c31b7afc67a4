; 8:8 square, rounded to nearest. The cross products are equal, and fmulsu doubles for free.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r20, r21

        .text
        .global fix88_square_nearest
fix88_square_nearest:
        movw    r20, r24        ; fmulsu reaches only r16-r23
        fmulsu  r21, r20
        movw    r24, r0
        mul     r21, r21        ; high * high: only its low byte counts
        add     r25, r0
        mul     r20, r20        ; low * low
        lsl     r0              ; the rounding bit
        adc     r24, r1
        clr     r1              ; keeps the carry
        adc     r25, r1
        ret
