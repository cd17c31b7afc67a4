; Negate, in either format.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix_neg
fix_neg:
        neg     r25
        neg     r24
        sbci    r25, 0
        ret
