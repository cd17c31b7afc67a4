; Conversion of a value to the format that it already has.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix_identity
fix_identity:
        ret
