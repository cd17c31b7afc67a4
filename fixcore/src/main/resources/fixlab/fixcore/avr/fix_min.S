; The smaller of two values, in either format.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_min
fix_min:
        cp      r24, r22
        cpc     r25, r23
        brlt    1f
        movw    r24, r22
1:      ret
