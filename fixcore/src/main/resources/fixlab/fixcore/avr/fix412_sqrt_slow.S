; 4:12 square root in the steps of the C macro: lsqrt((long) a << 12).
; in: r25:r24 = a    out: r25:r24    clobbers: r18-r23, r26, r27, r30, r31
; needs: fix_sqrt32.S

        .text
        .global fix412_sqrt_slow
fix412_sqrt_slow:
        tst     r25
        brmi    1f
        ldi     r22, 0          ; (long) a << 8
        mov     r23, r24
        mov     r24, r25
        lsl     r25
        sbc     r25, r25
        .rept   4               ; and 4 more
        lsl     r23
        rol     r24
        rol     r25
        .endr
        jmp     fix_sqrt32
1:      ldi     r24, 0
        ldi     r25, 0
        ret
