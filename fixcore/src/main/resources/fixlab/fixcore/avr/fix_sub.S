; Subtract, in either format.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_sub
fix_sub:
        sub     r24, r22
        sbc     r25, r23
        ret
