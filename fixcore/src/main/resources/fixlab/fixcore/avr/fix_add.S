; Add, in either format.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: nothing

        .text
        .global fix_add
fix_add:
        add     r24, r22
        adc     r25, r23
        ret
