; 8:8 CORDIC cosine of -90 to 90 degrees.
; in: r25:r24 = angle    out: r25:r24    clobbers: r0, r18, r20-r23, r26, r27, r30, r31
; needs: fix88_sincos.S

        .text
        .global fix88_cosfix
fix88_cosfix:
        call    fix88_sincos
        movw    r24, r22
        ret
