; 8:8 square, rounded to nearest, saturating. It fits while the raw value is within 2896 of zero.
; in: r25:r24 = a    out: r25:r24    clobbers: r0, r20, r21

        .text
        .global fix88_square_nearest_saturate
fix88_square_nearest_saturate:
        movw    r20, r24        ; fmulsu reaches only r16-r23
        subi    r24, lo8(-2896) ; a + 2896 is 0 to 5792 if the square fits
        sbci    r25, hi8(-2896)
        subi    r24, lo8(5793)
        sbci    r25, hi8(5793)
        brsh    1f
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
1:      ldi     r24, 0xff
        ldi     r25, 0x7f
        ret
