; 4:12 to 8:8, rounded to nearest: floor((floor(a / 8) + 1) / 2), which cannot overflow.
; in: r25:r24 = a    out: r25:r24    clobbers: nothing

        .text
        .global fix412_to_fix88_nearest
fix412_to_fix88_nearest:
        .rept   3
        asr     r25
        ror     r24
        .endr
        subi    r24, lo8(-1)
        sbci    r25, hi8(-1)
        asr     r25
        ror     r24
        ret
