; The larger of two values, in either format.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_max
fix_max:
        cp      r24, r22
        cpc     r25, r23
        brge    1f
        movw    r24, r22
1:      ret
