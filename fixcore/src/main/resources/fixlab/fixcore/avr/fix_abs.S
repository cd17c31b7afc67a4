; Magnitude, in either format.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix_abs
fix_abs:
        tst     r25
        brpl    1f
        neg     r25
        neg     r24
        sbci    r25, 0
1:      ret
