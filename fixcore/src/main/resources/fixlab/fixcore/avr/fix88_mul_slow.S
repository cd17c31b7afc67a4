; 8:8 multiply in the steps of the C macro: (int) (((long) a * (long) b) >> 8).
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix_mul32.S

        .text
        .global fix88_mul_slow
fix88_mul_slow:
        movw    r18, r22        ; (long) b
        mov     r20, r19
        lsl     r20
        sbc     r20, r20
        mov     r21, r20
        movw    r22, r24        ; (long) a
        lsl     r25
        sbc     r24, r24
        mov     r25, r24
        call    fix_mul32
        mov     r25, r24        ; >> 8
        mov     r24, r23
        ret
