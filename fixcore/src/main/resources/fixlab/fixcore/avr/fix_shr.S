; Arithmetic shift right, in either format: by 8, 4, 2 and 1 as the bits of the count say.
; in: r25:r24 = a, r22 = count, 0 to 15    out: r25:r24    clobbers: nothing

        .text
        .global fix_shr
fix_shr:
        sbrs    r22, 3
        rjmp    1f
        mov     r24, r25
        lsl     r25
        sbc     r25, r25        ; the sign fills the high byte
1:      sbrs    r22, 2
        rjmp    2f
        .rept   4
        asr     r25
        ror     r24
        .endr
2:      sbrs    r22, 1
        rjmp    3f
        .rept   2
        asr     r25
        ror     r24
        .endr
3:      sbrs    r22, 0
        ret
        asr     r25
        ror     r24
        ret
