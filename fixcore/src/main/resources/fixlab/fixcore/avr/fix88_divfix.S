; 8:8 divide by the Newton-Raphson method of Cornell ECE 476: step 7, a times the reciprocal of b.
; Approximate: the reciprocal of a large b has very few bits.
; in: r25:r24 = a, r23:r22 = b    out: r25:r24    clobbers: r0, r18-r23, r26, r27
; needs: fix88_recip.S
; needs: fix88_mul.S
; needs: fix_divide_by_zero.S

        .text
        .global fix88_divfix
fix88_divfix:
        cp      r22, r1
        cpc     r23, r1
        breq    .Lzero
        movw    r26, r24
        movw    r24, r22
        call    fix88_recip
        movw    r22, r26
        jmp     fix88_mul

.Lzero:
        jmp     fix_divide_by_zero
