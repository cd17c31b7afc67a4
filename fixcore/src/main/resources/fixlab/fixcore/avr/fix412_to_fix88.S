; 4:12 to 8:8: an arithmetic shift right by 4.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix412_to_fix88
fix412_to_fix88:
        .rept   4
        asr     r25
        ror     r24
        .endr
        ret
