; A signed 32-bit quotient, as C divides two longs: 32 rounds of shift and subtract.
; in: r25:r22 = a, r21:r18 = b, not zero    out: r25:r22
; clobbers: r0, r18-r21, r26, r27, r30, r31

        .macro  negate32 b3, b2, b1, b0
        com     \b3
        com     \b2
        com     \b1
        neg     \b0
        sbci    \b1, -1
        sbci    \b2, -1
        sbci    \b3, -1
        .endm

        .text
        .global fix_div32
fix_div32:
        mov     r0, r25
        eor     r0, r21         ; bit 7: negate the quotient
        sbrs    r25, 7
        rjmp    1f
        negate32 r25, r24, r23, r22
1:      sbrs    r21, 7
        rjmp    2f
        negate32 r21, r20, r19, r18
2:      ldi     r26, 32
        mov     r1, r26         ; counts down to the zero that it must hold
        ldi     r26, 0          ; the remainder, in r31:r30:r27:r26
        ldi     r27, 0
        movw    r30, r26
3:      lsl     r22             ; the dividend leaves at the top as the quotient enters
        rol     r23
        rol     r24
        rol     r25
        rol     r26
        rol     r27
        rol     r30
        rol     r31
        cp      r26, r18
        cpc     r27, r19
        cpc     r30, r20
        cpc     r31, r21
        brlo    4f
        sub     r26, r18
        sbc     r27, r19
        sbc     r30, r20
        sbc     r31, r21
        inc     r22
4:      dec     r1
        brne    3b
        sbrs    r0, 7
        ret
        negate32 r25, r24, r23, r22
        ret
