; 4:12 divide in the steps of the C macro: (int) (((long) a << 12) / (long) b).
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27, r30, r31
; needs: fix_div32.S
; needs: fix_divide_by_zero.S

        .text
        .global fix412_div_slow
fix412_div_slow:
        cp      r22, r1
        cpc     r23, r1
        breq    .Lzero
        movw    r18, r22        ; (long) b
        mov     r20, r19
        lsl     r20
        sbc     r20, r20
        mov     r21, r20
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
        call    fix_div32
        movw    r24, r22
        ret

.Lzero:
        jmp     fix_divide_by_zero
